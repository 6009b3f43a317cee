import { expect, test } from 'vitest';
import { withResolution } from '../../src/scenario/grid.ts';
import { encodeLink } from '../../src/scenario/link.ts';
import { problemsOf } from '../../src/scenario/rules.ts';
import { scenarioOfLink, sceneScenario, SCENES } from '../../src/scenes/index.ts';
import { readFlow } from '../../src/simulation/field-values.ts';
import { figure, largestGap, start } from '../support/flows.ts';

/** The coarsest of a few grids that the scene can run on. */
function coarsened(scenario) {
  const { cells } = scenario.domain;
  const candidates = (cells.length === 3 ? [4, 2] : [2]).map((factor) =>
    withResolution(scenario, cells[0] / factor),
  );
  return candidates.find((candidate) => problemsOf(candidate).length === 0) ?? scenario;
}

async function latticeVelocity(kind, scenario) {
  const simulation = await start(kind, scenario);
  await simulation.step(21);
  const { velocity } = await simulation.use(readFlow);
  await simulation.dispose();
  return velocity.map((component) => component.map((u) => u / simulation.plan.units.speed));
}

// Compiling every scene's shaders on a software adapter takes minutes, so only THOROUGH=1 does. Each feature has its own
// test of the two backends.
const isPlain = ({ scenario }) => !scenario.refinement && !scenario.particles;
const isCompared = (scene) =>
  process.env.THOROUGH || scene === SCENES.find((other) => other.topic === scene.topic && isPlain(other));

test.each(SCENES)('the scene $id runs from its link', async (scene) => {
  const linked = scenarioOfLink(encodeLink(sceneScenario(scene.id)));
  expect(linked).toEqual(sceneScenario(scene.id));
  const cpu = await latticeVelocity('cpu', coarsened(linked));
  expect(cpu.every((component) => component.every((u) => Math.abs(u) < 0.5))).toBe(true);
  if (!isCompared(scene)) return;
  const webgpu = await latticeVelocity('webgpu', coarsened(linked));
  expect(
    figure('backends agree', Math.max(...cpu.map((component, axis) => largestGap(component, webgpu[axis])))),
  ).toBeLessThanOrEqual(3e-6);
});
