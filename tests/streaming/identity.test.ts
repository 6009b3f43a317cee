// Each pattern really is that algorithm: its memory, its passes and its freedom from races.
import { describe, expect, test } from 'vitest';
import { ReferenceBackend } from '../../src/backend/reference/reference-backend.ts';
import { bytesMoved } from '../../src/benchmark/patterns.ts';
import { benchmarkScenario } from '../../src/benchmark/contestants.ts';
import { FACE_SCHEMES } from '../../src/lbm/boundary/node-faces.ts';
import { OUTLET_RULES } from '../../src/lbm/boundary/outlets.ts';
import { WALL_RULES } from '../../src/lbm/boundary/wall-rules.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { figure, momentsAfter, scenarioOf, SLIP, start, tunnel, velocityGap } from '../support/flows.ts';

/** Words stored and moved for Q populations, and passes a step. */
const COSTS = {
  pull: (q) => ({ stored: 2 * q, moved: 2 * q, passes: () => 1 }),
  aa: (q) => ({ stored: q, moved: 2 * q, passes: () => 1 }),
  swap: (q) => ({ stored: q, moved: 3 * q - 1, passes: (dimension) => 2 ** dimension }),
};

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

/** The passes in which one invocation writes what another touches. */
async function racesIn(scenario) {
  const races = new Set();
  let [name, touched] = ['', new Map()];
  const device = new ReferenceBackend({
    beginPass: (pass) => ([name, touched] = [pass.kernel.program.name, new Map()]),
    access(kind, array, index, invocation) {
      if (kind === 'atomicAdd') return;
      if (!touched.has(array)) touched.set(array, new Map());
      const record = touched.get(array).get(index) ?? { first: invocation, shared: false, written: false };
      record.shared ||= record.first !== invocation;
      record.written ||= kind === 'store';
      touched.get(array).set(index, record);
      if (record.shared && record.written) races.add(name);
    },
  });
  const simulation = await Simulation.create(device, scenario);
  await simulation.step(3);
  await simulation.update({ ...scenario, bodies: scenario.bodies.slice(1) });
  return [...races];
}

describe.each(STREAMING_PATTERNS)('$id', ({ id: streaming }) => {
  test.each([
    ['D2Q9', [64, 48]],
    ['D3Q19', [24, 20, 32]],
    ['D3Q27', [24, 20, 32]],
  ])('stores, moves and dispatches what the algorithm does on %s', async (lattice, cells) => {
    const simulation = await start(
      'webgpu',
      scenarioOf({ cells, initial: { kind: 'rest' }, method: { collision: 'bgk', streaming, lattice } }),
    );
    const solver = await simulation.use((current) => current);
    const { stored, moved, passes } = COSTS[streaming](Number(lattice.slice(3)));
    const maskBytes = cells.length === 2 ? 2 : 4;
    expect((solver.store.bytes / solver.store.grid.cells - maskBytes) / (4 * stored)).toSatisfy(
      (ratio) => ratio >= 1 && ratio < 1.05,
    );
    expect(bytesMoved(solver) - 4 * moved).toSatisfy((extra) => extra >= 0 && extra <= maskBytes);
    for (const { plain } of solver.passes)
      expect(plain.filter(({ count }) => count !== 0)).toHaveLength(passes(cells.length));
  });

  test('gives the same flow when the adapter takes the cells in reverse', async () => {
    const scenario = tunnel({ method: { streaming } });
    const [[forwards], [backwards]] = [
      await momentsAfter('webgpu', scenario, [51]),
      await momentsAfter('reversed', scenario, [51]),
    ];
    expect(velocityGap(forwards, backwards)).toBe(0);
  });

  test('gives the same flow on three threads as on one', async () => {
    const scenario = tunnel({
      cells: [230, 130],
      faces: { xMax: { kind: 'outlet', rule: 'convective' } },
      method: { streaming },
    });
    const [[one], [three]] = [
      await momentsAfter('cpu', scenario, [1501]),
      await momentsAfter('threads', scenario, [1501]),
    ];
    expect(velocityGap(one, three)).toBe(0);
  });

  test('has no race in any pass, by its addresses', async () => {
    const flat = (method, rule = 'pressure') =>
      tunnel({
        cells: [24, 14],
        bodies: CROWDED,
        faces: { xMax: { kind: 'outlet', rule } },
        method: { streaming, ...method },
      });
    const scenarios = [
      ...WALL_RULES.map(({ id }) => flat({ walls: id })),
      ...FACE_SCHEMES.flatMap(({ id }) => OUTLET_RULES.map((rule) => flat({ faces: id }, rule.id))),
      scenarioOf({ cells: [60, 40], bodies: CROWDED.slice(0, 1), method: { streaming } }),
      tunnel({
        cells: [18, 10, 4],
        bodies: CROWDED,
        faces: { zMin: SLIP, zMax: SLIP },
        method: { streaming, lattice: 'D3Q27' },
      }),
    ];
    for (const scenario of scenarios) expect(await racesIn(scenario)).toEqual([]);
  });
});

test('AA holds at most 40 bytes a cell with a cylinder on 1024 × 512', async () => {
  const simulation = await start(
    'webgpu',
    { ...benchmarkScenario([1024, 512], { streaming: 'aa' }), initial: { kind: 'rest' } },
    () => [],
  );
  expect(figure('AA bytes', simulation.bytes / (1024 * 512))).toBeLessThanOrEqual(40);
});

test('the coloured swap refuses an odd periodic extent', () => {
  expect(() => scenarioOf({ cells: [16, 13], method: { streaming: 'swap' } })).toThrow(
    /even number of cells .* y has 13/,
  );
});
