// Buoyant flows with Xu's (2017) method: TRT at Λ = 3/16 for the flow, and his MRT scheme for the scalars.
import { meanOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { readScalars } from '../../simulation/scalars/scalar-values.ts';
import { requestSurfaceTransfer } from '../../simulation/scalars/surface-transfer.ts';
import {
  atLeast,
  atMost,
  withinShare,
  type Check,
  type Findings,
  type Measurement,
  type Run,
  type ValidationCase,
} from '../case.ts';
import { peakOf } from '../measurements/centre-lines.ts';
import { curvesOf, decayRate, overTime, watchedAfter, type Look } from '../measurements/over-time.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const DE_VAHL_DAVIS = {
  kind: 'published',
  citation: 'de Vahl Davis (1983), Int. J. Numer. Methods Fluids 3, 249',
} as const;
const XU = {
  kind: 'published',
  citation: 'Xu, Shi and Zhao (2017), Int. J. Heat Mass Transfer 109, 577, Tables 3 to 6',
} as const;
const ONSET = {
  kind: 'exact',
  citation: 'Linear stability between rigid plates: Ra 1707.76 (Chandrasekhar 1961)',
} as const;

const METHOD = { collision: 'trt', equilibrium: 'incompressible' } as const;
const PRANDTL = 0.71;

type Face = ScenarioInput['faces']['xMin'];

function heldAt(values: Readonly<Record<string, number>>): Face {
  return {
    ...WALL,
    scalars: Object.fromEntries(Object.entries(values).map(([id, value]) => [id, { kind: 'value', value }])),
  };
}

/** Hot on the left. With `soluteRayleigh`, also rich on the right, in a solute that lightens the fluid too. */
function heatedCavity(
  rayleigh: number,
  cells: number,
  speed: number,
  steps: number,
  soluteRayleigh?: number,
): Run {
  const viscosity = speed * cells * Math.sqrt(PRANDTL / rayleigh);
  const scalar = (id: string, number: number): NonNullable<ScenarioInput['scalars']>[number] => ({
    id,
    diffusivity: viscosity / PRANDTL,
    buoyancy: [0, (speed ** 2 / cells) * (number / rayleigh)],
  });
  const side = (heat: number): Face => heldAt({ heat, ...(soluteRayleigh && { solute: -heat }) });
  return {
    scenario: latticeScenario({
      cells: [cells, cells],
      viscosity,
      speed,
      faces: { xMin: side(0.5), xMax: side(-0.5), yMin: WALL, yMax: WALL },
      scalars: [scalar('heat', rayleigh), ...(soluteRayleigh ? [scalar('solute', soluteRayleigh)] : [])],
      method: METHOD,
    }),
    steps,
  };
}

/** `wall` and `mean` are Nusselt numbers, or the solute's Sherwood numbers; speeds are in κ/L. */
const cavityTransfer: Measurement<Findings> = {
  async observe(simulation) {
    const { domain, scalars } = simulation.scenario;
    const [cells, { diffusivity }] = [domain.cells[0]!, scalars![0]!];
    const [{ velocity }, values] = [await simulation.use(readFlow), await simulation.use(readScalars)];
    const surfaces = (await (await simulation.use(requestSurfaceTransfer)).transfers).at(-1)!;
    const places = range(cells).map((cell) => cell + 0.5);
    const speedsAlong = async (axis: number): Promise<number[]> =>
      (await simulation.sample(places.map((place) => [place, place].with(axis, cells / 2)))).map(
        (point) => (point.velocity[axis]! * cells) / diffusivity,
      );
    const [u, v, shares] = [await speedsAlong(0), await speedsAlong(1), places.map((place) => place / cells)];
    const wall = Math.abs(surfaces.find(({ name }) => name === 'xMin')!.transferNumber);
    const mean =
      1 + (meanOf(values[0]!.map((heat, cell) => heat * velocity[0]![cell]!)) * cells) / diffusivity;
    const mismatch =
      values[1]?.reduce(
        (largest, solute, cell) => Math.max(largest, Math.abs(solute + values[0]![cell]!)),
        0,
      ) ?? NaN;
    return {
      values: { wall, mean, balance: mean / wall, 'u-max': peakOf(u), 'v-max': peakOf(v), mismatch },
      plot: {
        xLabel: 'Position along the centre line',
        yLabel: 'Velocity, in κ/L',
        curves: [
          { label: 'u(y)', style: 'line', x: shares, y: u },
          { label: 'v(x)', style: 'line', x: shares, y: v },
        ],
      },
    };
  },
  conclude: ([findings]) => findings!,
};

