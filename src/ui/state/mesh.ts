import type { Side } from '../../scenario/compare.ts';
import { isRefined } from '../../scenario/refinement.ts';
import type { MeshSummary } from '../../simulation/refinement/mesh-summary.ts';
import { useRun } from './run-store.ts';
import { useScenario } from './scenario-store.ts';

export const useIsRefined = (): boolean => useScenario(({ scenario }) => isRefined(scenario));

/** The one that is running, which lags an edit for a moment. */
export function useMesh(side: Side): MeshSummary | undefined {
  return useRun(({ runner }) => runner?.flows.of(side)?.simulation.mesh);
}
