import { expect, test } from 'vitest';
import { exportsFor } from '../../src/export/files.ts';
import { allenCahnWarnings } from '../../src/scenario/families/allen-cahn-advice.ts';
import { terminalSpeed } from '../../src/scenario/families/bubble-laws.ts';
import { withOneFluid, withRisingBubble } from '../../src/scenario/families/switching.ts';
import {
  tensionNumberOf,
  withFamilySettings,
  withTensionNumber,
} from '../../src/scenario/families/two-fluid-numbers.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { shownSensors } from '../../src/scenario/sensor-view.ts';
import { withReynolds } from '../../src/scenario/units.ts';
import { sceneScenario, SCENES } from '../../src/scenes/index.ts';
import { PHASE_FIELD_SCENES } from '../../src/scenes/with-two-fluids.ts';
import { readFamily } from '../../src/simulation/families/readings.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { latticeScenario } from '../../src/validation/cases/lattice-scenario.ts';
import { backend } from '../support/backends.ts';
import { disc, SAMPLES } from './samples.ts';

const start = async (input) => Simulation.create(await backend('cpu'), parseScenario(input));
const drifting = (shape, cells = [48, 48], rest = {}) =>
  latticeScenario({
    cells,
    viscosity: 0.05,
    speed: 0.01,
    initial: { kind: 'uniform', velocity: [0, 0.01] },
    family: { kind: 'allen-cahn', surfaceTension: 0, regions: [{ shape }] },
    ...rest,
  });

test('the read-outs are those of the shape, and follow it as it drifts', async () => {
  const simulation = await start(drifting(disc(24, 20, 12)));
  await simulation.step(200);
  const { riseSpeed, centroid, circularity, volume, backgroundVolume } = await readFamily(simulation);
  expect(riseSpeed).toBeCloseTo(0.01, 6);
  expect(centroid).toBeCloseTo(22, 1);
  expect(circularity).toBeCloseTo(1, 1.7);
  // The tanh profile of a convex edge holds π³ξ²/48 more than the sharp circle.
  expect(volume).toBeCloseTo(Math.PI * 144 + Math.PI ** 3 / 3, 0);
  expect(volume + backgroundVolume).toBeCloseTo(48 * 48, 2);

  await simulation.restart(parseScenario(drifting({ kind: 'box', center: [24, 24], size: [32, 16] })));
  expect((await readFamily(simulation)).circularity).toBeCloseTo(Math.sqrt(4 * Math.PI * 512) / 96, 1);
});

test('a slip face is a mirror for both lattices', async () => {
  const rising = (width, faces) => ({
    ...latticeScenario({
      cells: [width, 24],
      viscosity: 0.05,
      speed: 0.01,
      length: 12,
      acceleration: [0, -5e-5],
      faces,
    }),
    family: { ...SAMPLES['allen-cahn'].family, regions: [{ shape: disc(12, 12, 6) }] },
  });
  const phases = [];
  for (const input of [rising(24), rising(12, { xMin: { kind: 'slip' }, xMax: { kind: 'slip' } })]) {
    const simulation = await start(input);
    await simulation.step(150);
    phases.push(await simulation.use((solver) => readField(solver, 'phase')));
  }
  const leftHalf = phases[0].filter((_, cell) => cell % 24 < 12);
  expect(Math.max(...leftHalf.map((share, cell) => Math.abs(share - phases[1][cell])))).toBeLessThan(1e-5);
});

test('exports hold the phase and the read-outs, and no Knudsen sensor', async () => {
  const simulation = await start({
    ...SAMPLES['allen-cahn'],
    view: { field: 'knudsen', sensors: { show: 'all' } },
  });
  await simulation.step(120);
  const rowsOf = async (name) => {
    const pieces = await exportsFor(simulation.scenario)
      .find((file) => file.name === name)
      .contents({ A: simulation });
    return [...pieces]
      .join('')
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
  };
  const readOuts = await rowsOf('read-outs.csv');
  expect(readOuts.map(([time]) => time)).toEqual(['time (s)', '100', '120']);
  expect(Number(readOuts[2][readOuts[0].indexOf('rise speed (m/s)')])).toBeGreaterThan(0);
  const [header, first] = await rowsOf('fields.csv');
  expect([header.at(-1), first[header.indexOf('sensor (K/Kn)')]]).toEqual(['phase', '']);
  expect(Number((await rowsOf('probes.csv')).at(-1).at(-1))).toBeGreaterThan(0.9);
  expect(shownSensors(simulation.scenario).map(({ id }) => id)).toEqual(['vorticity', 'q', 'fakhari-lee']);
  expect((await rowsOf('sensors.csv'))[0].join()).not.toContain('knudsen');
});

test('any scene can be given two fluids, and one again', () => {
  for (const { id } of SCENES) {
    const two = parseScenario(withRisingBubble(sceneScenario(id)));
    expect(tensionNumberOf(two)).toBeCloseTo(10);
    expect(parseScenario(withOneFluid(two)).view.field).toBe('velocity');
  }
});

test('warnings begin outside the range of the scenes', () => {
  for (const { id } of PHASE_FIELD_SCENES) expect(allenCahnWarnings(sceneScenario(id))).toEqual([]);
  const swarm = sceneScenario('bubble-swarm');
  const texts = (scenario) =>
    allenCahnWarnings(scenario)
      .map(({ text }) => text)
      .join();
  expect(texts(withReynolds(swarm, 10_000))).toContain('too thin');
  expect(texts(withFamilySettings(swarm, { densityRatio: 1000 }))).toContain('so soft');
  expect(texts(withTensionNumber(swarm, 0.1))).toContain('Surface tension squeezes');
});

test('the terminal speed solves the drag law', () => {
  expect([5, 20, 50].map((reynolds) => terminalSpeed(reynolds, 1000).toFixed(3))).toEqual([
    '0.312',
    '0.548',
    '0.631',
  ]);
});
