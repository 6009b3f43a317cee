import { expect, test } from 'vitest';
import { rescaled } from '../../src/scenario/edits.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { publishedTransfer } from '../../src/scenario/published-transfer.ts';
import { rodBodies, rodsOf, withRods } from '../../src/scenario/rods.ts';
import { withNewScalar, withoutScalar } from '../../src/scenario/scalar-edits.ts';
import {
  lewisOf,
  prandtlOf,
  rayleighOf,
  scalarWarnings,
  withPrandtl,
  withRayleigh,
} from '../../src/scenario/scalar-numbers.ts';
import { reynoldsOf, withReynolds } from '../../src/scenario/units.ts';
import { sceneScenario } from '../../src/scenes/index.ts';
import { latticeScenario } from '../../src/validation/cases/lattice-scenario.ts';

const heat = (change = {}) => ({ id: 'heat', diffusivity: 0.05, ...change });
const box = (setup) =>
  latticeScenario({ cells: [40, 20], viscosity: 0.05, speed: 0.1, scalars: [heat()], ...setup });
const STREAM = { xMin: { kind: 'inlet', speed: 0.1 }, xMax: { kind: 'outlet' } };

test.each([
  [{ scalars: [heat({ diffusivity: 0.15 })] }, /"heat" is 0.15.*holds only below 0.144/],
  [{ scalars: [heat({ diffusivity: 0.002 })], faces: STREAM }, /would turn negative.*"central-moment"/],
  [{ scalars: [heat({ diffusivity: 0 })] }, /scalars\[0\].diffusivity/],
  [{ scalars: [heat(), heat()] }, /already used/],
  [{ scalars: [heat(), heat({ id: 'b' }), heat({ id: 'c' })] }, /scalars/],
  [
    { faces: { ...STREAM, xMax: { kind: 'outlet', scalars: { salt: { kind: 'insulated' } } } } },
    /no scalar has that id/,
  ],
  [{ scalars: [heat({ developed: true })], faces: STREAM }, /needs the x faces to be periodic/],
  [
    { method: { collision: 'regularized', streaming: 'moment-pull', walls: 'half-way' } },
    /cannot carry a scalar/,
  ],
  [{ method: { subgrid: 'smagorinsky' } }, /cannot take an eddy diffusivity/],
  [{ rods: { arrangement: 'random', side: 4, porosity: 0.4 } }, /Only \d+ of 30 rods fit/],
  [{ rods: { arrangement: 'inline', side: 1, porosity: 0.9 } }, /at least 2 cells/],
])('%j is refused', (setup, message) => {
  expect(() => parseScenario(box(setup))).toThrow(message);
});

test('a scheme that loses a tenth of the diffusivity gets a warning', () => {
  const warnings = (diffusivity) =>
    scalarWarnings(parseScenario(box({ scalars: [heat({ diffusivity })], faces: STREAM })));
  expect(warnings(0.01)).toEqual([expect.stringContaining('loses about 29 %')]);
  expect(warnings(0.05)).toEqual([]);
});

test('Ra, Pr and Le come out as they are set, and the scene stays one that can run', () => {
  let scenario = sceneScenario('heat-against-salt');
  for (const rayleigh of [600, 1e7]) {
    scenario = parseScenario(withRayleigh(scenario, scenario.scalars[0], rayleigh));
    expect(rayleighOf(scenario, scenario.scalars[0]) / rayleigh).toBeCloseTo(1, 6);
    expect(prandtlOf(scenario, scenario.scalars[0])).toBeCloseTo(0.71, 6);
  }
  expect(scenario.method.latticeSpeed).toBe(0.1);
  scenario = withRayleigh(scenario, scenario.scalars[1], 5e6);
  expect(publishedTransfer(scenario, scenario.scalars[1])).toEqual({
    value: 13.72,
    source: 'Xu et al. (2017)',
  });
  scenario = withPrandtl(scenario, scenario.scalars[1], 7.1);
  expect(lewisOf(scenario)).toBeCloseTo(10, 5);
  expect(publishedTransfer(scenario, scenario.scalars[1])).toBeUndefined();
});

test('scaling a scene or its Reynolds number keeps Pr and Da, and Ra goes with Re²', () => {
  const numbers = (scenario) => {
    const [scalar] = scenario.scalars;
    const rate = scenario.bodies[0]?.scalars.product.rate ?? 0;
    return [
      prandtlOf(scenario, scalar),
      (rate * scenario.reference.length) / scalar.diffusivity,
      rayleighOf(scenario, scalar) / reynoldsOf(scenario) ** 2,
    ].map((value) => value.toPrecision(6));
  };
  for (const scene of ['electrode', 'convection-cells'].map(sceneScenario))
    for (const changed of [withReynolds(scene, 33), rescaled(scene, 3, 0.7)])
      expect(numbers(changed)).toEqual(numbers(scene));
});

test.each(['cylinder-wake', 'sphere', 'shear-layer-duel'])(
  '%s takes heat and salt, and gives them up again',
  (id) => {
    const scenario = parseScenario(withNewScalar(withNewScalar(sceneScenario(id), 'heat'), 'solute'));
    expect(scenario.scalars.map((scalar) => Math.sign(scalar.buoyancy[1]))).toEqual([1, -1]);
    expect(parseScenario(scenario.scalars.reduce(withoutScalar, scenario)).scalars).toBeUndefined();
  },
);

test('random rods follow their seed, reach their porosity and keep their gaps', () => {
  const room = parseScenario(box({ cells: [120, 60] }));
  const centres = (seed) =>
    rodBodies(room, { arrangement: 'random', side: 6, porosity: 0.85, seed }).map(
      ({ shape }) => shape.center,
    );
  const placed = centres(1);
  expect(placed).toHaveLength(30);
  expect(centres(1)).toEqual(placed);
  expect(centres(2)).not.toEqual(placed);
  const distances = placed.flatMap((a, index) =>
    placed.slice(index + 1).map((b) => Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]))),
  );
  expect(Math.min(...distances)).toBeGreaterThanOrEqual(9);
});

test('the settings of rods are worked out from their bodies', () => {
  const electrode = sceneScenario('electrode');
  expect(rodsOf(electrode)).toEqual({ arrangement: 'random', side: 0.0008, porosity: 0.92 });
  for (const arrangement of ['inline', 'staggered']) {
    const bank = withRods(electrode, { arrangement, side: 0.0012, porosity: 0.8, seed: 1 });
    expect(rodsOf(bank).arrangement).toBe(arrangement);
    expect(withRods(bank, rodsOf(bank)).bodies).toEqual(bank.bodies);
  }
  expect(rodsOf(sceneScenario('airfoil'))).toBeUndefined();
});
