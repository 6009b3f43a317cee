// Which cells the particles cover. The link mask is left alone and the step runs inside them too, where the fluid only
// listens: whatever streams out of a particle is replaced. A cell's word is the sum of the tokens of the particles on it,
// so it does not depend on the order of threads, and a particle touches only the cells that it gains or loses.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, any, not, type Bool } from '../../kernel/logic.ts';
import { add, clamp, dot, floor, less, max, mul, neg, sqrt, sub, type Real } from '../../kernel/real.ts';
import type { Grid } from '../grid.ts';
import type { Vector } from '../lattice.ts';
import { cellOf, isInside, modulo, Particle, wholeOf } from './pool.ts';
import { minus, type Reals } from './vectors.ts';

/** Two planes: the present step, and the one before. */
export const COVER: BufferRef = { name: 'cover', type: 'u32' };
/** For each row of each particle: the run of cells along x that it covers now, and the run of the step before. */
export const RUNS: BufferRef = { name: 'runs', type: 'u32' };
export const WORDS_PER_ROW = 4;

const COUNT_SHIFT = 24;
/** Keeps the start of a run that reaches round a periodic face positive. */
const BIAS = 256;

function tokenOf(particle: Int): Int {
  return int.add(particle, 2 ** COUNT_SHIFT);
}

/** For a particle that is on the cell. Of two, the first has it; three never get so close. */
export function owns(particle: Int, word: Int): Bool {
  const other = int.sub(word, int.add(particle, 2 * 2 ** COUNT_SHIFT));
  return any(
    int.equal(word, tokenOf(particle)),
    all(int.less(particle, other), int.less(other, 2 ** COUNT_SHIFT)),
  );
}

export function coverAt(k: KernelBuilder, grid: Grid, cell: Int, when: 'now' | 'before' = 'now'): Int {
  return k.loadInt(COVER, int.add(cell, when === 'now' ? 0 : grid.planeStride));
}

/** Where the line `from + t c` is inside a particle about the origin: within `reach` of t = `middle`. */
export function chord(k: KernelBuilder, from: Reals, c: Vector): { middle: Real; reach: Real; hits: Bool } {
  const perLength = 1 / (dot(c, c) as number);
  const middle = mul(-perLength, dot(from, c));
  const squared = add(
    mul(middle, middle),
    mul(perLength, sub(k.parameter('squaredRadius'), dot(from, from))),
  );
  return { middle, reach: sqrt(max(squared, 0)), hits: less(0, squared) };
}

export function ceiling(value: Real): Real {
  return neg(floor(neg(value)));
}

/** `row` is the cell at x = 0; `extent` holds the biased start and, above it, the length. An empty run is two zeros. */
interface Run {
  readonly row: Int;
  readonly extent: Int;
}

function loadRun(k: KernelBuilder, first: Int): Run {
  return { row: k.loadInt(RUNS, first), extent: k.loadInt(RUNS, int.add(first, 1)) };
}

function differ(a: Run, b: Run): Bool {
  return any(int.notEqual(a.row, b.row), int.notEqual(a.extent, b.extent));
}

function forEachCellOnlyIn(k: KernelBuilder, grid: Grid, a: Run, b: Run, visit: (cell: Int) => void): void {
  const startOf = ({ extent }: Run): Int => int.and(extent, 0xffff);
  const lengthOf = ({ extent }: Run): Int => int.shiftRight(extent, 16);
  const width = grid.size[0]!;
  k.loop(lengthOf(a), (turn) => {
    const x = int.add(startOf(a), turn);
    const isShared = all(int.equal(a.row, b.row), int.less(int.sub(x, startOf(b)), lengthOf(b)));
    k.when(not(isShared), () => visit(int.add(a.row, int.rem(int.add(x, BIAS * (width - 1)), width))));
  });
}

