import { meanOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { parseScenario } from '../../scenario/parse.ts';
import { saltFingers } from './scene.ts';

const [HEAT, SALT] = parseScenario(saltFingers.scenario).scalars!;
/** Of the reference speed. Below it, the flow is only what the starting noise stirs. */
const FAINTEST = 0.01;

function withSaltDiffusivity(diffusivity: number): Action {
  return { set: { scalars: [HEAT!, { ...SALT!, diffusivity }] }, restart: true };
}

/** Of tall fingers: the root of σ + νk² + Σ N²/(σ + κk²), where each scalar has its own N² and κ. */
function growthAt({ fluid, scalars = [] }: Scenario, wavenumber: number): number {
  const excess = (rate: number): number =>
    scalars.reduce(
      (sum, { buoyancy, initial, diffusivity }) =>
        sum + ((buoyancy?.[1] ?? 0) * (initial.gradient?.[1] ?? 0)) / (rate + diffusivity * wavenumber ** 2),
      rate + fluid.viscosity * wavenumber ** 2,
    );
  let [low, high] = [0, 10];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (low + high) / 2;
    [low, high] = excess(middle) < 0 ? [middle, high] : [low, middle];
  }
  return low;
}

function fastestWavelength(scenario: Scenario): number | undefined {
  const lengths = range(400).map((step) => (scenario.domain.size[1]! * (step + 1)) / 400);
  const rates = lengths.map((length) => growthAt(scenario, (2 * Math.PI) / length));
  return Math.max(...rates) > 0 ? lengths[rates.indexOf(Math.max(...rates))] : undefined;
}

/** Of the upward velocity in the middle half of the tank. The wavelength comes from its mean square slope along x. */
async function fingers(flow: Instruments): Promise<{ speed: number; wavelength: number }> {
  const [
    {
      size,
      cells: [columns = 1, rows = 1],
    },
    { components },
  ] = [flow.scenario.domain, await flow.velocity()];
  const rise = [
    ...components[1]!.subarray(columns * Math.round(rows / 4), columns * Math.round((3 * rows) / 4)),
  ];
  const squared = meanOf(rise.map((v) => v ** 2));
  const steps = meanOf(
    rise.map((v, cell) => (rise[cell - (cell % columns) + ((cell + 1) % columns)]! - v) ** 2),
  );
  return {
    speed: Math.sqrt(squared) / flow.scenario.reference.speed,
    wavelength: (Math.PI * size[0]!) / columns / Math.asin(Math.sqrt(steps / squared) / 2),
  };
}

export const lesson: Lesson = {
  actions: {
    alike: withSaltDiffusivity(HEAT!.diffusivity),
    slow: withSaltDiffusivity(SALT!.diffusivity),
    heat: { view: { field: 'scalar' } },
    salt: { view: { field: 'second-scalar' } },
  },
  measurements: {
    wavelength: {
      label: 'Wavelength of the fingers',
      unit: 'mm',
      theory: 'Fastest growing',
      async read(flow) {
        const [{ speed, wavelength }, fastest] = [await fingers(flow), fastestWavelength(flow.scenario)];
        return speed < FAINTEST || !fastest
          ? 'No fingers yet.'
          : { measured: 1000 * wavelength, expected: 1000 * fastest };
      },
    },
  },
  stops: [
    {
      label: 'Slow salt',
      press: ['slow'],
      time: 6,
      within: { wavelength: 0.15 },
      claims: [
        {
          says: 'sinks in thin fingers',
          value: async (flow) => (await fingers(flow)).speed,
          between: [0.05, 2],
        },
      ],
    },
    {
      label: 'Alike',
      press: ['alike'],
      time: 3,
      claims: [
        {
          says: 'nothing happens',
          value: async (flow) => (await fingers(flow)).speed,
          between: [0, FAINTEST],
        },
      ],
    },
  ],
};
