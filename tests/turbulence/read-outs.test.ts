import { describe, expect, test } from 'vitest';
import { exportsFor } from '../../src/export/files.ts';
import { atOnce } from '../../src/geometry/stages.ts';
import { createGrid, forEachCell, wrappedCellAt } from '../../src/lbm/grid.ts';
import { combinations } from '../../src/lbm/lattice.ts';
import { TURBULENCE_FIELDS } from '../../src/lbm/turbulence/fields.ts';
import { withStatistics, withView } from '../../src/scenario/edits.ts';
import { Display } from '../../src/simulation/display/display.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { energySpectrumOf } from '../../src/simulation/turbulence/energy-spectrum.ts';
import { readMeansAt, readStatistics } from '../../src/simulation/turbulence/read-statistics.ts';
import { readTurbulence } from '../../src/simulation/turbulence/summary.ts';
import { figure, momentsOf, scenarioOf, start, sum, tunnel, WALL } from '../support/flows.ts';

const STATIC = { collision: 'bgk', subgrid: 'smagorinsky', smagorinsky: { constant: 0.5 } };

describe('the energy spectrum', () => {
  const spectrumOf = (size, periodic, components, isSolid = () => false) => {
    const grid = createGrid(size, periodic);
    const [mask, velocity] = [new Uint32Array(grid.cells), size.map(() => new Float64Array(grid.cells))];
    forEachCell(grid, (position, cell) => {
      const angles = position.map((place, axis) => (2 * Math.PI * place) / size[axis]);
      mask[cell] = Number(isSolid(position));
      if (!mask[cell]) components(...angles).forEach((value, axis) => (velocity[axis][cell] = value));
    });
    const { wavenumbers, energies, axis } = atOnce(energySpectrumOf({ grid, spacing: 0.5 }, mask, velocity));
    return { axis, step: wavenumbers[0], bins: energies.map((energy) => energy * wavenumbers[0]) };
  };

  test('puts each wave of a box into its shell, whatever the number of cells', () => {
    const waves = (x, y, z) => [7 + Math.sin(3 * y + 4 * z), 2 * Math.cos(2 * x), 3 * Math.sin(x)];
    const { axis, step, bins } = spectrumOf([11, 11, 11], [true, true, true], waves);
    expect([axis, step]).toEqual([undefined, (2 * Math.PI) / 5.5]);
    bins.forEach((energy, bin) => expect(energy).toBeCloseTo([9 / 4, 1, 0, 0, 1 / 4][bin] ?? 0, 12));
  });

  test('goes along a periodic axis between walls', () => {
    const { axis, bins } = spectrumOf([30, 12], [false, true], (x, y) => [x + Math.sin(2 * y), 0]);
    expect(axis).toBe(1);
    bins.forEach((energy, bin) => expect(energy).toBeCloseTo(bin === 1 ? 1 / 4 : 0, 12));
  });

  test('keeps the energy of a wave in a tunnel, and takes none from the edge of a body', () => {
    const isSolid = ([x, y]) => x > 10 && x < 20 && y < 3;
    const { bins } = spectrumOf([100, 6], [false, false], (x) => [5, Math.sin(12.5 * x)], isSolid);
    expect(sum(bins)).toBeCloseTo(1 / 4, 3);
    expect(sum(bins.slice(9, 15))).toBeCloseTo(1 / 4, 3);
  });
});

test('the effective relaxation time is that of the filtered populations', async () => {
  const initial = { kind: 'double-shear-layer', speed: 0.05, steepness: 8, perturbation: 0.8 };
  const simulation = await start(
    'cpu',
    withStatistics(
      scenarioOf({ cells: [64, 64], viscosity: 0.01, initial, method: { collision: 'bgk' } }),
      {},
    ),
  );
  await simulation.step(150);
  const [, u, v, , shear] = await momentsOf(simulation);
  const { grid } = simulation.plan.map;
  // Latt's Eq. 8.23, from the stress that the populations hold.
  const exact = [];
  forEachCell(grid, ([x, y]) => {
    const box = combinations([-1, 0, 1], 2).map(([dx, dy]) => wrappedCellAt(grid, [x + dx, y + dy]));
    const mean = (of) => sum(box.map(of)) / box.length;
    const reynolds = mean((cell) => u[cell] * v[cell]) - mean((cell) => u[cell]) * mean((cell) => v[cell]);
    exact.push({ reynolds, stress: mean((cell) => shear[cell]) });
  });
  const field = await simulation.use((solver) => readField(solver, 'effective-relaxation'));
  // Weighted by the stress, since the quotient has poles where that vanishes.
  const errors = exact.map(({ reynolds, stress }, cell) => field[cell] * stress - reynolds);
  const size = Math.hypot(...exact.map(({ reynolds }) => reynolds));
  expect(figure('Latt', Math.hypot(...errors) / size)).toBeLessThan(0.05);
  const fit =
    sum(exact.map(({ reynolds, stress }) => reynolds * stress)) / sum(exact.map(({ stress }) => stress ** 2));
  expect(
    Math.abs(figure('Latt fit', ((await readTurbulence(simulation)).effectiveRelaxation - 1) / fit - 1)),
  ).toBeLessThan(0.3);
  await simulation.dispose();
});

