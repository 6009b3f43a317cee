import type { Kernel, KernelBuilder } from '../kernel/builder.ts';
import * as int from '../kernel/integer.ts';
import type { Int } from '../kernel/integer.ts';
import { all, not, type Bool } from '../kernel/logic.ts';
import { add, named, sub, type Real } from '../kernel/real.ts';
import { loadCell, stateOf, storeCell, type Layout, type PlaneArray } from './arrangement.ts';
import type { Grid } from './grid.ts';
import { directionName, range, type Vector } from './lattice.ts';
import { maskRef, rimBit, solidWord } from './link-mask.ts';
import { hermiteExpansion, listMoments, lowMomentsOf, momentsFromList, type LowMoments } from './moments.ts';
import { placeOfCell, placeOfInvocation, pooledCell, RUN_DOMAIN } from './pool.ts';

export type { Layout };

export interface Place {
  readonly position: readonly Int[];
  readonly cell: Int;
  /** The cell that a step across the rows leads to, where a list has that ready. No seam is then crossed. */
  readonly across?: (offset: Vector) => Int;
  /** In a pool: rows are looked up this far back along x, so that neighbours share their look-ups. */
  readonly pastColumn?: number;
}

/**
 * A cell as a kernel sees it. Whatever reads or writes populations goes through here, and so suits every pattern.
 * Where memory holds moments, the populations are those with no ghost modes.
 */
export class Site {
  readonly k: KernelBuilder;
  readonly layout: Layout;
  readonly position: readonly Int[];
  readonly cell: Int;
  readonly across: Place['across'];
  readonly pastColumn: number;
  /** The mask's word, and the same where cut links are concerned. */
  readonly #word: Int;
  readonly #links: Int;
  readonly #state: PlaneArray;

