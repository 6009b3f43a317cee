import { meanOf } from '../../kernel/numbers.ts';
import { unitsOf } from '../../scenario/units.ts';
import type { Action } from '../lessons/action.ts';
import type { Instruments } from '../lessons/instruments.ts';
import type { Lesson } from '../lessons/format.ts';
import { crossSection, fromForces } from '../lessons/readings.ts';
import { streamlining } from './scene.ts';

const [UPSTREAM, DOWNSTREAM] = [0.012, 0.11];
const TEARDROP: Action = {
  set: {
    bodies: [{ id: 'body', shape: { kind: 'airfoil', naca: '0025', center: [0.04, 0.04], chord: 0.04 } }],
  },
};

/** The push and the momentum that cross a section, per unit depth. The lattice's fluid is denser where its pressure is higher. */
async function thrustAt(flow: Instruments, x: number): Promise<number> {
  const { fluid, domain } = flow.scenario;
  const soundSpeedSquared = unitsOf(flow.scenario).speed ** 2 / 3;
  const stations = await crossSection(flow, x);
  const fluxes = stations.map(
    ({ u, pressure }) => pressure + (fluid.density + pressure / soundSpeedSquared) * u ** 2,
  );
  return meanOf(fluxes) * domain.size[1]!;
}

/** Just behind the plate, over ½ρU². */
async function pressureBehind(flow: Instruments): Promise<number> {
  const { fluid, reference } = flow.scenario;
  const [behind] = await flow.sample([[0.043, 0.04]]);
  return behind!.pressure! / (0.5 * fluid.density * reference.speed ** 2);
}

export const lesson: Lesson = {
  actions: {
    plate: { set: { bodies: streamlining.scenario.bodies } },
    cylinder: {
      set: { bodies: [{ id: 'body', shape: { kind: 'circle', center: [0.04, 0.04], radius: 0.005 } }] },
    },
    teardrop: TEARDROP,
    // After the blunt bodies the tunnel goes on ringing, which swings the balance by a tenth.
    fresh: { ...TEARDROP, restart: true },
    pressure: { view: { field: 'pressure' } },
    velocity: { view: { field: 'velocity' } },
  },
  measurements: {
    drag: { label: 'Drag coefficient', read: fromForces('body', ({ cd }) => ({ measured: cd })) },
    balance: {
      label: 'Drag on each metre of span',
      unit: 'mN',
      theory: 'Momentum lost',
      read: fromForces('body', async ({ cd }, flow) => ({
        measured: 1000 * cd * unitsOf(flow.scenario).referenceForce,
        expected: 1000 * ((await thrustAt(flow, UPSTREAM)) - (await thrustAt(flow, DOWNSTREAM))),
      })),
    },
  },
  stops: [
    {
      label: 'Plate',
      press: ['plate'],
      time: 40,
      within: { drag: [3, 4.5] },
      claims: [{ says: 'The pressure there is low', value: pressureBehind, between: [-Infinity, -1] }],
    },
    { label: 'Cylinder', press: ['cylinder'], time: 40, within: { drag: [1.4, 1.8] } },
    { label: 'Teardrop', press: ['teardrop'], time: 20, within: { drag: [0.8, 1] } },
    { label: 'Fresh stream', press: ['fresh'], time: 30, within: { balance: 0.03 } },
  ],
};
