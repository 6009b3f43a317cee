// Walls with a given stress, the wall model, and turbulent inlets.
import { describe, expect, test } from 'vitest';
import { deepened } from '../../src/scenario/deepen.ts';
import { rescaled } from '../../src/scenario/edits.ts';
import { encodeLink } from '../../src/scenario/link.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { SCHNEIDER } from '../../src/scenario/presets.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { reportOf } from '../../src/simulation/report.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { readSubgrid } from '../../src/simulation/turbulence/read-subgrid.ts';
import { backend } from '../support/backends.ts';
import {
  figure,
  momentsAfter,
  momentsOf,
  scenarioOf,
  SLIP,
  start,
  sum,
  tunnel,
  velocityGap,
  WALL,
} from '../support/flows.ts';
import { GENERAL_PATTERNS } from '../support/patterns.ts';
import { watchedDevice } from '../support/races.ts';
import { scenarioOfLink } from '../../src/scenes/index.ts';

const MODELLED = { kind: 'wall-model' };
const ANTI = { kind: 'shear-anti-bounce-back', stress: 1e-5 };
const SLIDING = { kind: 'shear-bounce-back', stress: 1e-5 };
const EDDIES = { kind: 'eddies', size: 3, intensity: 0.1 };

const disc = (id, x, surface) => ({ id, shape: { kind: 'circle', center: [x, 7.3], radius: 2.6 }, surface });

/** Every new rule at once. */
function gustyTunnel(method = {}, turbulence = EDDIES) {
  return tunnel({
    cells: [32, 16],
    viscosity: 3e-4,
    faces: {
      xMin: { kind: 'inlet', speed: 0.05, turbulence },
      yMin: { ...WALL, surface: MODELLED },
      yMax: { ...WALL, surface: ANTI },
    },
    bodies: [disc('modelled', 9.2, MODELLED), disc('sliding', 20.4, SLIDING)],
    method: { ...SCHNEIDER.method, ...method },
  });
}

function boundaryLayer(turbulence) {
  return tunnel({
    cells: [8, 10, 8],
    viscosity: 1e-4,
    faces: {
      xMin: { kind: 'inlet', speed: 0.05, profile: 'boundary-layer', turbulence },
      yMin: { ...WALL, surface: MODELLED },
      yMax: SLIP,
    },
    bodies: [],
    method: SCHNEIDER.method,
  });
}

const flowOf = async (kind, scenario, steps = 25) => (await momentsAfter(kind, scenario, [steps]))[0];

