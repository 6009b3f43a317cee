import { describe, expect, test } from 'vitest';
import { stateOf } from '../../src/lbm/arrangement.ts';
import { cellAt, createGrid, forEachCell, positionOf, shifted, wrappedCellAt } from '../../src/lbm/grid.ts';
import { D2Q9, D3Q15, D3Q19, D3Q27, range } from '../../src/lbm/lattice.ts';
import { createMask, isCut, isSolid, solidWord } from '../../src/lbm/link-mask.ts';
import { settingsOf } from '../../src/lbm/options.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { readPopulations, writePopulations } from '../../src/simulation/planes.ts';
import { PopulationStore } from '../../src/simulation/population-store.ts';
import { Resources } from '../../src/simulation/resources.ts';
import { listWallCells } from '../../src/simulation/boundaries/wall-cells.ts';
import { backend, PRODUCT_BACKENDS } from '../support/backends.ts';

const unchanged = (_site, arrivals) => [...arrivals];
const IDENTITY = { collide: unchanged, givenFlow: unchanged };

/** About one cell in eight is solid, scattered by a hash, and a wall of no thickness lies between two columns. */
function setUp(lattice, size, periodic) {
  const grid = createGrid(
    size,
    size.map(() => periodic),
  );
  const solid = (cell) => Math.imul(cell + 1, 2654435761) >>> 29 === 0;
  const mask = createMask(lattice, grid.cells);
  forEachCell(grid, (position, cell) => {
    lattice.velocities.forEach((c, i) => {
      const other = wrappedCellAt(grid, shifted(position, c));
      const crossesWall = 2 * position[0] + c[0] === 7;
      if (other < 0 || solid(other) || crossesWall) mask[cell] |= 1 << i;
    });
    if (solid(cell)) mask[cell] = solidWord(lattice);
  });
  const labels = lattice.weights.map((_, i) =>
    Float32Array.from(range(grid.cells), (cell) => (solid(cell) ? 0 : (1 + i * grid.cells + cell) / 1024)),
  );
  return { grid, mask, labels };
}

/** Two-lattice push with half-way bounce-back, written out on the host. */
function push(lattice, grid, mask, f) {
  const next = f.map((plane) => new Float32Array(plane.length));
  forEachCell(grid, (position, cell) => {
    if (isSolid(mask, cell)) return;
    lattice.velocities.forEach((c, i) => {
      if (isCut(mask, cell, i)) next[lattice.opposite[i]][cell] = f[i][cell];
      else next[i][wrappedCellAt(grid, shifted(position, c))] = f[i][cell];
    });
  });
  return next;
}

async function transport(kind, pattern, form, lattice, { grid, mask, labels }, precision = 'f32') {
  const settings = settingsOf(pattern.options ?? [], lattice, { bands: 4 });
  const store = new PopulationStore(
    await backend(kind),
    { grid, lattice, pattern, settings, precision },
    mask,
  );
  await writePopulations(store, labels);
  const wallCells = listWallCells(mask);
  const bindings = new Resources(store.backend).uploadList(wallCells);
  const step = async () => {
    await store.run({
      key: 'identity',
      kernels: (layout) => pattern[form](layout, IDENTITY),
      bindings,
      count: wallCells.count,
    });
    store.parity = 1 - store.parity;
  };
  return { store, step };
}

const FORMS = STREAMING_PATTERNS.filter(({ calls }) => calls !== 'fromMoments').flatMap((pattern) =>
  ['step', 'leanStep'].filter((form) => pattern[form]).map((form) => [pattern.id, form, pattern]),
);

const atHome = (i) => [i, [0, 0]];
const streamed = (i, c) => [i, c];
const leads = (i) => i % 2 === 1;

/** After one step on an open grid: the plane, and the offset from its own cell, at which departure i along c lies. */
const LAYOUTS = {
  pull: atHome,
  push: streamed,
  'two-step': streamed,
  // Four bands of three rows, and so four rows further on.
  shift: (i) => [i, [0, 4]],
  swap: atHome,
  'swap-two-pass': (i, c) => [[0, 1, 5, 2, 6, 3, 7, 4, 8][i], c],
  directional: streamed,
  aa: (i) => [D2Q9.opposite[i], [0, 0]],
  'esoteric-twist': (i, c) => [D2Q9.opposite[i], c.map((component) => Math.max(component, 0))],
  'esoteric-pull': (i, c) => [D2Q9.opposite[i], leads(i) ? c : [0, 0]],
  'esoteric-push': (i, c) => [D2Q9.opposite[i], leads(i) ? [0, 0] : c],
};

describe.each(PRODUCT_BACKENDS)('with no collision, on %s', (kind) => {
  describe.each(FORMS)('%s (%s)', (id, form, pattern) => {
    test.each([
      ['D2Q9, periodic', D2Q9, [16, 12], true, 'f32'],
      ['D2Q9, in an odd box, in 16 bits', D2Q9, [15, 11], false, 'f16'],
      ['D3Q19', D3Q19, [6, 6, 4], true, 'f32'],
      ...(kind === 'cpu'
        ? [
            ['D3Q15, in a box', D3Q15, [6, 5, 4], false, 'f32'],
            ['D3Q27', D3Q27, [6, 6, 4], true, 'f32'],
          ]
        : []),
    ])('equals push exactly after 7 and 8 steps: %s', async (_name, lattice, size, periodic, precision) => {
      const world = setUp(lattice, size, periodic);
      const { store, step } = await transport(kind, pattern, form, lattice, world, precision);
      let expected = world.labels;
      for (let done = 1; done <= 8; done++) {
        await step();
        expected = push(lattice, world.grid, world.mask, expected);
        if (done >= 7) expect((await readPopulations(store)).map(String)).toEqual(expected.map(String));
      }
    });

    test('leaves its own layout in memory', async () => {
      const { grid, mask, labels } = setUp(D2Q9, [16, 12], true);
      const { store, step } = await transport(kind, pattern, form, D2Q9, { grid, mask, labels });
      const array = store.current;
      await step();
      const raw = await store.backend.read(store.current);
      expect(store.current === array).toBe(id !== 'pull' && id !== 'push');
      const { planeStride } = stateOf(store.arrangement);
      const open = range(grid.cells).filter((cell) => mask[cell] === 0);
      const held = D2Q9.velocities.map((c, i) => {
        const [plane, offset] = LAYOUTS[id](i, c);
        const placeOf = id === 'shift' ? cellAt : wrappedCellAt;
        return open.map(
          (cell) => raw[plane * planeStride + placeOf(grid, shifted(positionOf(grid, cell), offset))],
        );
      });
      expect(open.length).toBeGreaterThan(5);
      expect(held).toEqual(labels.map((plane) => open.map((cell) => plane[cell])));
    });
  });
});
