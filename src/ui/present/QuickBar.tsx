import { Minimize, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FieldId } from '../../lbm/fields.ts';
import { offeredFields } from '../../scenario/offered-fields.ts';
import { reynoldsOf } from '../../scenario/units.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { formatNumber } from '../format.ts';
import { setView } from '../inspector/ViewSection.tsx';
import { offers } from '../state/embedding.ts';
import { usePage } from '../state/page-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { setPresenting } from './presenting.ts';
import { withFittingReynolds } from '../../scenario/scalar-numbers.ts';

/** The few controls that stay while presenting, or in an embedded scene. */
export default function QuickBar(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const presenting = usePage((state) => state.presenting);
  const showsControls = usePage((state) => state.showsControls);
  const reynolds = reynoldsOf(scenario);
  return (
    <>
      {presenting && <h1>{scenario.title}</h1>}
      {offers('reynolds') && (
        <div className="quick-reynolds">
          <span>
            Re <b>{formatNumber(reynolds)}</b>
          </span>
          <LogSlider
            label="Re"
            value={reynolds}
            min={1}
            max={1e6}
            onChange={(value) => edit((current) => withFittingReynolds(current, value))}
          />
        </div>
      )}
      {offers('field') && (
        <select
          aria-label="Colours show"
          value={scenario.view.field}
          onChange={({ target }) => setView({ field: target.value as FieldId })}
        >
          {offeredFields(scenario).map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
      )}
      {presenting && (
        <span className="quick-buttons">
          <IconButton
            label="Scenes and settings"
            icon={SlidersHorizontal}
            side="bottom"
            aria-pressed={showsControls}
            onClick={() => usePage.setState({ showsControls: !showsControls })}
          />
          <IconButton
            label="Stop presenting"
            icon={Minimize}
            shortcut="F"
            side="bottom"
            onClick={() => setPresenting(false)}
          />
        </span>
      )}
    </>
  );
}