test.each(['cpu', 'webgpu'])('the summary of a shear wave is the exact one on %s', async (kind) => {
  const [speed, k, viscosity] = [0.05, (2 * Math.PI) / 64, 0.001];
  const initial = { kind: 'shear-wave', speed };
  const simulation = await start(kind, scenarioOf({ cells: [4, 64], viscosity, initial, method: STATIC }));
  await simulation.step(0);
  const { viscosityRatio, constant, turbulentEnergy, resolvedShare } = await readTurbulence(simulation);
  const peak = 0.25 * speed * k;
  expect(viscosityRatio.largest / (peak / viscosity)).toBeCloseTo(1, 1);
  expect(viscosityRatio.mean / viscosityRatio.largest).toBeCloseTo(2 / Math.PI, 2);
  expect(constant).toBeCloseTo(0.5, 5);
  expect(turbulentEnergy / (speed ** 2 / 4)).toBeCloseTo(1, 4);
  expect((turbulentEnergy * (1 / resolvedShare - 1)) / (0.5 * (peak / 0.094) ** 2)).toBeCloseTo(1, 1);
  await simulation.dispose();
});

test('on a refined grid each place counts once, with the eddy viscosity of its finest level', async () => {
  const scenario = scenarioOf({
    cells: [8, 32],
    viscosity: 0.1,
    faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [0.064, 0] } },
    method: { ...STATIC, faces: 'regularized' },
    refinement: { levels: 2, regions: [{ level: 1, shape: { kind: 'box', center: [4, 6], size: [8, 12] } }] },
  });
  const simulation = await start('cpu', scenario);
  await simulation.step(6000);
  const fineHeight = await simulation.use(({ levels: [, { layout }] }) => {
    const rows = Array.from({ length: 65 }, (_, row) => layout.cellAt(0, row, 0));
    return (rows.filter((cell) => cell >= 0 && !(layout.mask[cell] & 1)).length - 1) / 64;
  });
  const { mean, largest } = (await readTurbulence(simulation)).viscosityRatio;
  expect(largest / ((0.25 * 0.002) / 0.1)).toBeCloseTo(1, 1);
  expect(mean / largest).toBeCloseTo(1 - 0.75 * fineHeight, 1);
  await simulation.dispose();
});

test('fields, points and exports give the same means', async () => {
  const lines = [{ id: 'across', from: [24.5, 19.5], to: [26.5, 19.5] }];
  const scenario = {
    ...tunnel({ viscosity: 0.002, method: STATIC }),
    lines,
    statistics: { from: 0, interval: 2 },
  };
  const simulation = await start('cpu', scenario);
  await simulation.step(40);
  const cell = 70 * 19 + 24;
  const { velocity, reynoldsStress, subgridEnergy } = await simulation.use(readStatistics);
  const [uu, uv, vv] = reynoldsStress.map((plane) => plane[cell]);
  const field = async (id) => (await simulation.use((solver) => readField(solver, id)))[cell];
  expect((await field('turbulent-energy')) / ((uu + vv) / 2)).toBeCloseTo(1, 5);
  expect((await field('reynolds-stress')) / uv).toBeCloseTo(1, 5);
  expect(await field('mean-velocity')).toBeCloseTo(Math.hypot(velocity[0][cell], velocity[1][cell]), 6);
  expect(await field('resolved-share')).toBeCloseTo(1 / (1 + (2 * subgridEnergy[cell]) / (uu + vv)), 2);

  const [inside, point] = await simulation.use((solver) =>
    readMeansAt(solver, [[18.2, 14.1], lines[0].from]),
  );
  expect(inside).toBeUndefined();
  expect(point.reynoldsStress[1] / uv).toBeCloseTo(1, 5);

  const columnOf = async (name, header) => {
    const file = exportsFor(scenario).find((candidate) => candidate.name === name);
    const [headers, ...rows] = [...(await file.contents({ A: simulation }))].join('').trim().split('\r\n');
    return rows.map((row) => Number(row.split(',')[headers.split(',').indexOf(header)]));
  };
  expect((await columnOf('fields.csv', 'Reynolds stress xy (m^2/s^2)'))[cell] / uv).toBeCloseTo(1, 5);
  expect((await columnOf('lines.csv', 'Reynolds stress xy (m^2/s^2)'))[0] / uv).toBeCloseTo(1, 5);
  const ratio = (await columnOf('fields.csv', 'eddy viscosity (m^2/s)'))[cell] / 0.002;
  expect(ratio / (await field('eddy-viscosity'))).toBeCloseTo(1, 5);
  expect(sum(await columnOf('spectrum.csv', 'energy (m^3/s^2)'))).toBeGreaterThan(0);
  await simulation.dispose();
});

test.each([
  ['a uniform grid', undefined],
  ...(process.env.THOROUGH ? [['a refined one', { levels: 2 }]] : []),
])('every field is drawn alike by both backends, on %s', async (_, refinement) => {
  const method = { collision: 'bgk', subgrid: 'van-driest', faces: 'regularized' };
  const scenario = withStatistics(tunnel({ viscosity: 0.005, method, refinement }), { interval: 2 });
  const drawnBy = async (kind) => {
    const simulation = await start(kind, scenario);
    const [display, values] = [new Display(simulation), []];
    await simulation.step(20);
    for (const { id } of TURBULENCE_FIELDS) {
      await simulation.update(withView(scenario, { field: id }));
      await display.advance(0);
      values.push(await display.valueAt([21, 20.5]));
    }
    display.destroy();
    await simulation.dispose();
    return values;
  };
  const [cpu, gpu] = [await drawnBy('cpu'), await drawnBy('webgpu')];
  cpu.forEach((value, field) => expect(gpu[field] / value, TURBULENCE_FIELDS[field].id).toBeCloseTo(1, 2));
});
