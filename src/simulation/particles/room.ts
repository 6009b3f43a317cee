import type { Point } from '../../geometry/shape.ts';
import { createGrid, shifted, wrappedCellAt, type Grid } from '../../lbm/grid.ts';
import { combinations } from '../../lbm/lattice.ts';
import { hash, uniformFrom } from '../../kernel/random.ts';
import type { Plan } from '../plan.ts';
import { clearanceFinder } from './clearance.ts';
import { closedFaces, radiusOf } from './set-up.ts';

/** Uniform between 0 and 1, and the same on every machine. */
export function randomSequence(seed: number): () => number {
  let count = 0;
  return () => uniformFrom(hash(hash(0, seed), count++), 8, 24) as number;
}

/** Keeps track of where a further particle would fit. Places are grid positions. */
export class Room {
  readonly #grid: Grid;
  readonly #radius: number;
  readonly #bins: Grid;
  readonly #steps: readonly Point[];
  readonly #taken = new Map<number, Point[]>();
  readonly #toSolids: (position: Point) => number;
  readonly #isShared: boolean;

  constructor(plan: Plan) {
    const { size, periodic } = (this.#grid = plan.map.grid);
    const radius = (this.#radius = radiusOf(plan));
    this.#bins = createGrid(
      size.map((cells) => Math.max(Math.floor(cells / (2 * radius + 1)), 1)),
      periodic,
    );
    this.#steps = combinations([0, 1, -1], size.length);
    this.#isShared = !plan.scenario.particles!.interacting;
    const [toBodies, faces] = [clearanceFinder(plan, radius), closedFaces(plan.scenario)];
    this.#toSolids = (position) =>
      Math.min(
        toBodies(position),
        ...faces.map(({ axis, side }) =>
          side < 0 ? position[axis]! + 0.5 : size[axis]! - 0.5 - position[axis]!,
        ),
      );
  }

  /** Whether it keeps this gap from bodies and walls. A negative gap is an overlap. */
  isClearOfSolids(position: Point, gap: number): boolean {
    return this.#toSolids(position) >= this.#radius + gap;
  }

  /** Takes the place, unless another particle is nearer than `gap`. */
  take(position: Point, gap: number): boolean {
    if (this.#isShared) return true;
    const { size, periodic } = this.#grid;
    const bin = position.map((value, axis) => {
      const count = this.#bins.size[axis]!;
      return Math.min(Math.max(Math.floor(((value + 0.5) * count) / size[axis]!), 0), count - 1);
    });
    const isTooNear = (other: Point): boolean =>
      other.reduce((sum, value, axis) => {
        const apart = Math.abs(value - position[axis]!);
        return sum + (periodic[axis] ? Math.min(apart, size[axis]! - apart) : apart) ** 2;
      }, 0) <
      (2 * this.#radius + gap) ** 2;
    if (
      this.#steps.some((step) =>
        this.#taken.get(wrappedCellAt(this.#bins, shifted(bin, step)))?.some(isTooNear),
      )
    )
      return false;
    const own = wrappedCellAt(this.#bins, bin);
    this.#taken.set(own, [...(this.#taken.get(own) ?? []), position]);
    return true;
  }
}
