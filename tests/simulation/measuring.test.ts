import { expect, test } from 'vitest';
import { PlainJavaScriptSolver } from '../../src/benchmark/plain-javascript.ts';
import { range } from '../../src/lbm/lattice.ts';
import { cautionsFor } from '../../src/scenario/advice.ts';
import { unitsOf } from '../../src/scenario/units.ts';
import { averagesOf } from '../../src/simulation/measure/coefficients.ts';
import { History } from '../../src/simulation/measure/history.ts';
import { readLines } from '../../src/simulation/measure/lines.ts';
import { spectrumOf } from '../../src/simulation/measure/spectrum.ts';
import { reportOf } from '../../src/simulation/report.ts';
import { PRODUCT_BACKENDS } from '../support/backends.ts';
import { scenarioOf, SLIP, start, tunnel, WALL } from '../support/flows.ts';

/** The averages of made-up coefficients, given against time in reference times. */
function averagesFor(duration, drag, lift) {
  const scenario = tunnel();
  const { referenceTime, referenceForce } = unitsOf(scenario);
  const history = new History();
  for (const t of range(25 * duration).map((sample) => (sample + 1) / 25)) {
    const load = { force: [drag(t) * referenceForce, lift(t) * referenceForce], torque: [0] };
    history.add({ time: t * referenceTime, loads: new Map([['disc', load]]), probes: new Map() }, true);
  }
  return averagesOf(history, scenario, 'disc');
}

test('means leave out the start, and cover whole shedding cycles', () => {
  const phase = (t) => 2 * Math.PI * 0.19 * t;
  const { cd, cl, strouhal, settled, since } = averagesFor(
    90,
    (t) => 1.4 + 3 * Math.exp(-t / 4) + 0.05 * Math.cos(2 * phase(t)),
    (t) => 0.2 + 0.5 * Math.sin(phase(t)),
  );
  expect(cd.mean).toBeCloseTo(1.4, 3);
  expect(cl.mean).toBeCloseTo(0.2, 3);
  expect(strouhal).toBeCloseTo(0.19, 4);
  expect(settled).toBe(true);
  expect(since).toBeGreaterThan(20 * unitsOf(tunnel()).referenceTime);
});

test('a drag that is still drifting is not settled, and its error bar shows the drift', () => {
  const { cd, settled, strouhal } = averagesFor(
    40,
    (t) => 2 - 0.02 * t,
    () => 0,
  );
  expect([settled, strouhal]).toEqual([false, null]);
  expect(cd.error).toBeGreaterThan(0.05);
});

test('too short a record gives no mean', () => {
  expect(
    averagesFor(
      3,
      () => 1,
      () => 0,
    ),
  ).toBeUndefined();
});

test('a spectrum peaks at a sine wave’s frequency and amplitude', () => {
  const times = range(1000).map((index) => index / 50);
  const { frequencies, amplitudes } = spectrumOf({
    times,
    values: times.map((t) => 3 + 0.7 * Math.sin(2 * Math.PI * 1.3 * t)),
  });
  // The peak falls between two bins, which costs up to a per cent of its height.
  expect(Math.abs(Math.max(...amplitudes) / 0.7 - 1)).toBeLessThan(0.011);
  expect(frequencies[amplitudes.indexOf(Math.max(...amplitudes))]).toBeCloseTo(1.3, 1);
});

test.each(PRODUCT_BACKENDS)(
  'on %s, forces are sampled evenly however the steps are batched',
  async (kind) => {
    const drags = async (batches) => {
      const simulation = await start(kind, tunnel({ length: 2, method: { walls: 'half-way' } }));
      for (const steps of batches) await simulation.step(steps);
      await simulation.poll();
      return simulation.history.samples.map(({ time, loads }) => [time, loads.get('disc').force[0]]);
    };
    const atOnce = await drags([700]);
    expect(atOnce).toHaveLength(350);
    expect(await drags([1, 2, 96, 601])).toEqual(atOnce);
  },
);

test('coefficients follow the direction of the stream', async () => {
  const [inlet, outlet] = [{ kind: 'inlet', speed: 0.05 }, { kind: 'outlet' }];
  const report = async (cells, center, faces) => {
    const simulation = await start(
      'cpu',
      tunnel({ cells, faces, bodies: [{ id: 'disc', shape: { kind: 'circle', center, radius: 4 } }] }),
    );
    await simulation.step(300);
    return (await reportOf(simulation)).bodies.disc;
  };
  const along = await report([60, 30], [20, 12], { yMax: SLIP });
  const upwards = await report([30, 60], [18, 20], { xMin: SLIP, xMax: SLIP, yMin: inlet, yMax: outlet });
  expect(along.cd).toBeGreaterThan(1);
  expect(upwards.cd).toBeCloseTo(along.cd, 2);
  expect(upwards.cl).toBeCloseTo(along.cl, 2);
});

test('a line profile reaches the walls, and a probe in a body has no pressure', async () => {
  const faces = { yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } };
  const simulation = await start('cpu', {
    ...scenarioOf({ cells: [8, 12], faces }),
    lines: [{ id: 'across', from: [4, 0], to: [4, 12] }],
  });
  await simulation.step(8000);
  const [{ points }] = await readLines(simulation);
  expect(points).toHaveLength(13);
  for (const { distance, velocity } of points) expect(velocity[0]).toBeCloseTo((0.05 * distance) / 12, 4);
  expect(await (await start('cpu', tunnel())).sample([[18, 14]])).toEqual([
    { velocity: [0, 0], pressure: null },
  ]);
});

test('a body gets a caution when it has too few cells or blocks the channel', () => {
  const cautions = (radius) => {
    const scenario = tunnel({
      cells: [200, 100],
      bodies: [{ id: 'disc', shape: { kind: 'circle', center: [50, 50], radius } }],
    });
    return cautionsFor(scenario, scenario.bodies[0]).join();
  };
  expect(cautions(3)).toMatch(/only 6 cells/);
  expect(cautions(8)).toBe('');
  expect(cautions(20)).toMatch(/blocks 40 %/);
});

test('the benchmark’s plain JavaScript yardstick is a working solver', () => {
  const solver = new PlainJavaScriptSolver(200, 80);
  solver.run(1000);
  expect(solver.momentumAt(48, 40)).toBeLessThan(0.1);
  expect(solver.momentumAt(40, 52)).toBeGreaterThan(1.05);
});
