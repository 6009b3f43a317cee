import { describe, expect, test } from 'vitest';
import { LinkList } from '../../src/lbm/boundary/link-list.ts';
import { createGrid, forEachCell, positionOf, shifted, wrappedCellAt } from '../../src/lbm/grid.ts';
import { D2Q9, D3Q19, D3Q27, range } from '../../src/lbm/lattice.ts';
import { createMask, isCut, isSolid, solidWord } from '../../src/lbm/link-mask.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { readPopulations, writePopulations } from '../../src/simulation/planes.ts';
import { PopulationStore } from '../../src/simulation/population-store.ts';
import { Resources } from '../../src/simulation/resources.ts';
import { backend, PRODUCT_BACKENDS } from '../support/backends.ts';

const identity = (_site, arrivals) => [...arrivals];

/** About one cell in eight is solid, scattered by a hash. */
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
      if (other < 0 || solid(other)) mask[cell] |= 1 << i;
    });
    if (solid(cell)) mask[cell] = solidWord(lattice);
  });
  const labels = lattice.weights.map((_, i) =>
    Float32Array.from(range(grid.cells), (cell) => (solid(cell) ? 0 : 1 + i * grid.cells + cell)),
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

async function transport(kind, pattern, form, lattice, { grid, mask, labels }) {
  const store = new PopulationStore(await backend(kind), { grid, lattice, pattern }, mask);
  await writePopulations(store, labels);
  const wallCells = new LinkList();
  for (const cell of range(grid.cells)) if (mask[cell] !== 0 && !isSolid(mask, cell)) wallCells.set(cell, 0);
  const bindings = new Resources(store.backend).uploadList(wallCells);
  const step = async () => {
    await store.run({
      key: 'identity',
      kernels: (layout) => pattern[form](layout, identity),
      bindings,
      count: wallCells.count,
    });
    store.parity = 1 - store.parity;
  };
  return { store, step };
}

const FORMS = STREAMING_PATTERNS.flatMap((pattern) =>
  ['step', 'leanStep'].filter((form) => pattern[form]).map((form) => [pattern.id, form, pattern]),
);

describe.each(PRODUCT_BACKENDS)('with no collision, on %s', (kind) => {
  describe.each(FORMS)('%s (%s)', (id, form, pattern) => {
    test.each([
      ['D2Q9, periodic', D2Q9, [16, 12], true],
      ['D2Q9, in an odd box', D2Q9, [15, 11], false],
      ['D3Q19', D3Q19, [6, 6, 4], true],
      ['D3Q27', D3Q27, [6, 6, 4], true],
    ])('equals push exactly after 7 and 8 steps: %s', async (_name, lattice, size, periodic) => {
      const world = setUp(lattice, size, periodic);
      const { store, step } = await transport(kind, pattern, form, lattice, world);
      let expected = world.labels;
      for (let done = 1; done <= 8; done++) {
        await step();
        expected = push(lattice, world.grid, world.mask, expected);
        if (done >= 7)
          expect((await readPopulations(store)).map((plane) => [...plane])).toEqual(
            expected.map((plane) => [...plane]),
          );
      }
    });

    test('leaves its own layout in memory', async () => {
      const world = setUp(D2Q9, [16, 12], true);
      const { store, step } = await transport(kind, pattern, form, D2Q9, world);
      const array = store.current;
      await step();
      const raw = await store.backend.read(store.current);
      // AA keeps what leaves in the opposite slot; the others keep it in its own, and only pull changes arrays.
      expect(store.current === array).toBe(id !== 'pull');
      for (const cell of range(world.grid.cells).filter((candidate) => !isSolid(world.mask, candidate))) {
        const held = range(9).map(
          (i) => raw[(id === 'aa' ? D2Q9.opposite[i] : i) * world.grid.planeStride + cell],
        );
        expect(held, String(positionOf(world.grid, cell))).toEqual(world.labels.map((plane) => plane[cell]));
      }
    });
  });
});
