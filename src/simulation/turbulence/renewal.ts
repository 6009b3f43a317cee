import type { Level } from '../field-values.ts';
import type { Job } from '../population-store.ts';
import type { Resources } from '../resources.ts';

/** How a subgrid model renews its stored coefficients. */
export interface Renewal {
  /** How many planes it keeps, the coefficient's among them. */
  readonly planes: number;
  /** For each level, in the order in which they run. The kept planes and the plan's parameters are added to them. */
  jobs(levels: readonly Level[], resources: Resources): Job[][];
}
