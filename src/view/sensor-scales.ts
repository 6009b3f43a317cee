// The colours of the refinement sensors, which are shown as the factor by which they would refine the grid.
import { entryOf } from '../lbm/registry.ts';
import { SENSORS, type SensorId } from '../lbm/sensors/index.ts';
import { refinementOf } from '../scenario/refinement.ts';
import type { Scenario } from '../scenario/schema.ts';
import { proposedLevelCount } from '../scenario/sensor-view.ts';
import { unitsOf } from '../scenario/units.ts';
import type { ColourScale } from './colour-scale.ts';
import { lookOf, type FieldLook } from './field-looks.ts';

/** A level has its colour however many there are. They grow lighter, as the other scales of a sensor do. */
const LEVEL_COLOURS = ['#2b2f5e', '#2f83a8', '#6fcf84', '#fbe75a'] as const;

const cellsPerLength = (scenario: Scenario): number => scenario.reference.length / unitsOf(scenario).length;

/** The tops are those of a change by the reference speed, or by the vorticity itself, within a cell or two. */
const RIVALS: Readonly<Record<Exclude<SensorId, 'knudsen'>, Pick<FieldLook, 'title' | 'unit' | 'top'>>> = {
  vorticity: { title: 'Vorticity sensor', unit: '|ω| L/U', top: (scenario) => cellsPerLength(scenario) / 2 },
  q: { title: 'Q sensor', unit: '√|Q| L/U', top: (scenario) => cellsPerLength(scenario) / 4 },
  'fakhari-lee': {
    title: 'Fakhari–Lee sensor',
    unit: 'L |∇ω|/|ω|',
    top: (scenario) => 4 * cellsPerLength(scenario),
  },
};

export function sensorLookOf(scenario: Scenario, sensor: SensorId): FieldLook {
  return { ...lookOf(scenario, 'knudsen'), ...(sensor !== 'knudsen' && RIVALS[sensor]) };
}

/** For all four at once. */
export function sharedSensorLook(scenario: Scenario): FieldLook {
  const top = Math.max(...SENSORS.map(({ id }) => sensorLookOf(scenario, id).top(scenario)));
  return { ...lookOf(scenario, 'knudsen'), title: 'Refinement asked for', unit: '×', top: () => top };
}

export function normalisedScale(scenario: Scenario): ColourScale {
  const colour = lookOf(scenario, 'knudsen').colours.dark;
  return { title: 'Normalised sensor', unit: '', low: 0, high: 1, spacing: 'linear', colour, isDark: true };
}

/** The bands are those of `proposedLevel`. */
export function levelScale(scenario: Scenario, sensor: SensorId): ColourScale {
  const bands = proposedLevelCount(scenario);
  const low = refinementOf(scenario).tolerance ** entryOf(SENSORS, sensor).levelsPerDoubling;
  return {
    title: 'Proposed level',
    unit: '',
    low,
    high: low * 2 ** bands,
    spacing: 'logarithmic',
    bands,
    colour: (share) => LEVEL_COLOURS[Math.min(Math.floor(share * bands), bands - 1)]!,
    isDark: true,
  };
}
