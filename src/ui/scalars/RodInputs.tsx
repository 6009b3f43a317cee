import { useState, type ReactNode } from 'react';
import { gridMapOf } from '../../scenario/grid.ts';
import { isRod, makesItsRods, rodsOf, withRods, type Rods } from '../../scenario/rods.ts';
import { usualCondition } from '../../scenario/scalar-edits.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { isPorous, readMedium } from '../../simulation/scalars/porous-medium.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { formatNumber } from '../format.ts';
import { useMeasurements } from '../state/measurements.ts';
import { attempt } from '../state/page-store.ts';
import { edit } from '../state/scenario-store.ts';
import ConditionInputs from './ConditionInputs.tsx';

const ARRANGEMENTS = [
  {
    id: 'random',
    label: 'Random',
    sentence: 'With gaps of at least half a side. The same seed gives the same rods.',
  },
  { id: 'inline', label: 'Inline', sentence: 'Each rod shelters the next, so the flow passes easily.' },
  { id: 'staggered', label: 'Staggered', sentence: 'Each rod faces a gap, so it meets more of the flow.' },
] as const;

const REFRESH_MILLISECONDS = 800;

export function RodInputs({ scenario }: { readonly scenario: Scenario }): ReactNode {
  const [choice, setChoice] = useState<Partial<Rods>>({});
  const [rod, { spacing }] = [scenario.bodies.find(isRod), gridMapOf(scenario)];
  const present = rodsOf(scenario);
  const side = present?.side ?? spacing * Math.max(2, Math.round(scenario.domain.cells[1]! / 12));
  const solute = scalarsOf(scenario).find(({ kind }) => kind === 'solute');
  const scalars = rod ? rod.scalars : solute && { [solute.id]: usualCondition(scenario, solute, 'reactive') };
  const chosen: Rods = { arrangement: 'random', side, porosity: 0.88, seed: 1, ...choice, scalars };
  // The rods may be the scene's own, or those of a lesson or an undo.
  const rods =
    present && !(choice.porosity && makesItsRods(scenario, chosen)) ? { ...chosen, ...present } : chosen;
  const place = (change: Partial<Rods>): void => {
    void attempt('The rods were not placed', () => {
      if (edit((current) => withRods(current, { ...rods, ...change }))) setChoice({ ...rods, ...change });
    });
  };
  const set = (change: Partial<Rods>): void => (rod ? place(change) : setChoice({ ...choice, ...change }));
  const changeRods = (change: (body: Scenario['bodies'][number]) => Scenario['bodies']): void =>
    void edit((current) => ({
      ...current,
      bodies: current.bodies.flatMap((body) => (isRod(body) ? change(body) : body)),
    }));
  return (
    <>
      <Choice
        label="Rods"
        value={rods.arrangement}
        options={ARRANGEMENTS}
        onChange={(arrangement) => set({ arrangement })}
      />
      <NumberEntry
        label="Side of a rod"
        value={rods.side}
        unit="m"
        typical={side}
        positive
        onChange={(value) => set({ side: value })}
      />
      <NumberEntry
        label="Porosity wanted"
        value={rods.porosity}
        min={0.3}
        max={0.999}
        onChange={(porosity) => set({ porosity })}
      />
      {rods.arrangement === 'random' && (
        <NumberEntry
          label="Seed"
          value={rods.seed}
          min={0}
          onChange={(seed) => set({ seed: Math.round(seed) })}
        />
      )}
      <div className="buttons">
        <button
          type="button"
          className="button"
          onClick={() => place(rod && rods.arrangement === 'random' ? { seed: rods.seed + 1 } : {})}
        >
          {rod && rods.arrangement === 'random' ? 'Shuffle' : 'Place rods'}
        </button>
        {rod && (
          <button type="button" className="button" onClick={() => changeRods(() => [])}>
            Remove rods
          </button>
        )}
      </div>
      {rod && (
        <ConditionInputs
          surface={rod}
          onChange={(conditions) => changeRods((body) => [{ ...body, scalars: conditions }])}
        />
      )}
    </>
  );
}

export function MediumFigures({ scenario }: { readonly scenario: Scenario }): ReactNode {
  const medium = useMeasurements('medium', REFRESH_MILLISECONDS, ({ simulation, failure }) =>
    !failure && isPorous(simulation.scenario) ? simulation.use(readMedium) : undefined,
  )?.[0]?.value;
  if (!medium) return null;
  return (
    <dl className="figures" data-testid="medium">
      <dt>Porosity</dt>
      <dd>{formatNumber(medium.porosity)}</dd>
      <dt>Permeability K/L²</dt>
      <dd>
        {medium.permeability === null
          ? '–'
          : formatNumber(medium.permeability / scenario.reference.length ** 2)}
      </dd>
      <dt>Re of the Darcy speed</dt>
      <dd>{formatNumber(medium.reynolds)}</dd>
    </dl>
  );
}
