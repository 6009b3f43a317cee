import { changesFlow } from '../../scenario/changes-flow.ts';
import { subgridKey } from '../../lbm/turbulence/subgrid.ts';
import type { Level } from '../field-values.ts';
import { planOf, type Plan } from '../plan.ts';
import { Coefficients } from './coefficients.ts';
import type { Companion, CompanionId, Kept } from './companion.ts';
import { RunningMeans } from './running-means.ts';

type OwnId = Extract<CompanionId, 'coefficients' | 'statistics'>;

/** Whether what was kept under one plan still means something under another on the same grid. */
const LASTS: Readonly<Record<OwnId, (before: Plan, after: Plan) => boolean>> = {
  coefficients: (before, after) => subgridKey(before.model.subgrid!) === subgridKey(after.model.subgrid!),
  statistics: ({ scenario: before }, { scenario: after }) =>
    !changesFlow(before, after) && before.statistics?.from === after.statistics?.from,
};

/** Gives each to `adopt` as it is made, so that its owner can free it if a later one fails. */
export async function createCompanions(
  levels: readonly Level[],
  kept: Kept | undefined,
  adopt: (companion: Companion) => void,
): Promise<void> {
  const { plan } = levels[0]!;
  const earlier = (id: OwnId): Kept['parts'][number] | undefined =>
    kept?.parts.find((part) => part.id === id && LASTS[id](planOf(kept.scenario), plan));
  if (plan.arrangement.holdsCoefficients) adopt(await Coefficients.create(levels, earlier('coefficients')));
  if (plan.scenario.statistics) adopt(await RunningMeans.create(levels[0]!, earlier('statistics')));
}
