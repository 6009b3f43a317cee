import { range } from '../../lbm/lattice.ts';
import { readFlow, type FlowField } from '../../simulation/field-values.ts';
import { readMeanFlow } from '../../simulation/walls/floor.ts';
import { reattachmentOf } from '../../simulation/walls/reattachment.ts';
import type { Curve, Measurement } from '../case.ts';

interface Observed extends FlowField {
  readonly width: number;
  readonly height: number;
}

const observeFlow: Measurement<Observed>['observe'] = (simulation) =>
  simulation.use(async (solver) => ({
    ...(await readFlow(solver)),
    width: solver.store.grid.size[0]!,
    height: solver.store.grid.size[1]!,
  }));

function rowOf(
  label: string,
  values: Float64Array,
  width: number,
  row: number,
  scale: number,
  length = width,
): Curve {
  return {
    label,
    style: 'line',
    x: range(length).map((x) => x + 0.5),
    y: range(length).map((x) => values[row * width + x]! / scale),
  };
}

/** `echo-1`, `echo-2`, …: the largest pressure left in each run, over the pulse's. */
export function echo(pulsePressure: number, labels: readonly string[]): Measurement<Observed> {
  return {
    observe: observeFlow,
    conclude(runs) {
      const curves = runs.map(({ pressure, width }, run) =>
        rowOf(labels[run]!, pressure, width, 0, pulsePressure),
      );
      return {
        values: Object.fromEntries(
          curves.map(({ y }, run) => [`echo-${run + 1}`, Math.max(...y.map(Math.abs))]),
        ),
        plot: { xLabel: 'x', yLabel: 'Pressure / pulse', curves },
      };
    },
  };
}

/** `error`: the largest difference in velocity between the first run and the same cells of a longer second, over `scale`. */
export function againstLongerDomain(scale: number): Measurement<Observed> {
  return {
    observe: observeFlow,
    conclude(runs) {
      const [short, long] = runs as [Observed, Observed];
      const differences = range(short.width * short.height).map((cell) => {
        const same = Math.floor(cell / short.width) * long.width + (cell % short.width);
        return Math.hypot(
          ...short.velocity.map((component, axis) => component[cell]! - long.velocity[axis]![same]!),
        );
      });
      const middle = (label: string, { velocity, width, height }: Observed): Curve =>
        rowOf(label, velocity[1]!, width, height / 2, scale, short.width);
      return {
        values: { error: Math.max(...differences) / scale },
        plot: {
          xLabel: 'x',
          yLabel: 'v / peak swirl',
          curves: [middle('With the outlet', short), { ...middle('Long domain', long), style: 'points' }],
        },
      };
    },
  };
}

/** `length`, in step heights from the step to where the flow along the floor turns forwards; and `outlet-density`. In lattice units. */
export function reattachment(
  stepEnd: number,
  stepHeight: number,
): Measurement<Observed & { readonly crossing: number }> {
  return {
    observe: async (simulation) => ({
      ...(await observeFlow(simulation, undefined)),
      crossing: reattachmentOf(await simulation.use(readMeanFlow))?.at[0] ?? NaN,
    }),
    conclude([run]) {
      const { velocity, pressure, width, height, crossing } = run!;
      const floor = velocity[0]!.subarray(0, width);
      const outletPressure =
        range(height).reduce((sum, y) => sum + pressure[(y + 1) * width - 1]!, 0) / height;
      const x = range(width - stepEnd).map((cell) => (cell + 0.5) / stepHeight);
      return {
        values: { length: (crossing - stepEnd) / stepHeight, 'outlet-density': 1 + 3 * outletPressure },
        plot: {
          xLabel: 'Step heights downstream',
          yLabel: 'u beside the floor',
          curves: [{ label: 'Measured', style: 'line', x, y: [...floor.subarray(stepEnd)] }],
        },
      };
    },
  };
}
