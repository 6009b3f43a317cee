// A solver family steps other equations than those of one fluid. Its first lattice is kept by an ordinary streaming
// pattern, so `Site` reads it as ever; whatever else it needs lies in arrays of its own.
import type { Kernel } from '../../kernel/builder.ts';
import type { Bool } from '../../kernel/logic.ts';
import type { Real } from '../../kernel/real.ts';
import type { Layout, PlaneArray } from '../arrangement.ts';
import type { Site } from '../site.ts';
import type { Collider } from '../streaming/pattern.ts';

/** Known before the family's kernels are loaded, so that memory can be counted and a checkpoint checked. */
export interface FamilyStorage {
  /** Tells apart all that is compiled in, beside the pattern and the lattice. */
  readonly key: string;
  /** Beside the pattern's. Those of one group change roles after each step. */
  readonly arrays: readonly (readonly PlaneArray[])[];
  /** How many values of a cell, beside the first lattice's populations, last from step to step. */
  readonly planes: number;
}

/** What a start, a brush or another grid needs to know of a cell, in lattice units. */
export interface FamilyCell {
  /** The family's own field: the share of the second fluid, or the level of the water. */
  readonly field: Real;
  /** The sum of the first lattice's populations, as `Site` gives them. */
  readonly mass: Real;
  readonly velocity: readonly Real[];
}

/** Populations that stream along the first lattice's links, or some of them. */
export interface PopulationSet {
  has(direction: number): boolean;
  arrival(site: Site, direction: number): Real;
  setArrival(site: Site, direction: number, value: Real): void;
}

export interface FamilyKernels {
  /** The passes that leave the other parity's layout. Without it the pattern steps, with `collider`. */
  step?(layout: Layout): Kernel[];
  readonly collider?: Collider;
  /** Passes that end a step, in its new layout and after the faces have had their turn. */
  closing?(layout: Layout): Kernel[];
  /** For each cell and step, without the mask. The pattern's figure unless given. */
  readonly bytesMoved?: number;

  /** The `planes` of the storage. */
  loadPlanes(site: Site): Real[];
  storePlanes(site: Site, values: readonly Real[]): void;
  /** Those beside the first lattice, which slip faces must reflect too. */
  readonly populationSets?: readonly PopulationSet[];

  cell(site: Site): FamilyCell;
  /** The first lattice's populations, and then the planes. */
  equilibrium(site: Site, cell: FamilyCell): Real[];
  pressure(site: Site, cell: FamilyCell): Real;
  /** The density that turns the first lattice's first moment into momentum; 1 unless given. */
  inertia?(site: Site): Real;
  /** Whether the field or the mass shows that the run has failed. The speed is checked for every family. */
  isFailing(site: Site, cell: FamilyCell): Bool;
}
