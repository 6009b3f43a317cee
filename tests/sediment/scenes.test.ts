import { expect, test } from 'vitest';
import { applyOverrides } from '../../src/cli/overrides.ts';
import { distanceToSolid } from '../../src/geometry/distance.ts';
import { rescaled } from '../../src/scenario/edits.ts';
import { swirlOf, withSwirl } from '../../src/scenario/injector.ts';
import { encodeLink } from '../../src/scenario/link.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { withNewSediment } from '../../src/scenario/sediment-edits.ts';
import { grainOf } from '../../src/scenario/sediment.ts';
import { scenarioOfLink, sceneScenario } from '../../src/scenes/index.ts';

test('the swirl is kept by a link, an override and a change of scale', () => {
  const injector = withSwirl(sceneScenario('swirl-injector'), 0.4);
  expect(swirlOf(scenarioOfLink(encodeLink(injector)))).toBe(0.4);
  expect(swirlOf(rescaled(injector, 3, 1))).toBe(0.4);
  const straight = applyOverrides(injector, ['injector.swirl=0']);
  expect([swirlOf(straight), straight.bodies.length]).toEqual([0, injector.bodies.length]);
});

test('swirl moves a hole off the axis', () => {
  const isOpen = (swirl, y) =>
    distanceToSolid(withSwirl(sceneScenario('swirl-injector'), swirl).bodies[0]).at([
      0.017,
      0.041 + y,
      0.054,
    ]) > 0;
  expect([isOpen(0, 0), isOpen(0, 0.006), isOpen(0.83, 0), isOpen(0.83, 0.006)]).toEqual([
    true,
    false,
    false,
    true,
  ]);
});

test('an injector is refused in 2D', () =>
  expect(() => applyOverrides(sceneScenario('cavity'), ['injector.swirl=1'])).toThrow(/needs a 3D domain/));

test('a link holds the starting bed', () => {
  const scene = sceneScenario('pipeline-scour');
  expect(scenarioOfLink(encodeLink(scene)).sediment).toEqual(scene.sediment);
});

test.each(['cylinder-wake', 'cavity', 'sphere'])(
  'a bed added to %s has a grain that suits the stream',
  (id) => {
    const { fluid, reference, sediment } = parseScenario(withNewSediment(sceneScenario(id), 0));
    const { settlingSpeed, criticalStress } = grainOf(fluid, sediment);
    expect(settlingSpeed / reference.speed).toBeCloseTo(0.2, 1);
    expect(
      Math.abs(Math.log2(criticalStress / (0.016 * fluid.density * reference.speed ** 2))),
    ).toBeLessThanOrEqual(1);
  },
);
