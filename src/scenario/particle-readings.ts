// What is read from the particles of a run, in the scenario's units.
import type { Point } from '../geometry/shape.ts';

export interface ParticleState {
  /** Its slot in the pool, which it keeps until it leaves or the scenario is edited. */
  readonly id: number;
  readonly at: Point;
  readonly velocity: Point;
  /** One component in 2D. */
  readonly spin: readonly number[];
}

/** Mean drag coefficients of a body, over the same time as its other means. */
export interface DragSplit {
  readonly fluid: number;
  readonly contacts: number;
}

export interface ParticleReport {
  /** Of those whose centres are in the domain. */
  readonly count: number;
  /** Their share of the volume that the bodies leave. */
  readonly fraction: number;
  readonly meanVelocity: readonly number[];
  /** As the contacts have it. */
  readonly restitution: number;
  /** Null with the fluid off, like the next. */
  readonly stokes: number | null;
  readonly effectiveReynolds: number | null;
  /** For each body that has been sampled for long enough. */
  readonly drag: Readonly<Record<string, DragSplit>>;
}
