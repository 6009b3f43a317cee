import { lazy, Suspense, type ReactNode } from 'react';
import { withStatistics, withView } from '../../scenario/edits.ts';
import { offeredFields } from '../../scenario/offered-fields.ts';
import type { View } from '../../scenario/schema.ts';
import { hasLayer } from '../../simulation/display/layers.ts';
import { Choice } from '../controls/Choice.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { More, Section, Toggle } from '../controls/parts.tsx';
import { edit, editQuietly, useScenario } from '../state/scenario-store.ts';
import { useIsSpace } from '../state/space.ts';

const SensorInputs = lazy(() => import('./SensorInputs.tsx'));
const SpaceViewInputs = lazy(() => import('../space/SpaceViewInputs.tsx'));

const LAYERS = [
  ['smoke', 'Smoke lines'],
  ['dye', 'Dye'],
  ['tracers', 'Tracers'],
  ['streamlines', 'Streamlines'],
  ['arrows', 'Arrows'],
  ['vortices', 'Vortices'],
  ['reattachment', 'Reattachment'],
  ['forces', 'Forces'],
] as const;

export function setView(change: Partial<View>): void {
  editQuietly((scenario) => withView(scenario, change));
}

export function ViewSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { view } = scenario;
  const isSpace = useIsSpace();
  const layers = LAYERS.filter(([key]) => {
    if (key === 'reattachment') return !scenario.family;
    if (key === 'forces') return scenario.bodies.length > 0;
    return !isSpace || (key !== 'vortices' && hasLayer(3, key));
  });
  const options = offeredFields(scenario).map(({ id, label, sentence, source }) => ({
    id,
    label,
    sentence: isSpace && id === 'vorticity' ? 'How fast the fluid spins, about any axis.' : sentence,
    source: /\(\d{4}\)/.test(source) ? source : undefined,
  }));
  return (
    <Section title="View" terms={isSpace ? 'space' : 'view'}>
      <Choice label="Field" value={view.field} options={options} onChange={(field) => setView({ field })} />
      <Suspense>{view.field === 'knudsen' && <SensorInputs />}</Suspense>
      <div className="toggles">
        {layers.map(([key, label]) => (
          <Toggle
            key={key}
            label={label}
            checked={view[key] ?? false}
            onChange={(checked) => setView({ [key]: checked })}
          />
        ))}
      </div>
      <Suspense>{isSpace && <SpaceViewInputs />}</Suspense>
      <More summary="Contrast and averaging">
        <div className="control inline">
          <span>Contrast</span>
          <LogSlider
            label="Contrast"
            value={view.contrast}
            min={0.1}
            max={10}
            onChange={(contrast) => setView({ contrast })}
          />
        </div>
        <Toggle label="Time average" checked={view.average} onChange={(average) => setView({ average })} />
        {!scenario.family && (
          <Toggle
            label="Running means and Reynolds stresses"
            checked={scenario.statistics !== undefined}
            onChange={(on) => edit((current) => withStatistics(current, on ? {} : undefined))}
          />
        )}
        {view.field !== 'knudsen' && (
          <Toggle
            label="Scale colours to the largest value"
            checked={view.selfScaling}
            onChange={(selfScaling) => setView({ selfScaling })}
          />
        )}
      </More>
    </Section>
  );
}
