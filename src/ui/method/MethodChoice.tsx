import { useState, type ReactNode } from 'react';
import { reconcile, type Reconciliation } from '../../scenario/compatibility.ts';
import { describeChoice } from '../../scenario/describe-method.ts';
import { withMethod } from '../../scenario/edits.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { Choice, type ChoiceOption } from '../controls/Choice.tsx';
import { editSide } from './side.ts';

export interface Offer extends Reconciliation {
  readonly label: string;
  /** The scenario that it was made for. */
  readonly scenario: Scenario;
  choose(scenario: Scenario): Scenario;
}

const showWhole = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' });

/** Makes a choice at once if it fits the rest of the method, and otherwise offers the changes that it needs. */
export function useOffer(
  scenario: Scenario,
  key: string,
): [ReactNode, (label: string, choose: Offer['choose']) => void] {
  const [offer, setOffer] = useState<Offer>();
  const propose = (label: string, choose: Offer['choose']): void => {
    const needs = reconcile(choose(scenario), key);
    if (needs.changes && needs.reasons.length > 0) return setOffer({ ...needs, label, scenario, choose });
    setOffer(undefined);
    editSide(choose);
  };
  if (offer?.scenario.method !== scenario.method) return [null, propose];
  const others = Object.entries(offer.changes!).map(([changed, value]) => describeChoice(changed, value));
  const card = (
    <OfferCard
      label={offer.label}
      reasons={offer.reasons}
      changes={others}
      onSwitch={() => editSide((current) => withMethod(offer.choose(current), offer.changes!))}
      onCancel={() => setOffer(undefined)}
    />
  );
  return [card, propose];
}

interface OfferCardProps {
  readonly label: string;
  readonly reasons: readonly string[];
  /** What else must change, in words. */
  readonly changes: readonly string[];
  onSwitch(): void;
  onCancel(): void;
}

export function OfferCard({ label, reasons, changes, onSwitch, onCancel }: OfferCardProps): ReactNode {
  return (
    <div className="offer" role="status" ref={showWhole}>
      <p>{reasons.join(' ')}</p>
      <p>
        <b>{label}</b> works with: {changes.join(', ')}.
      </p>
      <div className="buttons">
        <button type="button" className="button primary" onClick={onSwitch}>
          Switch
        </button>
        <button type="button" className="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}

interface MethodChoiceProps {
  readonly scenario: Scenario;
  /** The key of the method that the choice belongs to, which no offer will change. */
  readonly methodKey: string;
  readonly label: string;
  readonly value: string;
  readonly options: readonly ChoiceOption<string>[];
  choose(scenario: Scenario, id: string): Scenario;
  /** Reasons that do not lie in the scenario. */
  refusal?(id: string): string | undefined;
}

export function MethodChoice({
  scenario,
  methodKey,
  choose,
  refusal,
  ...menu
}: MethodChoiceProps): ReactNode {
  const [offer, propose] = useOffer(scenario, methodKey);
  const hopeless = (id: string): string | undefined => {
    const { reasons, changes } = reconcile(choose(scenario, id), methodKey);
    return changes ? undefined : reasons[0];
  };
  return (
    <Choice
      {...menu}
      refusal={(id) => refusal?.(id) ?? hopeless(id)}
      onChange={(id) =>
        propose(menu.options.find((option) => option.id === id)!.label, (current) => choose(current, id))
      }
    >
      {offer}
    </Choice>
  );
}
