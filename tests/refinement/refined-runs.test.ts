import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../src/scenario/parse.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { startFrom, stateOf } from '../../src/simulation/comparison/sides.ts';
import { readFlow } from '../../src/simulation/field-values.ts';
import { forEachLeafCell, meshLevelsOf } from '../../src/simulation/refinement/read-levels.ts';
import { reportOf } from '../../src/simulation/report.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { Snapshot } from '../../src/simulation/snapshot.ts';
import { stir } from '../../src/simulation/stir.ts';
import { PERIODIC } from '../../src/validation/cases/lattice-scenario.ts';
import { unnestedBlocks } from '../../src/validation/measurements/mesh-history.ts';
import { backend } from '../support/backends.ts';
import { figure, largestGap, scenarioOf, SLIP, start, tunnel, WALL } from '../support/flows.ts';
import { watchedDevice } from '../support/races.ts';

const ON_NODES = { faces: 'regularized' };
const FOLLOWING = { levels: 3, follow: true, tolerance: 1, interval: 8 };

function wake(refinement, setup = {}) {
  return tunnel({
    viscosity: 0.01,
    probes: [{ id: 'behind', at: [25, 15] }],
    ...setup,
    method: { ...ON_NODES, ...setup.method },
    refinement,
  });
}

function ball(refinement, cells = [24, 12, 12]) {
  const scenario = tunnel({
    cells: [24, 12, 12],
    length: 4,
    viscosity: 0.02,
    faces: { zMin: SLIP, zMax: SLIP },
    bodies: [{ id: 'ball', shape: { kind: 'sphere', center: [7.2, 6.1, 5.9], radius: 2 } }],
    method: { ...ON_NODES, collision: 'regularized', rampTime: 60 },
    initial: { kind: 'rest' },
    refinement,
  });
  return { ...scenario, domain: { ...scenario.domain, cells } };
}

/** The velocity at the first corner of every leaf cell, level after level. */
function leafVelocities(simulation) {
  return simulation.use(async (solver) => {
    const values = [];
    for (const level of meshLevelsOf(solver)) {
      const { velocity } = await readFlow(level);
      forEachLeafCell(level, (_, [cell]) => values.push(...velocity.map((component) => component[cell])));
    }
    return values;
  });
}

async function after(kind, scenario, ...batches) {
  const simulation = await start(kind, scenario);
  for (const steps of batches) await simulation.step(steps);
  return simulation;
}

const blockCounts = ({ mesh }) => mesh.levels.map(({ corners }) => corners.length / mesh.extent.length);

describe('against the uniform grid of the finest level', () => {
  test.each(['bgk', 'regularized', 'cumulant'])(
    'force, torque and probes agree with %s, a sponge and a force',
    async (collision) => {
      const setup = {
        viscosity: 0.03,
        acceleration: [1e-5, 0],
        faces: { xMax: { kind: 'outlet', rule: 'pressure', sponge: 30 } },
        bodies: [{ id: 'disc', shape: { kind: 'circle', center: [18.2, 14.1], radius: 4.5 }, spin: 0.005 }],
        probes: [
          { id: 'skin', at: [13.7, 14.1] },
          { id: 'far', at: [55, 20] },
        ],
        method: { collision, rampTime: 200 },
        initial: { kind: 'rest' },
      };
      const refined = wake(
        { levels: 2, regions: [{ level: 1, shape: { kind: 'box', center: [25, 15], size: [44, 30] } }] },
        setup,
      );
      const uniform = { ...refined, refinement: undefined, domain: { ...refined.domain, cells: [140, 60] } };
      const [a, b] = [
        await reportOf(await after('cpu', refined, 700)),
        await reportOf(await after('cpu', uniform, 1400)),
      ];
      for (const key of ['cd', 'cl', 'torque'])
        expect(figure(key, a.bodies.disc[key] / b.bodies.disc[key])).toBeCloseTo(1, 1.5);
      expect(a.probes.skin.pressure / b.probes.skin.pressure).toBeCloseTo(1, 1.5);
      expect(a.probes.far.velocity[0] / b.probes.far.velocity[0]).toBeCloseTo(1, 1.5);
    },
  );

  test('the drag of a sphere agrees', async () => {
    const drag = async (scenario, steps) =>
      (await reportOf(await after('cpu', scenario, steps))).bodies.ball.cd;
    expect(
      figure(
        'sphere',
        (await drag(ball({ levels: 2 }), 150)) / (await drag(ball(undefined, [48, 24, 24]), 300)),
      ),
    ).toBeCloseTo(1, 1.4);
  });

  test('a plate that crosses an interface keeps the flow off its other side', async () => {
    const bodies = [{ id: 'plate', shape: { kind: 'box', center: [16, 10.3], size: [60, 0.05] } }];
    const scenario = scenarioOf({
      cells: [32, 24],
      faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } },
      bodies,
      method: ON_NODES,
      refinement: {
        levels: 3,
        bodies: false,
        regions: [{ level: 2, shape: { kind: 'circle', center: [16, 11], radius: 3 } }],
      },
    });
    const simulation = await after('cpu', scenario, 600);
    const [below, above] = await simulation.sample([
      [16, 9.5],
      [16, 17],
    ]);
    expect(Math.hypot(...below.velocity)).toBeLessThan(1e-5);
    expect(above.velocity[0]).toBeGreaterThan(0.01);
  });
});

