import type { ReactNode } from 'react';
import { resolutionsFor } from '../../scenario/grid.ts';
import { isRefined } from '../../scenario/refinement.ts';
import { problemsOf } from '../../scenario/rules.ts';
import { memoryCostOf } from '../../simulation/memory.ts';
import { Choice } from '../controls/Choice.tsx';
import { formatBytes } from '../format.ts';
import { capacityRefusal, describeCoarsening } from '../runtime/capacity.ts';
import { useRun } from '../state/run-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { withFittingResolution } from '../../scenario/scalar-numbers.ts';

/** Each grid with the memory that it would take. */
export function Resolution(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const info = useRun((state) => state.runner?.choice.backend.info);
  const options = resolutionsFor(scenario).map((cells) => ({
    id: String(cells[0]),
    label: `${cells.join(' × ')}, ${isRefined(scenario) ? '≤ ' : ''}${formatBytes(memoryCostOf(withFittingResolution(scenario, cells[0]!)).held)}`,
  }));
  const refusal = (id: string): string | undefined => {
    const candidate = withFittingResolution(scenario, Number(id));
    return problemsOf(candidate)[0] ?? (info && capacityRefusal(candidate, info));
  };
  const coarsening = info && describeCoarsening(scenario, info);
  return (
    <Choice
      label="Resolution"
      value={String(scenario.domain.cells[0])}
      options={options}
      refusal={refusal}
      onChange={(id) => edit((current) => withFittingResolution(current, Number(id)))}
    >
      {coarsening && <p className="note marginal">{coarsening}</p>}
    </Choice>
  );
}
