import { expect, test } from 'vitest';
import { encodeLink } from '../../src/scenario/link.ts';
import { scenarioOfLink, sceneBehind, SCENES, sceneScenario, withTitle } from '../../src/scenes/index.ts';
import { matches } from '../../src/ui/gallery/search.ts';

const found = (query) => SCENES.filter((scene) => matches(scene, query)).map(({ id }) => id);

test.each([
  ['BERNOULLI', 'venturi'],
  ['kelvin-helmholtz', 'double-shear-layer'],
  ['Kármán creeping', 'cylinder-wake'],
  ['olive', 'poiseuille'],
  ['blas', 'boundary-layer'],
])('“%s” finds only %s', (query, id) => expect(found(query)).toEqual([id]));

test('a query with no words finds everything, and a word that no scene has finds nothing', () => {
  expect(found(' (* ')).toHaveLength(SCENES.length);
  expect(found('cylinder zebra')).toEqual([]);
});

test('a scene keeps its lesson under another title, and lends it to no namesake', () => {
  const renamed = withTitle(sceneScenario('airfoil'), 'Homework 3');
  expect(sceneBehind(scenarioOfLink(encodeLink(renamed)))?.id).toBe('airfoil');
  expect(sceneBehind(withTitle(renamed, 'Venturi'))?.id).toBe('airfoil');
  expect(withTitle(renamed, 'Airfoil')).toEqual(sceneScenario('airfoil'));
  expect(sceneBehind({ ...sceneScenario('airfoil'), title: 'Sphere' })).toBeUndefined();
});
