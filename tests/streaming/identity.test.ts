// Each pattern really is that algorithm: its memory, its traffic and its passes.
import { describe, expect, test } from 'vitest';
import { ReferenceBackend } from '../../src/backend/reference/reference-backend.ts';
import { benchmarkScenario } from '../../src/benchmark/contestants.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { reconcile } from '../../src/scenario/compatibility.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { bytesMoved, passesPerStep } from '../../src/simulation/traffic.ts';
import { figure, scenarioOf, start, tunnel } from '../support/flows.ts';
import { methodFor } from '../support/patterns.ts';

const inPlace = (q) => [q, 2 * q, 1];
/** Words stored, words moved and passes a step, for q populations, d dimensions and m moments. */
const COSTS = {
  pull: (q) => [2 * q, 2 * q, 1],
  push: (q) => [2 * q, 2 * q, 1],
  'two-step': (q) => [2 * q, 4 * q, 2],
  // Sixteen bands of 32 layers are padded by three, and a periodic axis adds a layer and a pass that copies a third of it.
  shift: (q) => [(q * 36) / 32, 2 * q, 17],
  swap: (q, d) => [q, 3 * q - 1, 2 ** d],
  'swap-two-pass': (q) => [q, 4 * q - 2, 2],
  directional: (q, d) => [q + 3 + d + 1, 5 * q + (d + 1) * (Math.ceil(q / 3) + 1), 2 * Math.ceil(q / 3) + 1],
  aa: inPlace,
  'esoteric-twist': inPlace,
  'esoteric-pull': inPlace,
  'esoteric-push': inPlace,
  'thread-safe': (q, d, m) => [q + m, 2 * q + 2 * m, 2],
  'moment-pull': (q, d, m) => [2 * m, 2 * m, 1],
  // A population that leaves through an edge has room on two faces, but is moved only once.
  'moment-tiles': (q) => ({ 9: [7.5, 13.47, 1], 19: [22.5, 31.5, 1], 27: [32.5, 39.63, 1] })[q],
  'moment-window': (q) => ({ 9: [6.39, 12.39, 1], 19: [18.75, 28.75, 1], 27: [19.8, 29.8, 1] })[q],
};

/** Whole tiles and strips. */
function cellsFor(id, lattice) {
  if (lattice === 'D2Q9') return id === 'moment-window' ? [124, 32] : [64, 32];
  return id === 'moment-window' && lattice === 'D3Q27' ? [14, 14, 32] : [8, 16, 32];
}

describe.each(STREAMING_PATTERNS)('$id', (pattern) => {
  test.each([
    ['D2Q9', 'f32'],
    ['D3Q19', 'f32'],
    ['D3Q27', 'f32'],
    ...(pattern.calls ? [] : [['D2Q9', 'f16']]),
    ...(pattern.id === 'moment-pull' ? [['D3Q19', 'f16']] : []),
  ])('stores, moves and dispatches what the algorithm does on %s in %s', async (lattice, precision) => {
    let [bytes, seen] = [0, undefined];
    // Each address counts once for a pass's loads and once for its stores.
    const device = new ReferenceBackend({
      beginPass: () => seen?.clear(),
      access(kind, array, index, _accessor, isShared) {
        if (!seen || isShared) return;
        if (!seen.has(array)) seen.set(array, new Uint8Array(array.length));
        const bit = kind === 'load' ? 1 : 2;
        if (!(seen.get(array)[index] & bit)) bytes += Math.min(array.BYTES_PER_ELEMENT, 4);
        seen.get(array)[index] |= bit;
      },
    });
    const cells = cellsFor(pattern.id, lattice);
    const method = methodFor(pattern, { collision: 'bgk', lattice, precision, start: 'equilibrium' });
    const simulation = await Simulation.create(
      device,
      scenarioOf({ cells, initial: { kind: 'rest' }, method }),
    );
    const solver = await simulation.use((current) => current);
    seen = new Map();
    device.submit(
      solver.passes.map(({ streaming }) => ({ passes: streaming, parameters: solver.plan.parameters })),
    );

    const count = solver.store.grid.cells;
    const [stored, moved, passes] = COSTS[pattern.id](
      Number(lattice.slice(3)),
      cells.length,
      cells.length === 2 ? 6 : 10,
    );
    const [word, mask] = [precision === 'f16' ? 2 : 4, cells.length === 2 ? 2 : 4];
    expect(
      figure('stored over the formula', (solver.store.bytes / count - mask) / (word * stored)),
    ).toSatisfy((ratio) => ratio > 0.999 && ratio < 1.05);
    expect(pattern.bytesMoved(solver.store.arrangement) / (word * moved)).toBeCloseTo(1, 2);
    expect(figure('moved, by addresses over stated', bytes / 2 / count / bytesMoved(solver))).toSatisfy(
      (ratio) => Math.abs(ratio - 1) < 0.05,
    );
    expect(passesPerStep(solver)).toBe(passes);
  });
});

test('AA holds at most 40 bytes a cell with a cylinder on 1024 × 512', async () => {
  const simulation = await start(
    'webgpu',
    { ...benchmarkScenario([1024, 512], { streaming: 'aa' }), initial: { kind: 'rest' } },
    () => [],
  );
  expect(figure('AA bytes', simulation.bytes / (1024 * 512))).toBeLessThanOrEqual(40);
});

test.each([
  [{ streaming: 'swap' }, /even number of cells .* y has 13/],
  [
    { streaming: 'directional', collision: 'mrt' },
    /collides each direction alone, which the mrt model cannot/,
  ],
  [
    { streaming: 'directional', collision: 'cumulant' },
    /Set method.collision to "bgk", or method.streaming to "pull"/,
  ],
  [{ streaming: 'directional', collision: 'bgk', equilibrium: 'improved' }, /does not store the stress/],
  [{ streaming: 'thread-safe', collision: 'bgk' }, /needs the regularized collision/],
  [{ streaming: 'moment-pull', collision: 'regularized' }, /needs half-way walls/],
  [
    { streaming: 'moment-tiles', collision: 'regularized', walls: 'half-way', precision: 'f16' },
    /need 32 bits/,
  ],
  [{ precision: 'f16', storage: 'absolute' }, /too few for absolute storage/],
])('%j is refused with its reason', (method, reason) => {
  expect(() => scenarioOf({ cells: [16, 13], method })).toThrow(reason);
});

test('the CPU backend refuses workgroup memory, and the old flow runs on', async () => {
  const scenario = tunnel({ method: { collision: 'regularized', walls: 'half-way' } });
  const simulation = await start('cpu', scenario);
  await expect(simulation.update(withMethod(scenario, { streaming: 'moment-tiles' }))).rejects.toThrow(
    /only WebGPU has/,
  );
  await simulation.step(2);
  expect(await simulation.poll(true)).toBeUndefined();
});

test('an offer changes what a choice needs, and never the choice itself', () => {
  const wanted = withMethod(tunnel(), { streaming: 'moment-window' });
  const { changes } = reconcile(wanted, 'streaming');
  expect(changes).toEqual({ collision: 'regularized', walls: 'half-way' });
  expect(reconcile(withMethod(wanted, { ...changes, collision: 'kbc' }), 'collision').changes).toEqual({
    streaming: 'pull',
  });
});
