// Bubbles of the phase field at rest.
import { toWorld } from '../../geometry/grid-map.ts';
import { forEachCell } from '../../lbm/grid.ts';
import type { Method } from '../../scenario/schema.ts';
import { coveredShare } from '../../simulation/families/patches.ts';
import { readField, readFlow } from '../../simulation/field-values.ts';
import {
  atMost,
  withinShare,
  type Check,
  type Curve,
  type Measurement,
  type Run,
  type Source,
  type ValidationCase,
} from '../case.ts';
import { CONSERVATION, LAPLACE } from '../measurements/two-fluids.ts';
import { latticeScenario } from './lattice-scenario.ts';
import { AIR_IN_WATER, TENSION, WIDTH } from './phase-field-set-up.ts';

/** Both fluids have 3ν = 0.53. */
export function staticBubble(cells: number[], radius: number, steps: number, method?: Partial<Method>): Run {
  const center = cells.map((n) => n / 2);
  const shape = { kind: cells.length === 2 ? ('circle' as const) : ('sphere' as const), center, radius };
  const family = { ...AIR_IN_WATER, viscosityRatio: 1000, regions: [{ shape }] };
  return {
    scenario: latticeScenario({
      cells,
      viscosity: 0.53 / 3,
      speed: 0.01,
      length: 2 * radius,
      family,
      method,
    }),
    steps,
  };
}

interface AtRest {
  readonly values: Readonly<Record<'jump' | 'speed' | 'drift' | 'profile', number>>;
  readonly section: Curve;
}

export const observeAtRest: Measurement<AtRest>['observe'] = async (simulation) => {
  const { map, scenario } = simulation.plan;
  const [radius, center] = [scenario.reference.length / 2, map.extent.map((length) => length / 2)];
  const [{ velocity }, phase] = await simulation.use((solver) =>
    Promise.all([readFlow(solver), readField(solver, 'phase')]),
  );
  const [inside, outside] = await simulation.sample([center, center.map(() => 0.5)]);
  let [speed, profile, before, after] = [0, 0, 0, 0];
  const section = { label: 'Measured', style: 'points' as const, x: [] as number[], y: [] as number[] };
  forEachCell(map.grid, (position, cell) => {
    const distance =
      Math.hypot(...toWorld(map, position).map((place, axis) => place - center[axis]!)) - radius;
    const exact = coveredShare(distance, WIDTH);
    speed = Math.max(speed, Math.hypot(...velocity.map((u) => u[cell]!)));
    profile = Math.max(profile, Math.abs(phase[cell]! - exact));
    [before, after] = [before + 1 - exact, after + 1 - phase[cell]!];
    if (position.some((place, axis) => (axis === 0 ? place < center[0]! : place !== center[axis]))) return;
    section.x.push(distance);
    section.y.push(phase[cell]!);
  });
  const jump = ((inside!.pressure! - outside!.pressure!) * radius) / TENSION;
  return { values: { jump, speed, profile, drift: Math.abs(after / before - 1) }, section };
};

function staticCase(id: string, title: string, run: Run, curvatures: number): ValidationCase {
  const measurement: Measurement<AtRest> = {
    observe: observeAtRest,
    conclude: ([bubble]) => {
      const { values, section } = bubble!;
      const exact: Curve = {
        ...section,
        label: 'tanh',
        style: 'line',
        y: section.x.map((distance) => coveredShare(distance, WIDTH)),
      };
      return {
        values,
        plot: { xLabel: 'Cells outside the bubble', yLabel: 'Share of gas', curves: [section, exact] },
      };
    },
  };
  const atRest: Source = { kind: 'exact', citation: 'a bubble at rest, with the profile ½ − ½ tanh(2d/ξ)' };
  const checks: Check[] = [
    { key: 'jump', quantity: 'Δp R/σ', ...withinShare(curvatures, 0.06), source: LAPLACE },
    { key: 'speed', quantity: 'Largest spurious speed', ...atMost(1e-5), source: atRest },
    { key: 'drift', quantity: 'Relative drift of Σφ', ...atMost(1e-4), source: CONSERVATION },
    { key: 'profile', quantity: 'Largest departure from the profile', ...atMost(0.015), source: atRest },
  ];
  // The bound on the profile is that of a circle.
  return {
    id,
    group: 'two-phase',
    title,
    quick: false,
    runs: [run],
    measurement,
    checks: curvatures === 1 ? checks : checks.slice(0, 3),
  };
}

export const STATIC_BUBBLES: readonly ValidationCase[] = [
  staticCase(
    'static-bubble',
    'A bubble at rest, at a density ratio of 1000',
    staticBubble([64, 64], 16, 6000),
    1,
  ),
  staticCase(
    'static-bubble-3d',
    'The same in 3D, on D3Q15 and D3Q27',
    staticBubble([48, 48, 48], 16, 3000, { lattice: 'D3Q27' }),
    2,
  ),
];
