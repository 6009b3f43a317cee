import { expect, test } from 'vitest';
import { waterEquilibrium } from '../../src/lbm/families/shallow-water/collision.ts';
import { D2Q9 } from '../../src/lbm/lattice.ts';
import { equilibrium, flowWith } from '../../src/lbm/moments.ts';
import { deepened } from '../../src/scenario/deepen.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { withWaterColumn } from '../../src/scenario/families/first-flows.ts';
import { cumulantViscosity, shallowWaterWarnings } from '../../src/scenario/families/shallow-water-advice.ts';
import { shallowWater } from '../../src/scenario/families/shallow-water.ts';
import { withFamilySettings } from '../../src/scenario/families/two-fluid-numbers.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { sceneScenario } from '../../src/scenes/index.ts';
import { describeDivergence } from '../../src/simulation/diagnosis.ts';
import { readFamily } from '../../src/simulation/families/readings.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { readFieldOrSensor } from '../../src/simulation/measure/sensors.ts';
import { latticeScenario } from '../../src/validation/cases/lattice-scenario.ts';
import { figure, largestGap, start } from '../support/flows.ts';
import { disc, SAMPLES } from './samples.ts';

const SAMPLE = parseScenario(SAMPLES['shallow-water']);

async function after(steps, scenario) {
  const simulation = await start('cpu', parseScenario(scenario));
  await simulation.step(steps);
  return simulation;
}

const levelsOf = (simulation) => simulation.use((solver) => readField(solver, 'level'));

test('central moments relax towards Zhou’s equilibrium', () => {
  const [fluid, h, g, u] = [{ lattice: D2Q9, incompressible: false, force: [0, 0] }, 1.7, 0.12, [0.1, -0.05]];
  const f = waterEquilibrium(fluid, equilibrium(D2Q9, flowWith(fluid, h - 1, u)), 'central', g);
  const squared = u[0] ** 2 + u[1] ** 2;
  D2Q9.velocities.forEach(([x, y], i) => {
    const along = x * u[0] + y * u[1];
    const moving = (x && y ? 0.25 : 1) * ((g * h) / 6 + along / 3 + along ** 2 / 2 - squared / 6);
    expect(f[i] + D2Q9.weights[i]).toBeCloseTo(
      h * (i === 0 ? 1 - (5 * g * h) / 6 - (2 * squared) / 3 : moving),
      14,
    );
  });
});

test('a shear wave decays at the viscosity that is stated for each collision, chosen during the run', async () => {
  const scenario = latticeScenario({
    cells: [4, 32],
    viscosity: 0.05,
    speed: 0.01,
    initial: { kind: 'shear-wave', speed: 0.01 },
    family: { kind: 'shallow-water', depth: 2, gravity: 0.1 },
  });
  const simulation = await after(0, scenario);
  for (const collision of ['central-moment', 'cumulant']) {
    await simulation.update(withMethod(simulation.scenario, { collision }));
    await simulation.step(20);
    const { energy } = await readFamily(simulation);
    await simulation.step(200);
    const measured = Math.log(energy / (await readFamily(simulation)).energy) / 400 / (Math.PI / 16) ** 2;
    const stated = collision === 'cumulant' ? cumulantViscosity(simulation.scenario) : 0.05;
    expect(Math.abs(figure(collision, measured / stated) - 1)).toBeLessThan(0.02);
  }
});

test('patterns in place give the waves of pulling', async () => {
  const expected = await levelsOf(await after(15, SAMPLE));
  for (const streaming of process.env.THOROUGH ? shallowWater.method.streaming : ['swap', 'aa'])
    expect(
      largestGap(await levelsOf(await after(15, withMethod(SAMPLE, { streaming }))), expected),
      streaming,
    ).toBeLessThan(1e-6);
});

test('still water stays still, and does not push a body that stands on a face', async () => {
  const pier = { id: 'pier', shape: disc(12, 0, 4) };
  const simulation = await after(50, {
    ...withFamilySettings(SAMPLE, { regions: [] }),
    fluid: { viscosity: 0.05 },
    bodies: [pier],
  });
  await simulation.poll();
  expect(Math.hypot(...(await levelsOf(simulation)))).toBeLessThan(1e-6);
  expect(Math.hypot(...simulation.history.latest.loads.get('pier').force)).toBeLessThan(1e-5);
});

test('the sensors of the velocity’s gradients see the waves', async () => {
  const simulation = await after(30, SAMPLE);
  for (const id of ['vorticity-sensor', 'q-sensor', 'fakhari-lee-sensor']) {
    const values = await simulation.use((solver) => readFieldOrSensor(solver, id));
    expect(values.every(Number.isFinite) && Math.max(...values) > 0.1, id).toBe(true);
  }
});

test('a column that is too high is warned of, and its failure explained', async () => {
  const scenario = withFamilySettings(SAMPLE, {
    gravity: 0.03,
    regions: [{ shape: disc(12, 12, 5), depth: 20 }],
  });
  expect(shallowWaterWarnings(scenario)).toMatchObject([
    { level: 'risky', text: expect.stringMatching(/run dry/) },
    { level: 'marginal', text: expect.stringMatching(/near a body/) },
  ]);
  const simulation = await after(200, scenario);
  expect(describeDivergence(simulation.plan, await simulation.poll(true))).toMatch(/ran nearly dry/);
});

test('its scene and first flow are in range, and it has no third dimension', () => {
  const scenes = [sceneScenario('dam-break'), parseScenario(withWaterColumn(sceneScenario('cylinder-wake')))];
  expect(scenes.flatMap(shallowWaterWarnings)).toEqual([]);
  expect(() => parseScenario(deepened(SAMPLE))).toThrow(/seen from above/);
});

test('a jet through a gap is foreseen, and read out once it outruns its waves', async () => {
  const harbour = withResolution(sceneScenario('dam-break'), 150);
  const behindWall = (depth) =>
    withFamilySettings(harbour, {
      regions: [{ shape: { kind: 'box', center: [0, 20], size: [71, 60], angle: 0 }, depth }],
    });
  const supercritical = async (scenario) => (await readFamily(await after(80, scenario))).supercriticalArea;
  for (const calm of [harbour, behindWall(0.65)]) {
    expect(shallowWaterWarnings(calm)).toEqual([]);
    expect(await supercritical(calm)).toBe(0);
  }
  expect(shallowWaterWarnings(behindWall(1))).toMatchObject([{ text: expect.stringContaining('jet') }]);
  expect(await supercritical(behindWall(1))).toBeGreaterThan(0);
});
