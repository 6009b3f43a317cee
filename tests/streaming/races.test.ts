import { describe, expect, test } from 'vitest';
import { FACE_SCHEMES, liesOnNodes } from '../../src/lbm/boundary/node-faces.ts';
import { OUTLET_RULES } from '../../src/lbm/boundary/outlets.ts';
import { WALL_RULES } from '../../src/lbm/boundary/wall-rules.ts';
import { denseKernel } from '../../src/lbm/site.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { momentsAfter, scenarioOf, SLIP, tunnel, velocityGap } from '../support/flows.ts';
import { methodFor, SMALL_BLOCKS } from '../support/patterns.ts';
import { watchedDevice } from '../support/races.ts';

const CROWDED = [
  { id: 'disc', shape: { kind: 'circle', center: [8.2, 7.1], radius: 3 }, spin: 0.01 },
  {
    id: 'thin',
    shape: {
      kind: 'stroke',
      points: [
        [12.2, -1],
        [15.3, 9],
      ],
      radius: 0.05,
    },
  },
  {
    id: 'near',
    shape: {
      kind: 'stroke',
      points: [
        [13.4, -1],
        [25, 14],
      ],
      radius: 0.05,
    },
  },
];

async function racesIn(scenario) {
  const races = new Set();
  const simulation = await Simulation.create(watchedDevice(races), scenario);
  await simulation.step(2);
  await simulation.update({ ...scenario, bodies: scenario.bodies.slice(1) });
  await simulation.step(1);
  expect(await simulation.poll(true)).toBeUndefined();
  return [...races];
}

test('the proof finds the race in a pull that writes to the array it reads', async () => {
  const races = new Set();
  const simulation = await Simulation.create(watchedDevice(races), scenarioOf({ cells: [6, 6] }));
  const kernels = (layout) =>
    denseKernel('Naive', layout, (site) => site.setStored(1, site.neighbour([1, 0]).stored(1)));
  await simulation.use(({ store }) => store.run({ key: 'naive', kernels }));
  expect([...races]).toEqual(['Naive']);
});

describe.each(STREAMING_PATTERNS)('$id', (pattern) => {
  test('has no race in any pass, by its addresses', async () => {
    const options = { ...SMALL_BLOCKS, collision: 'bgk', start: 'equilibrium' };
    const flat = (method, rule = 'pressure') =>
      tunnel({
        cells: [25, 18],
        bodies: CROWDED,
        faces: { xMax: { kind: 'outlet', rule } },
        method: methodFor(pattern, { ...options, ...method }),
      });
    const schemes = FACE_SCHEMES.filter(({ id }) => !pattern.holdsMoments || !liesOnNodes(id));
    const scenarios = [
      // Each wall rule once, and each scheme of faces with a pressure outlet and with one other.
      ...WALL_RULES.map(({ id }, index) => flat({ walls: id, faces: schemes[index % schemes.length].id })),
      ...schemes.map(({ id }, index) =>
        flat({ faces: id }, OUTLET_RULES.filter((rule) => rule.id !== 'pressure')[index % 3].id),
      ),
      scenarioOf({
        cells: [30, 22],
        bodies: CROWDED.slice(0, 1),
        method: methodFor(pattern, { ...options, precision: pattern.needsWorkgroups ? 'f32' : 'f16' }),
      }),
      tunnel({
        cells: [13, 9, 4],
        bodies: CROWDED,
        faces: { zMin: SLIP, zMax: SLIP },
        method: methodFor(pattern, { ...options, lattice: 'D3Q27' }),
      }),
      scenarioOf({
        cells: [10, 10, 6],
        bodies: CROWDED.slice(0, 1),
        method: methodFor(pattern, { collision: 'bgk' }),
      }),
    ];
    for (const scenario of scenarios) expect(await racesIn(scenario)).toEqual([]);
  });

  test('gives the same flow when the adapter takes its work in reverse', async () => {
    const scenario = scenarioOf({
      cells: [40, 20],
      initial: { kind: 'crossed-waves', speed: 0.02 },
      method: methodFor(pattern, { collision: 'bgk', ...SMALL_BLOCKS }),
    });
    const [[forwards], [backwards]] = [
      await momentsAfter('webgpu', scenario, [5]),
      await momentsAfter('reversed', scenario, [5]),
    ];
    expect(velocityGap(forwards, backwards)).toBe(0);
  });

  if (pattern.needsWorkgroups) return;
  test('gives the same flow on three threads as on one', async () => {
    const scenario = tunnel({
      cells: [230, 130],
      faces: { xMax: { kind: 'outlet', rule: 'convective' } },
      method: methodFor(pattern, {
        start: 'equilibrium',
        precision: pattern.id.startsWith('esoteric') ? 'f16' : 'f32',
      }),
    });
    const [[one], [three]] = [
      await momentsAfter('cpu', scenario, [201]),
      await momentsAfter('threads', scenario, [201]),
    ];
    expect(velocityGap(one, three)).toBe(0);
  });
});
