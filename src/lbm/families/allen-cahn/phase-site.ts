import type { Int } from '../../../kernel/integer.ts';
import type { Real } from '../../../kernel/real.ts';
import type { PlaneArray } from '../../arrangement.ts';
import { directionOf, type Lattice } from '../../lattice.ts';
import type { Site } from '../../site.ts';
import { pulledSlot } from '../../streaming/common.ts';
import { phaseDifferences, type PhaseDifferences } from '../phase-stencil.ts';
import { phaseArrays, phaseLattice } from './storage.ts';

/** The flow's direction for each population of the phase lattice. */
export function phaseDirections(flow: Lattice): number[] {
  return phaseLattice(flow).velocities.map((c) => directionOf(flow, c));
}

/** One cell of one of the two phase arrays. */
export class PhaseSite {
  readonly lattice: Lattice;
  readonly #site: Site;
  readonly #array: PlaneArray;
  readonly #directions: readonly number[];

  constructor(site: Site, which: 'current' | 'other' = 'current') {
    this.lattice = phaseLattice(site.layout.lattice);
    this.#site = site;
    this.#array = phaseArrays(site.layout)[which === 'current' ? 0 : 1];
    this.#directions = phaseDirections(site.layout.lattice);
  }

  /** Arrivals wait where the flow's do: with the neighbours that sent them in the fused step, and at home in the plain one. */
  arrival(index: number): Real {
    return this.#site.k.load(this.#array, this.#arrivalSlot(index));
  }

  arrivals(): Real[] {
    return this.#directions.map((_, index) => this.arrival(index));
  }

  setArrival(index: number, value: Real): void {
    this.#site.k.store(this.#array, this.#arrivalSlot(index), value);
  }

  /** What the neighbours hold for this cell. */
  pulled(): Real[] {
    return this.#directions.map((_, index) => this.#site.k.load(this.#array, this.#pulledSlot(index)));
  }

  /** Into the cell's own slots. */
  hold(populations: readonly Real[]): void {
    populations.forEach((value, index) => this.#site.k.store(this.#array, this.#site.slot(index), value));
  }

  phi(cell: Int = this.#site.cell): Real {
    return this.#site.k.load(this.#array, this.#site.slot(this.#directions.length, cell));
  }

  setPhi(value: Real): void {
    this.#site.k.store(this.#array, this.#site.slot(this.#directions.length), value);
  }

  differences(stencil?: Lattice): PhaseDifferences {
    return phaseDifferences(this.#site, (cell) => this.phi(cell), stencil);
  }

  velocity(): Real[] {
    return this.#site.position.map((_, axis) => this.#site.k.load(this.#array, this.#velocitySlot(axis)));
  }

  setVelocity(velocity: readonly Real[]): void {
    velocity.forEach((u, axis) => this.#site.k.store(this.#array, this.#velocitySlot(axis), u));
  }

  #velocitySlot(axis: number): Int {
    return this.#site.slot(this.#directions.length + 1 + axis);
  }

  #arrivalSlot(index: number): Int {
    return this.#site.layout.pattern.slot === pulledSlot ? this.#pulledSlot(index) : this.#site.slot(index);
  }

  #pulledSlot(index: number): Int {
    return pulledSlot(this.#site, this.#directions[index]!, (direction, cell) =>
      this.#site.slot(this.#directions.indexOf(direction), cell),
    );
  }
}
