import { expect, test } from 'vitest';
import { deepened } from '../../src/scenario/deepen.ts';
import { problemsOf } from '../../src/scenario/rules.ts';
import { sceneScenario, SCENES } from '../../src/scenes/index.ts';
import { coefficientsFor } from '../../src/simulation/measure/coefficients.ts';
import { figure, start, tunnel } from '../support/flows.ts';

const FLAT = SCENES.map(({ id }) => sceneScenario(id)).filter(
  ({ domain, family }) => domain.size.length === 2 && family?.kind !== 'shallow-water',
);

test.each(FLAT)('$title can be made 3D, at a size that a processor moves', (flat) => {
  const scene = deepened(flat);
  expect(problemsOf(scene)).toEqual([]);
  expect(scene.domain.cells.reduce((product, count) => product * count)).toBeLessThan(330_000);
});

test('a scene that is made 3D keeps its drag coefficient', async () => {
  const flat = tunnel({ method: { collision: 'trt' } });
  const drags = [];
  for (const scenario of [flat, deepened(flat)]) {
    const simulation = await start('cpu', scenario);
    await simulation.step(100);
    await simulation.poll();
    drags.push(coefficientsFor(scenario)(simulation.history.latest.loads.get('disc')).cd);
  }
  expect(figure('3D over 2D drag', drags[1] / drags[0])).toBeCloseTo(1, 2);
});
