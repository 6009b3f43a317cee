import { useState, type ReactNode } from 'react';
import { range } from '../../lbm/lattice.ts';
import { offerLevels, type LevelOffer } from '../../scenario/mesh-edits.ts';
import { MOST_LEVELS, refinementOf } from '../../scenario/refinement.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { Choice } from '../controls/Choice.tsx';
import { OfferCard } from '../method/MethodChoice.tsx';
import { capacityRefusal } from '../runtime/capacity.ts';
import { useRun } from '../state/run-store.ts';
import { currentScenario, edit, editQuietly, useScenario } from '../state/scenario-store.ts';
import { fittedTolerance, withTolerance } from './mesh-jobs.ts';

/** A scene's first levels come with a tolerance that suits its flow, since no one value suits all. */
function chooseLevels(levels: number): void {
  const isFirst = !currentScenario().refinement;
  if (!edit((scenario) => offerLevels(scenario, levels).scenario ?? scenario) || !isFirst) return;
  fittedTolerance().then(
    (tolerance) => editQuietly((scenario) => withTolerance(scenario, tolerance)),
    // The user has moved on, and the tolerance stays as it is.
    () => undefined,
  );
}

export function LevelChoice(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const info = useRun((state) => state.runner?.choice.backend.info);
  const [offer, setOffer] = useState<LevelOffer & { levels: number; method: Scenario['method'] }>();
  const options = range(MOST_LEVELS).map((finest) => ({
    id: String(finest + 1),
    label: finest === 0 ? '1, uniform' : `${finest + 1}, cells to 1/${2 ** finest}`,
    sentence: 'Finer grids lie inside the base grid, only where they are needed. Each halves the cells.',
    source: 'Lagrava (2012)',
  }));
  const refusal = (id: string): string | undefined => {
    const { scenario: changed, reasons } = offerLevels(scenario, Number(id));
    return changed ? (id === '1' ? undefined : info && capacityRefusal(changed, info)) : reasons[0];
  };
  const propose = (id: string): void => {
    const needs = offerLevels(scenario, Number(id));
    setOffer(
      needs.reasons.length > 0 ? { ...needs, levels: Number(id), method: scenario.method } : undefined,
    );
    if (needs.reasons.length === 0) chooseLevels(Number(id));
  };
  const card = offer?.method === scenario.method && (
    <OfferCard
      label={`A mesh of ${offer.levels} levels`}
      reasons={offer.reasons}
      changes={offer.changes}
      onSwitch={() => {
        setOffer(undefined);
        chooseLevels(offer.levels);
      }}
      onCancel={() => setOffer(undefined)}
    />
  );
  return (
    <Choice
      label="Levels"
      value={String(refinementOf(scenario).levels)}
      {...{ options, refusal }}
      onChange={propose}
    >
      {card}
    </Choice>
  );
}
