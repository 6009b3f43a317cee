import { meanOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import { spaceViewSchema } from '../../scenario/space-view.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson, Reading } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { GUSTY_INLET, roundJet, STEADY_INLET } from './scene.ts';

const SPACE = spaceViewSchema.parse(roundJet.scenario.view?.space);
const SLICE_ALONE = { ...SPACE, surface: undefined };
const WAITING = 'Waiting for the means to start…';

function withInlet(xMin: typeof STEADY_INLET | typeof GUSTY_INLET): Action {
  return { set: { faces: { ...roundJet.scenario.faces, xMin } }, restart: true };
}

/** In speeds of the nozzle, so many diameters from it. */
function axisSpeed(
  diameters: number,
  of: 'means' | 'sample' = 'means',
): (flow: Instruments) => Promise<number> {
  return async (flow) => {
    const { domain, reference } = flow.scenario;
    const [value] = await flow[of]([
      domain.size.map((side, axis) => (axis === 0 ? diameters * reference.length : side / 2)),
    ]);
    return (value?.velocity[0] ?? NaN) / reference.speed;
  };
}

/** In millinewtons, over the cells of a cross-section. */
async function thrustAt(flow: Instruments, diameters: number): Promise<number> {
  const { domain, reference, fluid, initial } = flow.scenario;
  const [[, height = 0, depth = 0], [, rows = 0, columns = 0]] = [domain.size, domain.cells];
  const points = range(rows).flatMap((row) =>
    range(columns).map((column) => [
      diameters * reference.length,
      ((row + 0.5) * height) / rows,
      ((column + 0.5) * depth) / columns,
    ]),
  );
  const stream = initial.kind === 'jet' ? initial.drift : 0;
  const fluxes = (await flow.means(points)).map((means) => {
    if (!means) return NaN;
    const [u = 0] = means.velocity;
    return fluid.density * (u * (u - stream) + means.reynoldsStress[0]!) + means.pressure;
  });
  return 1000 * height * depth * meanOf(fluxes);
}

const onceKnown = (reading: Reading): Reading | string =>
  Number.isNaN(reading.measured) ? WAITING : reading;

export const lesson: Lesson = {
  actions: {
    steady: withInlet(STEADY_INLET),
    gusty: withInlet(GUSTY_INLET),
    mean: { view: { field: 'mean-velocity', space: SLICE_ALONE } },
    energy: { view: { field: 'turbulent-energy', space: SLICE_ALONE } },
    flow: { view: { field: 'velocity', space: SPACE } },
    profile: { view: { plot: 'profiles' } },
  },
  measurements: {
    centre: {
      label: 'Mean speed on the axis, ten diameters out',
      unit: 'nozzle speeds',
      read: async (flow) => onceKnown({ measured: await axisSpeed(10)(flow) }),
    },
    thrust: {
      label: 'Thrust eight diameters out',
      unit: 'mN',
      theory: 'Near the nozzle',
      read: async (flow) =>
        onceKnown({ measured: await thrustAt(flow, 8), expected: await thrustAt(flow, 1) }),
    },
  },
  stops: [
    {
      label: 'Steady inlet',
      press: ['steady'],
      time: 20,
      claims: [{ says: 'keeps its speed', value: axisSpeed(10, 'sample'), between: [0.9, 1.12] }],
    },
    {
      label: 'Gusty inlet',
      press: ['gusty'],
      time: 80,
      within: { centre: [0.3, 0.5], thrust: 0.05 },
      claims: [{ says: 'for about four diameters', value: axisSpeed(4), between: [0.88, 1.02] }],
    },
  ],
};
