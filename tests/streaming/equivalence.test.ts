// A cross-section; `eddylab validate streaming` runs every pair of pattern and collision.
import { describe, expect, test } from 'vitest';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { stir } from '../../src/simulation/stir.ts';
import { SETUPS, wavesIn } from '../../src/validation/cases/equivalence.ts';
import {
  figure,
  largestGap,
  momentsAfter,
  momentsOf,
  scenarioOf,
  SLIP,
  start,
  tunnel,
  velocityGap,
} from '../support/flows.ts';
import { methodFor, MOMENT_PATTERNS, POPULATION_PATTERNS, SMALL_BLOCKS } from '../support/patterns.ts';

const STEPS = [40, 41];

function expectEqual(results, references, name) {
  results.forEach((moments, index) => {
    expect(figure('equivalence u', velocityGap(moments, references[index])), name).toBeLessThanOrEqual(3e-6);
    expect(figure('equivalence rho', largestGap(moments[0], references[index][0])), name).toBeLessThanOrEqual(
      2e-5,
    );
  });
}

const pulledRuns = new Map();

/** The same scenario with pull, which many patterns have in common. */
function pulledAfter(kind, scenario, totals) {
  const pulled = withMethod(scenario, { streaming: 'pull' });
  const key = JSON.stringify([kind, pulled, totals]);
  if (!pulledRuns.has(key)) pulledRuns.set(key, momentsAfter(kind, pulled, totals));
  return pulledRuns.get(key);
}

/** A software adapter is slow at barriers, so the longer runs of the workgroup patterns are evaluated. */
const quickestFor = ({ needsWorkgroups }) => (needsWorkgroups ? 'f64' : 'cpu');
const kindsFor = ({ needsWorkgroups }) => (needsWorkgroups ? ['webgpu'] : ['cpu', 'webgpu']);

describe.each(STREAMING_PATTERNS)('$id', (pattern) => {
  test('equals pull in double precision, with bodies, a force and a moving wall', async () => {
    const method = methodFor(pattern, { collision: 'cumulant', ...SMALL_BLOCKS });
    const scenario = parseScenario(wavesIn({ ...SETUPS[1], ...SETUPS[2] }, method).scenario);
    const reference = await pulledAfter('f64', scenario, STEPS);
    for (const kind of kindsFor(pattern))
      expectEqual(await momentsAfter(kind, scenario, STEPS), reference, kind);
  });

  test('equals pull in 3D, on a grid that fills no whole workgroups', async () => {
    const setup = {
      ...SETUPS[3],
      cells: [14, 10, 6],
      bodies: [{ id: 'ball', shape: { kind: 'sphere', center: [7, 5, 1], radius: 2.6 } }],
    };
    const scenario = parseScenario(wavesIn(setup, methodFor(pattern, { collision: 'bgk' })).scenario);
    expectEqual(
      await momentsAfter(quickestFor(pattern), scenario, [20, 21]),
      await pulledAfter('cpu', scenario, [20, 21]),
    );
  });
});

describe.each(MOMENT_PATTERNS)('$id', (pattern) => {
  const kind = quickestFor(pattern);

  test('has the slip faces, open faces and forces of pull, through an edit and a stir', async () => {
    const run = async (streaming) => {
      const bodies = [
        { id: 'disc', shape: { kind: 'circle', center: [18.2, 14.1], radius: 4.5 }, spin: 0.005 },
      ];
      const scenario = tunnel({
        bodies,
        faces: { xMax: { kind: 'outlet', rule: 'pressure' } },
        method: { ...methodFor(pattern), streaming, faces: 'moments' },
      });
      const simulation = await start(kind, scenario);
      await simulation.step(61);
      await simulation.update({
        ...scenario,
        fluid: { ...scenario.fluid, viscosity: 0.02 },
        bodies: [{ ...scenario.bodies[0], spin: 0 }],
      });
      await simulation.step(20);
      await stir(simulation, { at: [32, 15], radius: 5, velocity: [0, 0.05] });
      await simulation.step(20);
      await simulation.poll();
      return [await momentsOf(simulation), simulation.history.latest.loads.get('disc').force];
    };
    const [[own, force], [pulled, pulledForce]] = [await run(pattern.id), await run('pull')];
    expectEqual([own], [pulled]);
    expect(largestGap(force, pulledForce) / pulledForce[0]).toBeLessThan(1e-4);
  });

  // An outlet copies populations from inside, which here have lost their ghost modes.
  test('stays near pull with the usual outlet', async () => {
    const scenario = tunnel({ faces: { yMax: SLIP }, method: methodFor(pattern) });
    const [[own], [pulled]] = [
      await momentsAfter(kind, scenario, [150]),
      await pulledAfter('cpu', scenario, [150]),
    ];
    expect(figure('moments against pull with an outlet', velocityGap(own, pulled) / 0.05)).toBeLessThan(0.01);
  });
});

test('a flow that is handed from each pattern to the next is the flow of pull', async () => {
  const scenario = scenarioOf({
    cells: [38, 22],
    bodies: SETUPS[0].bodies.slice(0, 1),
    initial: { kind: 'crossed-waves', speed: 0.02, drift: 0.04 },
    method: { collision: 'regularized', walls: 'half-way' },
  });
  const [relay, steady] = [await start('f64', scenario), await start('cpu', scenario)];
  for (const pattern of [...STREAMING_PATTERNS.toReversed(), STREAMING_PATTERNS.at(-1)]) {
    const changed = withMethod(scenario, methodFor(pattern));
    await relay.update(changed);
    await steady.update(withMethod(changed, { streaming: 'pull' }));
    await Promise.all([relay.step(3), steady.step(3)]);
  }
  expectEqual([await momentsOf(relay)], [await momentsOf(steady)]);
});

test.each([
  ['16 bits', { precision: 'f16', streaming: 'esoteric-pull' }, 0],
  ['absolute storage', { storage: 'absolute', streaming: 'shift' }, 0],
  ['moments', methodFor(MOMENT_PATTERNS[0]), 1e-7],
])('a checkpoint of %s goes on as the run does', async (_name, method, tolerance) => {
  const simulation = await start('cpu', tunnel({ method }));
  await simulation.step(33);
  const { scenario, start: from } = openCheckpoint(await saveCheckpoint(simulation));
  const resumed = await Simulation.create(simulation.backend, scenario, from);
  await Promise.all([simulation.step(20), resumed.step(20)]);
  expect(velocityGap(await momentsOf(resumed), await momentsOf(simulation))).toBeLessThanOrEqual(tolerance);
});

test.each(POPULATION_PATTERNS)(
  '$id in 16 bits stays within a hundredth of the speed of 32, in a tunnel',
  async (pattern) => {
    const scenario = tunnel({ method: methodFor(pattern) });
    const kind = ['pull', 'aa'].includes(pattern.id) ? 'webgpu' : 'cpu';
    const [[halves], [singles]] = [
      await momentsAfter(kind, withMethod(scenario, { precision: 'f16' }), [201]),
      await momentsAfter('cpu', scenario, [201]),
    ];
    expect(figure('f16 against f32', velocityGap(halves, singles) / 0.05)).toSatisfy(
      (gap) => gap > 1e-5 && gap < 0.01,
    );
  },
);
