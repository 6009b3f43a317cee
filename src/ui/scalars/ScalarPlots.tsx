import type { ReactNode } from 'react';
import { meanOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import { NUMBER_NAMES } from '../../scenario/scalar-numbers.ts';
import { publishedTransfer } from '../../scenario/published-transfer.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import { frontLaws, frontSpeeds, frontTrack, type FrontLaws } from '../../simulation/scalars/front-laws.ts';
import { readFloorStress } from '../../simulation/scalars/gravity-current.ts';
import { isPorous, poreSizes } from '../../simulation/scalars/porous-medium.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { Curve } from '../../validation/case.ts';
import { formatNumber, prefixed } from '../format.ts';
import { Chart, type ChartCurve } from '../plots/Chart.tsx';
import { curveOf, Empty } from '../plots/LivePlots.tsx';
import { curvesOfSides } from '../plots/sides.ts';
import { useMeasurements } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';

const REFRESH_MILLISECONDS = 500;
const FACES: Readonly<Record<string, string>> = {
  xMin: 'left',
  xMax: 'right',
  yMin: 'floor',
  yMax: 'roof',
  zMin: 'back',
  zMax: 'front',
};

/** Of walls and bodies. The first moments, when a wall meets fluid of another value, would flatten the rest. */
function transferCurves({ history, scenario, clock }: Simulation): Curve[] {
  // In a porous medium the inspector's figure has another basis, and is larger.
  const basis = isPorous(scenario) ? ', by the whole range and not the fluid’s mean' : '';
  const samples = history.scalarSamples.filter(({ time }) => time > clock.time / 10);
  return scalarsOf(scenario).flatMap(({ id, kind }) => {
    const surfacesOf = (sample = samples.at(-1)): (typeof samples)[number]['scalars'][number]['surfaces'] =>
      sample?.scalars.find((own) => own.id === id)?.surfaces ?? [];
    return surfacesOf()
      .filter(({ on, name }) => on === 'body' || scenario.faces[name as 'xMin']?.kind === 'wall')
      .map(({ name }) =>
        curveOf(`${NUMBER_NAMES[kind].symbol}, ${FACES[name] ?? name}${basis}`, {
          times: samples.map(({ time }) => time),
          values: samples.map((sample) =>
            Math.abs(surfacesOf(sample).find((surface) => surface.name === name)?.transferNumber ?? NaN),
          ),
        }),
      );
  });
}

export function TransferPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const curves = curvesOfSides(
    useMeasurements('transfer', REFRESH_MILLISECONDS, ({ simulation }) => transferCurves(simulation)) ?? [],
  );
  const [[scalar], times] = [scalarsOf(scenario), curves[0]?.x];
  if (!scalar || !times)
    return <Empty>Heat a wall or a body, or let one react, to see its Nusselt or Sherwood number.</Empty>;
  const published = publishedTransfer(scenario, scalar);
  const level: ChartCurve[] = published
    ? [
        {
          label: published.source,
          style: 'line',
          dashed: true,
          colour: 5,
          x: [times[0]!, times.at(-1)!],
          y: [published.value, published.value],
        },
      ]
    : [];
  const names = new Set(scalarsOf(scenario).map(({ kind }) => NUMBER_NAMES[kind].transfer));
  return (
    <Chart
      xLabel="Time (s)"
      yLabel={names.size === 1 ? [...names].join() : 'Nu and Sh'}
      curves={[...curves, ...level]}
    />
  );
}

/** In units of H/√(g′H). */
const LAW_TIMES = range(60).map((step) => 0.5 * (step + 1));

/** Each law is drawn only below the top of the chart, where it nears the others. */
function lawCurves({ froude, inertial, viscous }: FrontLaws, end: number): ChartCurve[] {
  const times = LAW_TIMES.map((time) => time * Math.max(1, end / LAW_TIMES.at(-1)!));
  return Object.entries({ Slumping: () => froude, Inertial: inertial, Viscous: viscous }).map(
    ([label, law], index) => {
      const x = times.filter((time) => law(time) < 1.5 * froude);
      return { label, style: 'line', dashed: true, colour: [5, 2, 3][index], x, y: x.map(law) };
    },
  );
}

export function FrontPlot(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const scalar = scalarsOf(scenario).find(({ gate }) => gate);
  const measured = useMeasurements(
    scalar?.id ?? '',
    REFRESH_MILLISECONDS,
    async ({ simulation, failure }) => {
      if (!scalar || failure) return undefined;
      const floor = await simulation.use(readFloorStress);
      return { floor, speeds: frontSpeeds(frontTrack(simulation.history, scenario, scalar)) };
    },
  );
  if (!scalar)
    return <Empty>Turn on “Track a front” for a buoyant scalar, to follow a gravity current.</Empty>;
  const sides = (
    curve: (value: NonNullable<NonNullable<typeof measured>[number]['value']>) => Curve,
  ): ChartCurve[] =>
    curvesOfSides(
      (measured ?? []).map((side) => ({ ...side, value: side.value ? [curve(side.value)] : [] })),
    ).map((own) => ({ ...own, dashed: false }));
  const speeds = sides((value) => curveOf('Front', value.speeds));
  const { factor, unit } = prefixed((scenario.fluid.density * scenario.reference.speed ** 2) / 100, 'Pa');
  return (
    <>
      <Chart
        xLabel="Time, in H/√(g′H)"
        yLabel="Speed / √(g′H)"
        curves={[...speeds, ...lawCurves(frontLaws(scenario, scalar), speeds[0]?.x.at(-1) ?? 0)]}
      />
      <Chart
        xLabel="x / H"
        yLabel={`Floor stress (${unit})`}
        curves={sides(({ floor }) =>
          curveOf('Floor', {
            times: floor.x.map((x) => x / scenario.domain.size[1]!),
            values: floor.stress.map((stress) => factor * stress),
          }),
        )}
      />
    </>
  );
}

const BINS = 24;
/** The sizes depend on the mask alone, which an edit replaces. */
const knownSizes = new WeakMap<object, Float64Array>();

export function PoresPlot(): ReactNode {
  const { bodies, reference } = useScenario((state) => state.scenario);
  const sizes = useMeasurements('pores', REFRESH_MILLISECONDS, ({ simulation }) =>
    simulation.use((solver) => {
      if (!knownSizes.has(solver.store.mask)) knownSizes.set(solver.store.mask, poreSizes(solver));
      return knownSizes.get(solver.store.mask)!;
    }),
  )?.[0]?.value;
  if (bodies.length === 0)
    return <Empty>Place rods, under Porous medium, to see the sizes of the pores between them.</Empty>;
  if (!sizes?.length) return null;
  const width = sizes.reduce((a, b) => Math.max(a, b)) / BINS;
  const shares = range(BINS + 1).map(() => 0);
  for (const size of sizes) shares[Math.floor(size / width)]! += 100 / sizes.length;
  const mean = meanOf(sizes) / reference.length;
  const curve: Curve = {
    label: `Pore sizes, with a mean of ${formatNumber(mean)} L`,
    style: 'both',
    x: shares.map((_, bin) => ((bin + 0.5) * width) / reference.length),
    y: shares,
  };
  return <Chart xLabel="Pore size, in reference lengths" yLabel="Share of the fluid (%)" curves={[curve]} />;
}
