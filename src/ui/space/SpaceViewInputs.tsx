import type { ReactNode } from 'react';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import { lackFor, offeredFields } from '../../scenario/offered-fields.ts';
import { spaceOf, SURFACE_FIELDS, type SurfaceField } from '../../scenario/space-view.ts';
import { surfaceLevelOf } from '../../view/colour-scale.ts';
import { Choice } from '../controls/Choice.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { More, Toggle } from '../controls/parts.tsx';
import { formatNumber } from '../format.ts';
import { useScenario } from '../state/scenario-store.ts';
import { setSpace } from '../state/space.ts';
import { FIELDS } from '../../lbm/fields.ts';
import { entryOf } from '../../lbm/registry.ts';

const NO_SURFACE = { id: 'none', label: 'None' } as const;
const LEVEL_NAMES: Readonly<Record<SurfaceField, string>> = {
  q: 'Q L²/U²',
  vorticity: 'ω L/U',
  knudsen: 'K/Kn',
  scalar: 'Share',
  phase: 'Share',
  'second-scalar': 'Share',
  backflow: '−ū/U',
  suspension: 'φ',
};
const AXES = AXIS_NAMES.map((id) => ({ id, label: id }));
/** How far the slider reaches either side of the usual level. */
const LEVEL_REACH = 100;

export default function SpaceViewInputs(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { slices, surface, volume, density, bodyPressure, rake } = spaceOf(scenario.view);
  const offered = offeredFields(scenario);
  const surfaces = SURFACE_FIELDS.flatMap((id) => {
    const { label } = offered.find((field) => field.id === id) ?? {};
    return label && !lackFor(entryOf(FIELDS, id), scenario) ? { id, label } : [];
  });
  const levels = surface && surfaceLevelOf(scenario, surface);
  return (
    <>
      <div className="toggles continued">
        <Toggle label="Cloud" checked={volume} onChange={(checked) => setSpace({ volume: checked })} />
        {(bodyPressure || scenario.bodies.length > 0) && (
          <Toggle
            label="Pressure on bodies"
            checked={bodyPressure}
            onChange={(checked) => setSpace({ bodyPressure: checked })}
          />
        )}
      </div>
      {volume && (
        <div className="control inline">
          <span>Cloud density</span>
          <LogSlider
            label="Cloud density"
            value={density}
            min={0.03}
            max={30}
            onChange={(value) => setSpace({ density: value })}
          />
        </div>
      )}
      <Choice<SurfaceField | 'none'>
        label="Isosurface"
        value={surface ?? 'none'}
        options={[NO_SURFACE, ...surfaces]}
        onChange={(id) => setSpace({ surface: id === 'none' ? undefined : id, level: undefined })}
      />
      {levels && (
        <div className="control inline">
          <span>
            {LEVEL_NAMES[surface]} = {formatNumber(levels.level)}
          </span>
          <LogSlider
            label="Level of the isosurface"
            value={levels.level}
            min={levels.usual / LEVEL_REACH}
            max={LEVEL_NAMES[surface] === 'Share' ? 1 : levels.usual * LEVEL_REACH}
            onChange={(level) => setSpace({ level })}
          />
        </div>
      )}
      {AXIS_NAMES.map((name) => {
        const place = (share: number | undefined): void => setSpace({ slices: { ...slices, [name]: share } });
        return (
          <div key={name} className="control inline">
            <Toggle
              label={`Slice ${name}`}
              checked={slices[name] !== undefined}
              onChange={(on) => place(on ? 0.5 : undefined)}
            />
            {slices[name] !== undefined && (
              <ShareSlider label={`Place of the ${name} slice`} value={slices[name]} onChange={place} />
            )}
          </div>
        );
      })}
      {(scenario.view.smoke || scenario.view.streamlines) && (
        <More summary="Rake">
          <Choice
            label="Along"
            value={rake.along}
            options={AXES}
            onChange={(along) => setSpace({ rake: { ...rake, along } })}
          />
          <div className="control inline">
            <span>Length</span>
            <ShareSlider
              label="Length of the rake"
              value={rake.length}
              onChange={(length) => setSpace({ rake: { ...rake, length } })}
            />
          </div>
          {AXIS_NAMES.map((name, axis) => (
            <div key={name} className="control inline">
              <span>Place {name}</span>
              <ShareSlider
                label={`Place of the rake along ${name}`}
                value={rake.at[axis]!}
                onChange={(share) => setSpace({ rake: { ...rake, at: rake.at.with(axis, share) } })}
              />
            </div>
          ))}
        </More>
      )}
    </>
  );
}

function ShareSlider({
  label,
  value,
  onChange,
}: {
  readonly label: string;
  readonly value: number;
  onChange(share: number): void;
}): ReactNode {
  return (
    <input
      type="range"
      aria-label={label}
      min={0}
      max={1}
      step={0.005}
      value={value}
      onChange={({ target }) => onChange(target.valueAsNumber)}
    />
  );
}