describe('a mesh that follows the flow', () => {
  test('does not depend on how the steps are batched, nor on edits that leave the flow alone', async () => {
    const scenario = wake(FOLLOWING);
    const [whole, pieces] = [await after('cpu', scenario, 60), await after('cpu', scenario, 1, 6, 20)];
    await pieces.update({ ...scenario, view: { ...scenario.view, contrast: 2 } });
    await pieces.step(14);
    await pieces.update({ ...scenario, title: 'Another title' });
    await pieces.step(19);
    expect(blockCounts(whole)).not.toEqual(blockCounts(await after('cpu', scenario)));
    expect(await leafVelocities(pieces)).toEqual(await leafVelocities(whole));
  });

  test('goes on exactly from a checkpoint, a snapshot and a copy', async () => {
    const [scenario, device] = [wake(FOLLOWING), await backend('cpu')];
    const original = await after('cpu', scenario, 21);
    const saved = openCheckpoint(await saveCheckpoint(original));
    const others = [
      await startFrom(device, saved.scenario, saved),
      await startFrom(device, scenario, stateOf(original)),
    ];
    const snapshot = await Snapshot.take(original);
    await original.step(14);
    const wanted = await leafVelocities(original);
    await snapshot.restore(original, scenario);
    for (const simulation of [original, ...others]) {
      await simulation.step(14);
      expect(await leafVelocities(simulation)).toEqual(wanted);
    }
  });

  test('reports a full pool, and gives up the weakest tiles before a body', async () => {
    const [roomy, tight] = [
      await after('cpu', wake(FOLLOWING), 32),
      await after('cpu', wake({ ...FOLLOWING, blocks: 70 }), 32),
    ];
    expect(roomy.mesh.levels.map(({ dropped }) => dropped)).toEqual([0, 0, 0]);
    expect(tight.mesh.levels[2].dropped).toBeGreaterThan(0);
    expect(Math.max(...blockCounts(tight))).toBeLessThanOrEqual(70);
    expect(unnestedBlocks(tight.mesh)).toBe(0);
    expect((await reportOf(tight)).bodies.disc.cd / (await reportOf(roomy)).bodies.disc.cd).toBeCloseTo(1, 1);
  });

  test.each(['vorticity', 'q', 'fakhari-lee'])('can be driven by the %s sensor', async (sensor) => {
    const simulation = await after(
      'cpu',
      wake({ ...FOLLOWING, bodies: false, sensor, tolerance: sensor === 'fakhari-lee' ? 4 : 1 }),
      16,
    );
    expect(blockCounts(simulation)[1]).toBeGreaterThan(0);
    expect(await simulation.poll(true)).toBeUndefined();
  });
});

/** A software adapter takes seconds to compile the filter and a body's forces in 3D, so only a thorough run has those. */
const VORTICES_IN_SPACE = scenarioOf({
  cells: [12, 12, 12],
  method: { ...ON_NODES, collision: 'regularized', lattice: 'D3Q15', start: 'equilibrium' },
  initial: { kind: 'taylor-green-3d', speed: 0.05 },
  refinement: {
    levels: 2,
    filter: false,
    regions: [{ level: 1, shape: { kind: 'sphere', center: [4, 4, 4], radius: 1 } }],
  },
});

