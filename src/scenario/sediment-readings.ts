import { PACKED } from '../lbm/sediment/state.ts';

/** In the scenario's units. Amounts are volumes of bed, for each unit of depth in 2D. */
export interface SedimentReport {
  /** The most that the bed has sunk below its start, and risen above it. */
  readonly scourDepth: number;
  readonly ridgeHeight: number;
  /** The wall shear stress on the bed, and the limit above which that erodes. */
  readonly largestStress: number;
  readonly criticalStress: number;
  readonly settlingSpeed: number;
  /** The one that acts, which in variant B is not the one that is set. */
  readonly diffusivity: number;
  /** Loose sand. With `suspended`, `discarded` and `left` it keeps its sum between edits. */
  readonly bed: number;
  readonly suspended: number;
  /** What cells held beyond their own worth when they became bed. */
  readonly discarded: number;
  /** Through inlets and outlets. */
  readonly left: number;
  /** Of the starting bed, what is open now. */
  readonly eroded: number;
  readonly leastConcentration: number;
  readonly greatestConcentration: number;
}

/** A sound run undershoots by far less than this. */
const LEAST_SOUND = -PACKED / 4;

export function suspensionWarning({ leastConcentration }: SedimentReport): string | undefined {
  if (leastConcentration >= LEAST_SOUND) return undefined;
  return 'The concentration of sand has swung far below zero, so the suspension and what it deposits mean nothing. Use variant B or a higher diffusivity, and reset.';
}