/** A particle has `side` rows along each axis but x. Each keeps its row of the grid for as long as it can. */
function presentRun(
  k: KernelBuilder,
  grid: Grid,
  side: number,
  particle: Particle,
  residues: readonly Int[],
): Run {
  const { cell, offset } = particle;
  const through = cell.map((whole, axis) => {
    if (axis === 0) return whole;
    const first = add(whole, ceiling(sub(offset[axis]!, k.parameter('radius'))));
    return add(first, modulo(sub(int.toReal(residues[axis - 1]!), first), side));
  });
  const alongX = cell.map((_, axis) => Number(axis === 0));
  const { middle, reach, hits } = chord(k, minus(minus(through, cell), offset), alongX);
  const [start, end] = [ceiling(sub(middle, reach)), add(floor(add(middle, reach)), 1)]
    .map((step) => add(cell[0]!, step))
    .map((x) => (grid.periodic[0] ? x : clamp(x, 0, grid.size[0]!))) as [Real, Real];
  const isThere = all(hits, less(start, end), isInside(grid, through.with(0, 0)));
  const extent = int.add(wholeOf(start), BIAS, int.shiftLeft(wholeOf(sub(end, start)), 16));
  return {
    row: int.select(isThere, cellOf(grid, through.with(0, 0)), 0),
    extent: int.select(isThere, extent, 0),
  };
}

/** Of each particle. A layer has `side` rows. */
export function layerCount(side: number, dimension: number): number {
  return side ** (dimension - 2);
}

interface ParticleRow {
  readonly index: Int;
  readonly particle: Particle;
  /** Its number along each axis but x. */
  readonly residues: readonly Int[];
  /** Its first word in `RUNS`. */
  readonly first: Int;
}

/** Over every layer of the pool. A particle is out of the grid for some steps before it goes, so it leaves empty runs. */
function rowKernel(
  name: string,
  grid: Grid,
  side: number,
  visit: (k: KernelBuilder, row: ParticleRow) => void,
): Kernel {
  const layers = layerCount(side, grid.size.length);
  return {
    name,
    domain: { kind: 'list' },
    build(k) {
      const [index, layer] = [int.div(k.invocation(), layers), int.rem(k.invocation(), layers)];
      k.when(new Particle(k, grid, index).exists, () => {
        const particle = new Particle(k, grid, index);
        k.loop(side, (turn) => {
          const first = int.mul(int.add(int.mul(k.invocation(), side), turn), WORDS_PER_ROW);
          visit(k, { index, particle, residues: [turn, layer], first });
        });
      });
    },
  };
}

/** Run twice, it builds both planes from nothing. */
export function mapCover(grid: Grid, side: number): Kernel {
  return rowKernel('Map particles to cells', grid, side, (k, { index, particle, residues, first }) => {
    const [last, older] = [loadRun(k, first), loadRun(k, int.add(first, 2))];
    const move = (plane: number, from: Run, to: Run): void =>
      k.when(differ(from, to), () => {
        const change = (token: Int) => (cell: Int) =>
          k.atomicAdd(COVER, int.add(cell, plane * grid.planeStride), token);
        forEachCellOnlyIn(k, grid, to, from, change(tokenOf(index)));
        forEachCellOnlyIn(k, grid, from, to, change(int.sub(0, tokenOf(index))));
        [to.row, to.extent].forEach((value, part) =>
          k.storeInt(RUNS, int.add(first, 2 * plane + part), value),
        );
      });
    move(1, older, last);
    move(0, last, presentRun(k, grid, side, particle, residues));
  });
}

/** Visits each cell that has just become fluid once. */
export function uncoveredKernel(
  name: string,
  grid: Grid,
  side: number,
  visit: (k: KernelBuilder, cell: Int, particle: Particle) => void,
): Kernel {
  return rowKernel(name, grid, side, (k, { index, particle, first }) => {
    const [present, last] = [loadRun(k, first), loadRun(k, int.add(first, 2))];
    k.when(differ(present, last), () =>
      forEachCellOnlyIn(k, grid, last, present, (cell) =>
        k.when(all(int.equal(coverAt(k, grid, cell), 0), owns(index, coverAt(k, grid, cell, 'before'))), () =>
          visit(k, cell, particle),
        ),
      ),
    );
  });
}