test.each([
  [
    '2D',
    wake(
      { ...FOLLOWING, levels: 2, tolerance: 4 },
      { cells: [48, 28], faces: { yMin: PERIODIC, yMax: PERIODIC } },
    ),
    24,
  ],
  ['3D', VORTICES_IN_SPACE, 6],
  ...(process.env.THOROUGH
    ? [
        ['2D, on three levels between walls', wake({ ...FOLLOWING, tolerance: 4 }), 24],
        ['3D, in a tunnel', ball({ levels: 2 }), 30],
      ]
    : []),
])('WebGPU agrees with the CPU in %s', async (_, scenario, steps) => {
  const [cpu, gpu] = [await after('cpu', scenario, steps), await after('webgpu', scenario, steps)];
  expect(blockCounts(gpu)).toEqual(blockCounts(cpu));
  expect(blockCounts(cpu).at(-1)).toBeGreaterThan(0);
  expect(figure('gap', largestGap(await leafVelocities(cpu), await leafVelocities(gpu)))).toBeLessThan(2e-6);
});

test('no pass of a step or of a regrid has a race, or leaves its buffers', async () => {
  const races = new Set();
  const scenario = scenarioOf({
    cells: [16, 14],
    faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } },
    bodies: [{ id: 'disc', shape: { kind: 'circle', center: [1.5, 4], radius: 1.2 } }],
    method: { ...ON_NODES, collision: 'bgk' },
    refinement: { ...FOLLOWING, levels: 2, interval: 1 },
  });
  const simulation = await Simulation.create(watchedDevice(races), scenario);
  const first = blockCounts(simulation);
  await simulation.step(3);
  expect(blockCounts(simulation)).not.toEqual(first);
  expect([...races]).toEqual([]);
});

test('random edits during a run leave a sound flow on a nested mesh whose cells tile the domain', async () => {
  const place = fc.tuple(fc.integer({ min: 8, max: 70 }), fc.integer({ min: 0, max: 30 }));
  const circle = fc.record({
    kind: fc.constant('circle'),
    center: place,
    radius: fc.constantFrom(0.3, 2, 4),
  });
  const stroke = fc.record({
    kind: fc.constant('stroke'),
    points: place.map(([x, y]) => [
      [x, y],
      [x + 9, y + 3],
    ]),
    radius: fc.constantFrom(0.05, 1),
  });
  const edit = fc.record({
    shapes: fc.array(fc.oneof(circle, stroke), { maxLength: 2 }),
    refinement: fc.record({
      levels: fc.integer({ min: 1, max: 4 }),
      bodies: fc.boolean(),
      follow: fc.boolean(),
      tolerance: fc.constant(16),
      blocks: fc.constantFrom(40, 300),
      regions: fc.array(fc.record({ shape: circle, level: fc.integer({ min: 1, max: 3 }) }), {
        maxLength: 2,
      }),
    }),
  });
  const base = wake({ levels: 2 }, { viscosity: 0.02 });
  const simulation = await start('cpu', base);
  for (const { shapes, refinement } of fc.sample(edit, {
    seed: 9,
    numRuns: Number(process.env.EDITS ?? 8),
  })) {
    const bodies = shapes.map((shape, index) => ({ id: `body ${index}`, shape }));
    await simulation.update(parseScenario(JSON.stringify({ ...base, bodies, refinement })));
    await stir(simulation, { at: [30, 15], radius: 3, velocity: [0, 0.05] });
    await simulation.step(21);
    expect(await simulation.poll(true)).toBeUndefined();
    expect((await leafVelocities(simulation)).every((u) => Math.abs(u) < 0.3)).toBe(true);
    if (simulation.mesh) expect(unnestedBlocks(simulation.mesh)).toBe(0);
    let area = 0;
    await simulation.use((solver) =>
      meshLevelsOf(solver).forEach((level) =>
        forEachLeafCell(level, () => (area += level.plan.map.spacing ** 2)),
      ),
    );
    expect(area).toBe(70 * 30);
  }
});

test('what cannot be refined is refused with its reason', () => {
  expect(() => tunnel({ refinement: {} })).toThrow(/needs faces on nodes.*method\.faces/);
  expect(() => wake({}, { method: { streaming: 'aa' } })).toThrow(/streams by pulling/);
  expect(() => scenarioOf({ cells: [30, 32], method: ON_NODES, refinement: {} })).toThrow(
    /periodic x axis needs a multiple of 4/,
  );
});
