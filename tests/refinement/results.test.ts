import { describe, expect, test } from 'vitest';
import { exportsFor } from '../../src/export/files.ts';
import { withView } from '../../src/scenario/edits.ts';
import { startFrom } from '../../src/simulation/comparison/sides.ts';
import { reportOf } from '../../src/simulation/report.ts';
import { settle, warmStart } from '../../src/simulation/warm-start.ts';
import { backend } from '../support/backends.ts';
import { figure, scenarioOf, SLIP, start, sum, tunnel, WALL } from '../support/flows.ts';

/** A patch across a periodic face, in one wavelength of Taylor–Green vortices. */
const VORTICES = scenarioOf({
  cells: [32, 32],
  initial: { kind: 'taylor-green', speed: 0.02 },
  method: { faces: 'regularized' },
  refinement: { regions: [{ level: 2, shape: { kind: 'circle', center: [30, 12], radius: 3 } }] },
});

async function exported(simulation, name) {
  const file = exportsFor(simulation.scenario).find((each) => each.name === name);
  return Buffer.concat([...(await file.contents({ A: simulation }))].map((piece) => Buffer.from(piece)));
}

function vtkArrays(bytes) {
  const first = bytes.indexOf('_', bytes.indexOf('<AppendedData')) + 1;
  const declared = bytes.toString('latin1', 0, first).matchAll(/type="(\w+)" Name="(\w+)".* offset="(\d+)"/g);
  const TYPES = { Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };
  return Object.fromEntries(
    [...declared].map(([, type, name, offset]) => {
      const at = first + Number(offset);
      return [
        name,
        new TYPES[type](new Uint8Array(bytes.subarray(at + 4, at + 4 + bytes.readUInt32LE(at))).buffer),
      ];
    }),
  );
}

test('the exported levels tile the domain, with the flow that probes read, and the report counts them', async () => {
  const simulation = await start('cpu', VORTICES);
  await simulation.step(20);
  const { position, velocity, sensor, connectivity, level, offsets } = vtkArrays(
    await exported(simulation, 'levels.vtu'),
  );
  const sideOf = (cell, axis) =>
    position[3 * connectivity[4 * cell + 3] + axis] - position[3 * connectivity[4 * cell] + axis];
  expect(offsets.at(-1)).toBe(connectivity.length);
  expect(new Set(level)).toEqual(new Set([0, 1, 2]));
  expect(level.every((own, cell) => sideOf(cell, 0) === 2 ** -own && sideOf(cell, 1) === 2 ** -own)).toBe(
    true,
  );
  expect(sum([...level].map((own) => 4 ** -own))).toBe(32 * 32);

  const rows = (await exported(simulation, 'levels.csv')).toString().trim().split('\r\n');
  expect(rows.shift()).toMatch(/^x \(m\),y \(m\),velocity x.*,solid,level$/);
  const points = rows.map((row) => row.split(',').map(Number));
  expect(points.flatMap(([x, y]) => [x, y, 0])).toEqual([...position]);
  const probed = await simulation.sample(points.map(([x, y]) => [x, y]));
  expect(
    Math.max(...probed.map((read, point) => Math.abs(read.velocity[0] - velocity[3 * point]))),
  ).toBeLessThan(1e-4);

  // The vortices repeat after half the domain, so the finest level's sensor must be the base grid's over there.
  const sensorAt = (...wanted) =>
    sensor[points.findIndex((row) => [row[0], row[1], row.at(-1)].join() === wanted.join())];
  expect(sensorAt(28, 12, 2) / sensorAt(12, 28, 0)).toBeCloseTo(1, 1);

  const { mesh } = await reportOf(simulation);
  expect(sum(mesh.levels.map(({ cells, spacing }) => cells * spacing ** 2))).toBe(32 * 32);
  expect(mesh.costShare * 128 ** 2 * 4 * 20).toBeCloseTo(simulation.updates, 6);
});

test('the enstrophy over all levels follows theory, at steps that do not depend on the batches', async () => {
  const simulation = await start('cpu', withView(VORTICES, { plot: 'enstrophy' }));
  for (const steps of [5, 11, 0, 50]) await simulation.step(steps);
  const k = (2 * Math.PI) / 32;
  expect(simulation.history.enstrophy.map(({ time }) => time)).toEqual([0, 16, 32, 48, 64]);
  for (const { time, value } of simulation.history.enstrophy) {
    const exact = ((0.02 * k * 32) ** 2 / 2) * Math.exp(-4 * VORTICES.fluid.viscosity * k ** 2 * time);
    expect(figure('enstrophy', value / exact)).toBeCloseTo(1, 1.4);
  }
});

test('with faces on nodes, an outlet holds a uniform stream at zero pressure', async () => {
  const scenario = tunnel({
    cells: [24, 10],
    bodies: [],
    faces: { yMax: SLIP },
    method: { faces: 'regularized' },
  });
  const simulation = await start('cpu', scenario);
  await simulation.step(300);
  const [{ pressure }] = await simulation.sample([[12, 5]]);
  expect(Math.abs(pressure) / 0.05 ** 2).toBeLessThan(1e-3);
});

describe('a warm start', () => {
  const cavity = (cells, reynolds, collision = 'trt') =>
    scenarioOf({
      cells: [cells, cells],
      length: cells,
      speed: 0.1,
      viscosity: (0.1 * cells) / reynolds,
      faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [0.1, 0] } },
      method: { collision },
    });

  test('reaches the steady flow for less work', async () => {
    const [scenario, device] = [cavity(64, 100), await backend('cpu')];
    const { stages, state } = await warmStart(device, scenario);
    expect(stages).toMatchObject([16, 32].map((n) => ({ cells: [n, n], outcome: 'settled' })));
    const [warm, cold] = [await startFrom(device, scenario, state), await start('cpu', scenario)];
    expect([await settle(warm), await settle(cold)]).toEqual(['settled', 'settled']);
    const work = warm.updates + sum(stages.map(({ updates }) => updates));
    expect(figure('warm over cold', work / cold.updates)).toBeLessThan(0.6);
    const [[a], [b]] = [await warm.sample([[32, 28]]), await cold.sample([[32, 28]])];
    expect(a.velocity[0] / b.velocity[0]).toBeCloseTo(1, 2);
  });

  test('says which grids diverge or never settle, and refuses a grid that has no coarser one', async () => {
    const device = await backend('cpu');
    expect(await warmStart(device, cavity(32, 1e5, 'bgk'))).toEqual({
      stages: [expect.objectContaining({ outcome: 'diverged' })],
    });
    const accelerated = scenarioOf({ cells: [32, 32], length: 10, acceleration: [1e-6, 0] });
    expect((await warmStart(device, accelerated)).stages.at(-1).outcome).toBe('unsteady');
    await expect(warmStart(device, cavity(20, 100))).rejects.toThrow(/too coarse for a warm start/);
  });
});