  private constructor(k: KernelBuilder, layout: Layout, place: Place, links?: Int) {
    const { lattice, grid } = layout;
    ({ position: this.position, across: this.across, pastColumn: this.pastColumn = 0 } = place);
    this.k = k;
    this.layout = layout;
    this.cell = int.named('cell', place.cell);
    this.#state = stateOf(layout);
    const word = links ?? int.named('links', k.loadInt(maskRef(lattice, grid.cells), this.cell));
    if (links === undefined && grid.pool) {
      // Nodes outside a level's region and on its rim are common, and their addresses are as plain as any.
      const isBesideWall = all(int.notEqual(int.and(word, solidWord(lattice)), 0), not(int.hasBit(word, 0)));
      [this.#word, this.#links] = [word, k.rarely(isBesideWall) === false ? 0 : word];
    } else {
      this.#word = this.#links = links ?? k.usuallyZero(word);
    }
  }

  static at(k: KernelBuilder, layout: Layout, position: readonly Int[]): Site {
    const { grid } = layout;
    return new Site(k, layout, {
      position,
      cell: grid.pool ? pooledCell(k, grid, position) : cellAt(grid, position),
    });
  }

  /** With `links` given, the mask is not read. */
  static ofPlace(k: KernelBuilder, layout: Layout, place: Place, links?: Int): Site {
    return new Site(k, layout, place, links);
  }

  static ofCell(k: KernelBuilder, layout: Layout, cell: Int): Site {
    const { size, strides, pool } = layout.grid;
    if (pool) return new Site(k, layout, placeOfCell(k, layout.grid, cell));
    return new Site(k, layout, {
      cell,
      position: size.map((n, axis) => int.rem(int.div(cell, strides[axis]!), n)),
    });
  }

  get isSolid(): Bool {
    return int.hasBit(this.#word, 0);
  }

  /** Sand has covered it. Lists are made without the sand, so only then can a listed cell be solid. */
  get isBuried(): Bool {
    return this.layout.hasLooseBed ? this.isSolid : false;
  }

  /** It is solid, or has a cut link. */
  get touchesWall(): Bool {
    return int.notEqual(int.and(this.#word, solidWord(this.layout.lattice)), 0);
  }

  /** In a pool: outside its level, or so near the edge that differences would reach nodes that do not exist. */
  get isOnRim(): Bool {
    return this.layout.grid.pool ? int.hasBit(this.#word, rimBit(this.layout.lattice)) : false;
  }

  isCut(direction: number): Bool {
    return int.hasBit(this.#links, direction);
  }

  /** This cell, taken to have no cut link. */
  withoutWalls(): Site {
    return new Site(this.k, this.layout, this, 0);
  }

  whenFluid(build: () => void): void {
    this.k.when(not(this.isSolid), build);
  }

  /** Offsets are −1, 0 or 1. Beyond a face that is not periodic there is no cell, but there the link is cut. */
  neighbourCell(offset: Vector): Int {
    return this.#moved(offset).cell;
  }

  neighbour(offset: Vector): Site {
    return new Site(this.k, this.layout, this.#moved(offset));
  }

  /** The neighbour along a link, or this cell again where the link is cut. */
  beside(direction: number): Site {
    const { lattice, grid } = this.layout;
    const [moved, isCut] = [this.#moved(lattice.velocities[direction]!), this.isCut(direction)];
    const cell = int.select(isCut, this.cell, moved.cell);
    const position = moved.position.map((coordinate, axis) =>
      int.select(isCut, this.position[axis]!, coordinate),
    );
    return new Site(
      this.k,
      this.layout,
      { cell, position },
      this.k.loadInt(maskRef(lattice, grid.cells), cell),
    );
  }

  /** As if every axis were periodic. A link through a face then ends at the face across, where it is cut as well. */
  wrappedCell(offset: Vector): Int {
    return this.#moved(offset, true).cell;
  }

  /** A neighbour that exists whatever the links, and is taken to have none cut. */
  wrappedNeighbour(offset: Vector): Site {
    return new Site(this.k, this.layout, this.#moved(offset, true), 0);
  }

  /** The index of a cell's entry in one plane of an array. */
  slot(plane: number, cell: Int = this.cell): Int {
    return int.add(cell, plane * this.layout.grid.planeStride);
  }

  /** The population that has streamed in and waits for its collision, less its weight. */
  arrival(direction: number): Real {
    return this.#holdsMoments
      ? this.arrivals()[direction]!
      : sub(this.stored(direction), this.#background(direction));
  }

  arrivals(): Real[] {
    if (this.#holdsMoments) return hermiteExpansion(this.layout.lattice, this.moments());
    return this.layout.lattice.velocities.map((_, direction) => this.arrival(direction));
  }

  /** Only where memory holds populations. */
  setArrival(direction: number, value: Real): void {
    if (this.#holdsMoments) throw new Error('One population cannot be set among moments.');
    this.setStored(direction, add(value, this.#background(direction)));
  }

  setArrivals(values: readonly Real[]): void {
    if (this.#holdsMoments) this.setMoments(lowMomentsOf(this.layout.lattice, values));
    else values.forEach((value, direction) => this.setArrival(direction, value));
  }

  addToArrival(direction: number, change: Real): void {
    if (!this.#holdsMoments) return this.setStored(direction, add(this.stored(direction), change));
    const { lattice } = this.layout;
    const gains = listMoments(
      lowMomentsOf(
        lattice,
        lattice.weights.map((_, i) => (i === direction ? change : 0)),
      ),
    );
    const sums = this.allStored().map((value, plane) => add(value, gains[plane]!));
    this.setMoments(momentsFromList(lattice.dimension, sums));
  }

  /** `present` must be the true population, which moments alone do not tell. */
  replaceArrival(direction: number, present: Real, value: Real): void {
    if (this.#holdsMoments) this.addToArrival(direction, sub(value, present));
    else this.setArrival(direction, value);
  }

  /** An arrival as memory holds it and a collision takes it. */
  stored(direction: number): Real {
    const value = this.k.load(this.#state, this.#slotOf(direction));
    return named(`f_${directionName(this.layout.lattice.velocities[direction]!)}`, value);
  }

  /** The arrivals, or the moments. */
  allStored(): Real[] {
    if (this.#holdsMoments) return loadCell(this.k, this.#state, (plane) => this.#slotOf(plane));
    return range(this.#state.planes).map((index) => this.stored(index));
  }

  setStored(index: number, value: Real, replaced?: Real): void {
    this.k.store(this.#state, this.#slotOf(index), value, replaced);
  }

  /** Only where memory holds moments. */
  moments(): LowMoments {
    return momentsFromList(this.layout.lattice.dimension, this.allStored());
  }

  setMoments(moments: LowMoments): void {
    storeCell(this.k, this.#state, (plane) => this.#slotOf(plane), listMoments(moments));
  }

  /**
   * What left in the last step, where memory holds populations. On a cut link it came straight back, and lasts until a
   * boundary rule replaces it.
   */
  departure(direction: number): Real {
    const { velocities, opposite } = this.layout.lattice;
    const target = new Site(this.k, this.layout, this.#moved(velocities[direction]!), 0);
    const slot = int.select(
      this.isCut(direction),
      this.#slotOf(opposite[direction]!),
      target.#slotOf(direction),
    );
    return sub(this.k.load(this.#state, slot), this.#background(direction));
  }

  get #holdsMoments(): boolean {
    return this.layout.pattern.holdsMoments === true;
  }

  #background(direction: number): number {
    return this.layout.absolute ? this.layout.lattice.weights[direction]! : 0;
  }

  #slotOf(index: number): Int {
    return this.layout.pattern.slot(this, index);
  }

  /** Only an axis that wraps needs the position, which a list kernel must divide to get. */
  #moved(offset: Vector, alwaysWraps = false): Place {
    const { grid } = this.layout;
    const { size, periodic } = grid;
    if (this.across) return { position: this.position, cell: int.add(this.across(offset), offset[0]!) };
    let crossesSeam: Bool = false;
    const steps = this.position.map((coordinate, axis): Int => {
      const step = offset[axis]!;
      if (step === 0 || !(periodic[axis] || alwaysWraps)) return step;
      const last = size[axis]! - 1;
      const wraps = int.equal(coordinate, step > 0 ? last : 0);
      // Rows run along x, so only there does wrapping break the contiguity of addresses.
      return int.select(axis === 0 ? (crossesSeam = this.k.rarely(wraps)) : wraps, -step * last, step);
    });
    const position = this.position.map((coordinate, axis) => int.add(coordinate, steps[axis]!));
    if (!grid.pool) return { position, cell: int.add(this.cell, cellAt(grid, steps)) };
    const inColumn = offset.slice(1).some(Boolean)
      ? int.add(
          pooledCell(this.k, grid, position.with(0, int.sub(this.position[0]!, this.pastColumn))),
          this.pastColumn,
        )
      : this.cell;
    return {
      position,
      pastColumn: periodic[0] || alwaysWraps ? 0 : this.pastColumn + offset[0]!,
      cell: int.select(crossesSeam, pooledCell(this.k, grid, position), int.add(inColumn, offset[0]!)),
    };
  }
}

/** A kernel over every cell of the grid, or of the blocks in a pool. */
export function denseKernel(
  name: string,
  layout: Layout,
  build: (site: Site, k: KernelBuilder) => void,
): Kernel {
  const { size, pool } = layout.grid;
  if (pool) {
    return {
      name,
      domain: RUN_DOMAIN,
      build: (k) => build(Site.ofPlace(k, layout, placeOfInvocation(k, layout.grid)), k),
    };
  }
  return {
    name,
    domain: { kind: 'grid', size },
    build: (k) =>
      build(
        Site.at(
          k,
          layout,
          size.map((_, axis) => k.invocation(axis)),
        ),
        k,
      ),
  };
}

function cellAt(grid: Grid, position: readonly Int[]): Int {
  return int.add(...position.map((coordinate, axis) => int.mul(coordinate, grid.strides[axis]!)).reverse());
}
