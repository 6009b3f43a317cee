import type { Solver } from '../../simulation/solver.ts';
import type { Findings, Measurement } from '../case.ts';

/** For a case of one run, whose findings are read from its last state. */
export function atTheEnd(read: (solver: Solver) => Promise<Findings>): Measurement<Findings> {
  return { observe: (simulation) => simulation.use(read), conclude: ([findings]) => findings! };
}