function cavityCase(
  id: string,
  title: string,
  run: Run,
  checks: readonly Check[],
  quick = false,
): ValidationCase {
  return { id, group: 'scalar', title, quick, runs: [run], measurement: cavityTransfer, checks };
}

function meanNusselt(expected: number, share: number, source: Check['source']): Check {
  return { key: 'mean', quantity: 'Mean Nusselt number', ...withinShare(expected, share), source };
}

function wallNusselt(expected: number, share: number, source: Check['source']): Check {
  return { key: 'wall', quantity: 'Nusselt number of the hot wall', ...withinShare(expected, share), source };
}

const LAYER = { height: 24, diffusivity: 0.1 } as const;

/**
 * A layer between rigid plates, twice as wide as high, which is within 1 % of the critical wavelength. Each scalar is
 * higher on top by 1, and its Rayleigh number, by its own diffusivity, is positive where that is unstable.
 */
function layer(steps: number, ...parts: { id: string; rayleigh: number; diffusivity: number }[]): Run {
  const [{ height }, viscosity] = [LAYER, LAYER.diffusivity];
  const plate = (value: number): Face => heldAt(Object.fromEntries(parts.map(({ id }) => [id, value])));
  const scalars = parts.map(({ id, rayleigh, diffusivity }, index) => ({
    id,
    diffusivity,
    buoyancy: [0, (-rayleigh * viscosity * diffusivity) / height ** 3],
    initial: {
      gradient: [0, 1 / height],
      ...(index === parts.length - 1 && { wave: { amplitude: 1e-3, periods: [1, 0.5] } }),
    },
  }));
  const scenario = latticeScenario({
    cells: [2 * height, height],
    viscosity,
    speed: 0.05,
    faces: { yMin: plate(-0.5), yMax: plate(0.5) },
    scalars,
    method: METHOD,
  });
  return watchedAfter(scenario, steps / 2, steps);
}

/** Gives the rate at which the rolls grow, in each run. */
function rollGrowth(
  labels: readonly string[],
  values: (rates: number[]) => Findings['values'],
): Measurement<Look[]> {
  const width = 2 * LAYER.height;
  return overTime(
    10,
    ({ velocity }) => [
      Math.abs(meanOf(velocity[1]!.map((v, cell) => v * Math.sin((2 * Math.PI * (cell + 0.5)) / width)))),
    ],
    (runs) => ({
      values: values(runs.map((looks) => -decayRate(looks, ([size = NaN]) => size))),
      plot: {
        xLabel: 'Steps',
        yLabel: 'Speed of the rolls',
        logarithmic: true,
        curves: curvesOf(labels, runs, (look) => look.values[0]!),
      },
    }),
  );
}

const AROUND_ONSET = [1650, 1770] as const;
const FINGERING = [1300, 2200] as const;
const HEAT_RAYLEIGH = 5000;

