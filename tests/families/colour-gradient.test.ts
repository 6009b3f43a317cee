import { expect, test } from 'vitest';
import { colourGradient, perturbation, recoloured } from '../../src/lbm/families/colour-gradient/colours.ts';
import { D2Q9, D3Q19, D3Q27 } from '../../src/lbm/lattice.ts';
import { lowMomentsOf, tensorComponents } from '../../src/lbm/moments.ts';
import { colourGradientWarnings } from '../../src/scenario/families/colour-gradient-advice.ts';
import { withCollidingDrops } from '../../src/scenario/families/first-flows.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { withReynolds } from '../../src/scenario/units.ts';
import { sceneScenario } from '../../src/scenes/index.ts';
import { readFamily } from '../../src/simulation/families/readings.ts';
import { readField, readFlow } from '../../src/simulation/field-values.ts';
import { latticeScenario, WALL } from '../../src/validation/cases/lattice-scenario.ts';
import { figure, largestGap, start } from '../support/flows.ts';
import { disc } from './samples.ts';

async function after(steps, family, setup = {}) {
  const scenario = latticeScenario({
    cells: [48, 24],
    viscosity: 0.1,
    speed: 0.05,
    family: { kind: 'colour-gradient', surfaceTension: 0.01, ...family },
    ...setup,
  });
  const simulation = await start('cpu', parseScenario(scenario));
  await simulation.step(steps);
  return simulation;
}

const fieldOf = (simulation, id) => simulation.use((solver) => readField(solver, id));

test.each([D2Q9, D3Q19, D3Q27])(
  'on $id, tension is a stress along the interface, and recolouring moves red inwards',
  (lattice) => {
    const gradient = colourGradient([0.3, -0.2, 0.1].slice(0, lattice.dimension));
    const { size, normal } = gradient;
    const stress = perturbation(lattice, gradient, 0.03, 1.6);
    const { mass, momentum, flux } = lowMomentsOf(lattice, stress);
    expect(Math.hypot(mass, ...momentum)).toBeLessThan(1e-15);
    tensorComponents(lattice.dimension).forEach(([a, b], component) =>
      expect(flux[component]).toBeCloseTo(0.024 * size * (normal[a] * normal[b] - Number(a === b)), 14),
    );
    const red = lowMomentsOf(lattice, recoloured(lattice, stress, { red: 0.4, density: 1 }, gradient, 0.95));
    expect(red.mass).toBeCloseTo(0.4, 14);
    red.momentum.forEach((part, axis) =>
      expect(part / Math.hypot(...red.momentum)).toBeCloseTo(normal[axis], 12),
    );
  },
);

test('two layers of unequal viscosity have the exact profile in a channel', async () => {
  const [half, drive, upper, lower] = [20, 1e-5, 0.3, 0.06];
  const simulation = await after(
    12_000,
    { viscosityRatio: upper / lower, layer: { height: half } },
    { cells: [1, 2 * half], viscosity: upper, acceleration: [drive, 0], faces: { yMin: WALL, yMax: WALL } },
  );
  const [u] = (await simulation.use(readFlow)).velocity;
  const exact = u.map((_, row) => {
    const [y, own] = [(row + 0.5) / half - 1, row < half ? lower : upper];
    return ((drive * half ** 2) / (2 * own)) * (-y * y + (y * (lower - upper) + 2 * own) / (lower + upper));
  });
  expect(figure('layers', largestGap(u, exact) / Math.max(...exact))).toBeLessThan(0.03);
});

test('a drop meets a wall at a right angle, and the Knudsen sensor finds its interface', async () => {
  const simulation = await after(
    2500,
    { surfaceTension: 0.03, regions: [{ shape: disc(24, 5, 10) }] },
    { faces: { yMin: WALL, yMax: WALL } },
  );
  // The spreads of a half disc, along and across its diameter.
  const halfDisc = 0.5 / Math.sqrt(0.25 - (4 / (3 * Math.PI)) ** 2);
  expect(figure('half disc', (await readFamily(simulation)).aspect / halfDisc)).toBeCloseTo(1, 1);
  const [sensor, phase] = [await fieldOf(simulation, 'knudsen'), await fieldOf(simulation, 'phase')];
  expect(Math.abs(phase[sensor.indexOf(Math.max(...sensor))] - 0.5)).toBeLessThan(0.4);
});

test('repulsion parts the drops of either fluid, but not through a wall', async () => {
  const pair = (fluid) => [15, 33].map((x) => ({ shape: disc(x, 12, 6), fluid }));
  const shares = async (family, setup) =>
    fieldOf(await after(100, { regions: pair('second'), ...family }, setup), 'phase');
  const [clean, repelled] = [await shares({}), await shares({ repulsion: 0.02 })];
  expect(largestGap(clean, repelled)).toBeGreaterThan(0.01);
  const inverse = await shares({ repulsion: 0.02, background: 'second', regions: pair('first') });
  expect(
    largestGap(
      inverse.map((share) => 1 - share),
      repelled,
    ),
  ).toBeLessThan(1e-3);
  const parted = { bodies: [{ id: 'plate', shape: { kind: 'box', center: [24, 12], size: [0.4, 40] } }] };
  expect(largestGap(await shares({}, parted), await shares({ repulsion: 0.02 }, parted))).toBeLessThan(1e-5);
});

test('its scenes and first flows are in range, and thin or fast ones are warned of', () => {
  const scene = sceneScenario('colliding-drops');
  const switched = ['cavity', 'cubic-cavity'].map((id) =>
    parseScenario(withCollidingDrops(sceneScenario(id))),
  );
  expect([scene, sceneScenario('oscillating-drop'), ...switched].flatMap(colourGradientWarnings)).toEqual([]);
  const texts = (scenario) =>
    colourGradientWarnings(scenario)
      .map(({ text }) => text)
      .join();
  expect(texts(withReynolds(scene, 5000))).toMatch(/false currents.*too thin/);
  expect(texts(withMethod(scene, { latticeSpeed: 0.2 }))).toMatch(/so fast.*squeezes/);
});
