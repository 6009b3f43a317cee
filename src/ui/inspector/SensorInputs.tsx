import type { ReactNode } from 'react';
import { SENSORS } from '../../lbm/sensors/index.ts';
import { refinementOf } from '../../scenario/refinement.ts';
import { sensorsOf, sensorViewOf, type SensorView } from '../../scenario/sensor-view.ts';
import { Choice } from '../controls/Choice.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { formatNumber } from '../format.ts';
import { editQuietly, useScenario } from '../state/scenario-store.ts';
import { setView } from './ViewSection.tsx';
import { entryOf } from '../../lbm/registry.ts';
import { lackFor } from '../../scenario/offered-fields.ts';

const SHOWN = [
  ...SENSORS.map(({ id, label, sentence }) => ({ id, label, sentence })),
  {
    id: 'all',
    label: 'All four',
    sentence: 'Side by side, on one flow.',
  },
] as const;

const SCALES = [
  { id: 'absolute', label: 'Absolute' },
  {
    id: 'normalised',
    label: 'Normalised',
    sentence: 'The logarithm, from 0 at its least to 1 at its greatest. A lower mean makes a cheaper mesh.',
  },
  {
    id: 'levels',
    label: 'Proposed levels',
    sentence: 'Each level halves the cells. A higher tolerance asks for fewer.',
  },
] as const;

export default function SensorInputs(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const [{ show, scale }, { sensor, tolerance, levels }] = [sensorViewOf(scenario), refinementOf(scenario)];
  // The mesh's own sensor is left unnamed, so that the picture follows when the mesh is given another.
  const choose = (next: SensorView): void =>
    setView({ sensors: next.show === sensor ? { scale: next.scale } : next });
  const refusal = (id: SensorView['show']): string | undefined => {
    if (id === 'all') return scenario.compare && 'The comparison needs the panes.';
    const lack = lackFor(entryOf(SENSORS, id), scenario);
    return lack && `It needs ${lack}.`;
  };
  return (
    <>
      <Choice
        label="Sensor"
        value={show}
        options={SHOWN.map((option) =>
          option.id === 'all' && sensorsOf(scenario).length < SENSORS.length
            ? { ...option, label: 'All three' }
            : option,
        )}
        refusal={refusal}
        onChange={(id) => choose({ show: id, scale })}
      />
      <Choice label="Scale" value={scale} options={SCALES} onChange={(id) => choose({ show, scale: id })} />
      {scale === 'levels' && levels === 1 && (
        <div className="control inline">
          <span>Tolerance {formatNumber(tolerance)}</span>
          <LogSlider
            label="Tolerance of the proposed levels"
            value={tolerance}
            min={1 / 4}
            max={1024}
            onChange={setTolerance}
          />
        </div>
      )}
    </>
  );
}

function setTolerance(value: number): void {
  const tolerance = Number(value.toPrecision(2));
  editQuietly((scenario) => ({ ...scenario, refinement: { ...refinementOf(scenario), tolerance } }));
}
