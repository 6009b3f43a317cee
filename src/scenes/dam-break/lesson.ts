import { damBreakBore } from '../../scenario/families/bores.ts';
import type { ShallowWater } from '../../scenario/families/shallow-water.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { BREAKWATER, TANK } from './scene.ts';

const RESERVOIR: ShallowWater['regions'] = [
  { shape: { kind: 'box', center: [0, 20], size: [50, 60], angle: 0 }, depth: 1.5 },
];
const PROBES = [
  { id: 'near', at: [33, 20] },
  { id: 'far', at: [53, 20] },
];

/** When the water at a probe first passed a speed. */
function arrival(flow: Instruments, probe: string, speed: number): number | undefined {
  const record = flow.record(probe);
  const index = record.findIndex(({ velocity }) => velocity[0]! > speed);
  const [before, after] = [record[index - 1], record[index]];
  if (!before || !after) return undefined;
  const share = (speed - before.velocity[0]!) / (after.velocity[0]! - before.velocity[0]!);
  return before.time + share * (after.time - before.time);
}

async function lowestLevel(flow: Instruments): Promise<number> {
  return (await flow.field('level')).reduce((lowest, level) => Math.min(lowest, level));
}

export const lesson: Lesson = {
  actions: {
    tank: { set: { bodies: BREAKWATER, probes: [] }, family: { regions: TANK }, restart: true },
    central: { method: { collision: 'central-moment' } },
    cumulant: { method: { collision: 'cumulant' } },
    straight: { set: { bodies: [], probes: PROBES }, family: { regions: RESERVOIR }, restart: true },
  },
  measurements: {
    bore: {
      label: 'Speed of the bore',
      unit: 'm/s',
      theory: 'Stoker',
      read(flow) {
        const { probes, family } = flow.scenario;
        const [near, far] = PROBES.map(({ id }) => probes.find((probe) => probe.id === id));
        if (family?.kind !== 'shallow-water' || !family.regions[0] || !near || !far)
          return 'Break the straight dam with the button above.';
        const { flowSpeed, frontSpeed } = damBreakBore(family.regions[0].depth, family.depth, family.gravity);
        const [start, end] = [near, far].map(({ id }) => arrival(flow, id, flowSpeed / 2));
        if (start === undefined || end === undefined) return 'The bore has not yet passed both probes…';
        return { measured: (far.at[0]! - near.at[0]!) / (end - start), expected: frontSpeed };
      },
    },
  },
  stops: [
    {
      label: 'Tank',
      press: ['tank'],
      time: 0.7,
      claims: [{ says: 'Well below that level', value: lowestLevel, between: [-0.45, -0.2] }],
    },
    { label: 'Central moments', press: ['central', 'straight'], time: 2, within: { bore: 0.01 } },
    { label: 'Cumulant', press: ['cumulant', 'straight'], time: 2, within: { bore: 0.01 } },
  ],
};