describe('shear walls and turbulent inlets', () => {
  test('give one flow on both backends and in place', async () => {
    const pulled = await flowOf('cpu', gustyTunnel());
    const patterns = process.env.THOROUGH
      ? GENERAL_PATTERNS.filter(({ needsWorkgroups }) => !needsWorkgroups).map(({ id }) => id)
      : ['aa'];
    for (const [kind, streaming] of [['webgpu', 'pull'], ...patterns.map((id) => ['cpu', id])])
      expect(
        figure(`${kind} ${streaming}`, velocityGap(pulled, await flowOf(kind, gustyTunnel({ streaming })))),
      ).toBeLessThan(2e-6);
  });

  test.runIf(process.env.THOROUGH)('give one flow on both backends in 3D', async () => {
    for (const scenario of [boundaryLayer({ kind: 'four-modes' }), boundaryLayer(EDDIES)])
      expect(
        figure('3D', velocityGap(await flowOf('cpu', scenario), await flowOf('webgpu', scenario))),
      ).toBeLessThan(2e-6);
  });

  test.runIf(process.env.THOROUGH)('give one flow where only moments or no stress are stored', async () => {
    const [discs, faces] = [
      (surface) => [disc('a', 9.2, surface)],
      { xMin: { kind: 'inlet', speed: 0.05, turbulence: EDDIES }, xMax: WALL, yMin: WALL },
    ];
    for (const [streaming, collision, surface] of [
      ['moment-pull', 'regularized', ANTI],
      ['thread-safe', 'regularized', MODELLED],
      ['directional', 'bgk', MODELLED],
    ]) {
      const [a, b] = ['pull', streaming].map((id) =>
        tunnel({
          cells: [32, 16],
          viscosity: 0.002,
          faces,
          bodies: discs(surface),
          method: { collision, streaming: id, walls: 'half-way' },
        }),
      );
      expect(figure(streaming, velocityGap(await flowOf('cpu', a), await flowOf('cpu', b)))).toBeLessThan(
        2e-6,
      );
    }
  });

  test('have no races in place', async () => {
    const races = new Set();
    const simulation = await Simulation.create(
      watchedDevice(races),
      gustyTunnel({ streaming: 'esoteric-pull' }),
    );
    await simulation.step(2);
    await simulation.dispose();
    expect([...races]).toEqual([]);
  });

  test.each([
    ['eddies', (seed) => gustyTunnel({}, { ...EDDIES, seed })],
    ['four modes', (seed) => boundaryLayer({ kind: 'four-modes', seed })],
  ])('replay %s exactly from a link and a checkpoint, and differ with the seed', async (_, seeded) => {
    const simulation = await start('cpu', scenarioOfLink(encodeLink(seeded(7))));
    await simulation.step(71);
    const saved = openCheckpoint(await saveCheckpoint(simulation));
    const resumed = await Simulation.create(await backend('cpu'), saved.scenario, saved.start);
    await resumed.step(29);
    const straight = await flowOf('cpu', seeded(7), 100);
    expect(velocityGap(straight, await momentsOf(resumed))).toBe(0);
    expect(velocityGap(straight, await flowOf('cpu', seeded(8), 100))).toBeGreaterThan(1e-4);
    await Promise.all([simulation.dispose(), resumed.dispose()]);
  });

  test('keep their flow when the scene is rescaled, and can be made 3D', async () => {
    const scenario = gustyTunnel({}, { ...EDDIES, stress: [1, -0.4, 0.5] });
    const larger = rescaled(scenario, 3, 2);
    const similar = { ...larger, fluid: { ...larger.fluid, viscosity: 6 * scenario.fluid.viscosity } };
    expect(velocityGap(await flowOf('cpu', scenario), await flowOf('cpu', similar))).toBeLessThan(2e-6);
    expect(parseScenario(deepened(scenario)).faces.xMin.turbulence.stress).toEqual([1, -0.4, 0, 0.5, 0, 0.5]);
  });

  test.each([
    [{ streaming: 'moment-pull', walls: 'half-way' }, EDDIES, /stores no populations for shear bounce-back/],
    [{ faces: 'regularized' }, EDDIES, /must lie half-way/],
    [{}, { kind: 'four-modes' }, /in 2D use "eddies"/],
    [{}, { ...EDDIES, stress: [1, 2, 1] }, /positive semi-definite/],
  ])('refuse %j with %j', (method, turbulence, reason) => {
    expect(() => gustyTunnel(method, turbulence)).toThrow(reason);
  });
});

test('the wall model’s eddy viscosity leaves with its wall', async () => {
  const scenario = gustyTunnel({ subgrid: 'none' });
  const simulation = await start('cpu', scenario);
  const modelledCells = async () => {
    await simulation.step(2);
    return (await simulation.use(readSubgrid)).eddyViscosity.filter((value) => value > 0).length;
  };
  expect(await modelledCells()).toBeGreaterThan(32 + 16);
  await simulation.update({ ...scenario, bodies: [] });
  expect(await modelledCells()).toBe(32);
  await simulation.dispose();
});

describe.each([0, 5, 20, 35])('a plate at %d° to the grid, in a stream along it', (angle) => {
  const [length, cells] = [40, [64, 48]];
  const along = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180));

  /** What the fluid loses in a step, and the largest change of its mass. */
  async function lossTo(surface, steps) {
    const shape = { kind: 'box', center: [32.3, 24], size: [length, 0.02], angle };
    const initial = { kind: 'uniform', velocity: along.map((part) => 0.05 * part) };
    const method = { ...SCHNEIDER.method, start: 'equilibrium' };
    const simulation = await start(
      'cpu',
      scenarioOf({ cells, viscosity: 1e-3, initial, method, bodies: [{ id: 'plate', shape, surface }] }),
    );
    const momentumAfter = async (more) => {
      await simulation.step(more);
      return (
        cells[0] * cells[1] * sum((await reportOf(simulation)).meanVelocity.map((u, axis) => u * along[axis]))
      );
    };
    const loss = ((await momentumAfter(steps / 2)) - (await momentumAfter(steps))) / steps;
    const mass = sum((await momentsOf(simulation))[0]);
    await simulation.dispose();
    return { loss, mass };
  }

  test('takes no more than the stress that is asked for, and keeps the mass', async () => {
    const { loss, mass } = await lossTo({ ...ANTI, stress: 5e-6 }, 1000);
    const share = figure(`share of the stress at ${angle}°`, loss / (2 * length * 5e-6));
    expect(share).toBeGreaterThan(angle === 0 ? 0.9 : 0.5);
    expect(share).toBeLessThan(1.05);
    expect(Math.abs(mass)).toBeLessThan(1e-3);
  });
});