export const CONVECTION: readonly ValidationCase[] = [
  cavityCase(
    'heated-cavity-1e3',
    'Side-heated cavity, Ra 1e3, 32² cells',
    heatedCavity(1e3, 32, 0.05, 12_000),
    [meanNusselt(1.118, 0.01, DE_VAHL_DAVIS), wallNusselt(1.117, 0.01, DE_VAHL_DAVIS)],
    true,
  ),
  cavityCase(
    'heated-cavity-1e5',
    'Side-heated cavity, Ra 1e5, 48² cells',
    heatedCavity(1e5, 48, 0.15, 20_000),
    [
      meanNusselt(4.519, 0.01, DE_VAHL_DAVIS),
      wallNusselt(4.509, 0.02, DE_VAHL_DAVIS),
      {
        key: 'u-max',
        quantity: 'Largest u on the vertical centre line',
        ...withinShare(34.73, 0.02),
        source: DE_VAHL_DAVIS,
      },
      {
        key: 'v-max',
        quantity: 'Largest v on the horizontal one',
        ...withinShare(68.59, 0.02),
        source: DE_VAHL_DAVIS,
      },
      {
        key: 'balance',
        quantity: 'Mean Nusselt number over the wall’s',
        ...withinShare(1, 0.002),
        source: { kind: 'exact', citation: 'Conservation of heat' },
      },
    ],
    true,
  ),
  cavityCase(
    'heated-cavity-1e7',
    'Side-heated cavity, Ra 1e7, 160² cells',
    heatedCavity(1e7, 160, 0.2, 100_000),
    [meanNusselt(16.523, 0.02, XU), wallNusselt(16.522, 0.02, XU)],
  ),
  cavityCase(
    'heat-against-solute',
    'The cavity with heat at Ra 1e7 against a solute at 5e6, Le 1, 128² cells',
    heatedCavity(1e7, 128, 0.28284, 60_000, 5e6),
    [
      { key: 'wall', quantity: 'Sherwood number of the hot wall', ...withinShare(13.72, 0.02), source: XU },
      {
        key: 'mismatch',
        quantity: 'Largest size of T + C',
        ...atMost(1e-4),
        source: { kind: 'exact', citation: 'At Le 1 the two fields mirror each other' },
      },
    ],
  ),
  {
    id: 'onset-of-convection',
    group: 'scalar',
    title: 'A layer heated from below: where the growth of its rolls passes through zero',
    quick: true,
    runs: AROUND_ONSET.map((rayleigh) =>
      layer(8000, { id: 'cold', rayleigh, diffusivity: LAYER.diffusivity }),
    ),
    measurement: rollGrowth(
      AROUND_ONSET.map((rayleigh) => `Ra ${rayleigh}`),
      ([below = NaN, above = NaN]) => ({
        rayleigh: (AROUND_ONSET[0] * above - AROUND_ONSET[1] * below) / (above - below),
      }),
    ),
    checks: [
      { key: 'rayleigh', quantity: 'Critical Rayleigh number', ...withinShare(1707.76, 0.02), source: ONSET },
    ],
  },
  {
    id: 'onset-of-fingers',
    group: 'scalar',
    title: 'Warm and salty over cold and fresh, Le 10: lighter on top, and yet unstable',
    quick: false,
    runs: FINGERING.map((excess) =>
      layer(
        60_000,
        { id: 'heat', rayleigh: -HEAT_RAYLEIGH, diffusivity: LAYER.diffusivity },
        { id: 'salt', rayleigh: HEAT_RAYLEIGH + excess, diffusivity: LAYER.diffusivity / 10 },
      ),
    ),
    measurement: rollGrowth(
      FINGERING.map((excess) => `Excess of ${excess}`),
      (rates) =>
        Object.fromEntries(
          rates.map((rate, run) => [`growth-${run + 1}`, (rate * LAYER.height ** 2) / LAYER.diffusivity]),
        ),
    ),
    checks: [
      {
        key: 'growth-1',
        quantity: 'Growth rate in κ/H², with the salt’s Ra 1300 above the heat’s',
        ...atMost(0),
        source: ONSET,
      },
      { key: 'growth-2', quantity: 'The same at 2200 above', ...atLeast(0), source: ONSET },
    ],
  },
];
