import { interpolateMagma, schemePuOr } from 'd3-scale-chromatic';
import type { FieldId } from '../lbm/fields.ts';
import type { SensorId } from '../lbm/sensors/index.ts';
import type { Scenario } from '../scenario/schema.ts';
import { sensorViewOf } from '../scenario/sensor-view.ts';
import { spaceOf, type SurfaceField } from '../scenario/space-view.ts';
import { unitsOf } from '../scenario/units.ts';
import { diverging, type ColourMap } from './colour-maps.ts';
import { lookOf, type FieldLook } from './field-looks.ts';
import { sensorOfPane, type PaneId } from './panes.ts';
import { levelScale, normalisedScale, sensorLookOf, sharedSensorLook } from './sensor-scales.ts';
import type { Theme } from './theme.ts';
import { scalarIndexOf } from '../lbm/scalar/fields.ts';

/** In the scenario's units. */
export interface ColourScale {
  readonly title: string;
  readonly unit: string;
  readonly low: number;
  readonly high: number;
  /** A signed logarithm runs from `−high` to `high`, and is flat between `−low` and `low`. */
  readonly spacing: 'linear' | 'logarithmic' | 'signed logarithmic';
  readonly colour: ColourMap;
  /** If given, `low` and `high` are shares of the way from the first of these values to the second. */
  readonly ends?: FieldLook['ends'];
  /** If given, the scale has this many flat colours. */
  readonly bands?: number;
  /** Whether most of a picture in these colours is dark, so that lines over it should be light. */
  readonly isDark: boolean;
}

/** Unlike those of any field, so that a difference is not mistaken for one. */
const SIGNED_DIFFERENCE = diverging(
  schemePuOr.map((colours) => colours.toReversed()),
  '#e6dcff',
  '#a58be6',
  '#5b4399',
  '#15181f',
  '#7d4a12',
  '#db8b23',
  '#ffe0a8',
);

/** As shares of the colour range. */
const USUAL_LEVELS = {
  q: 0.05,
  vorticity: 0.25,
  knudsen: 1 / 32,
  phase: 0.5,
  scalar: 0.5,
  'second-scalar': 0.5,
  backflow: 0.01,
  suspension: 0.2,
} as const;

const DOUBLINGS = { usual: 8, fourSensors: 12 } as const;
/** From differences as large as the field to those of round-off in f32. */
const DIFFERENCE_DECADES = 8;

/** Their quarters, where a legend has its marks, are short numbers too. */
const ROUND_TOPS = [1, 1.2, 1.6, 2, 2.4, 2.8, 3.2, 3.6, 4, 4.8, 6, 7.2, 8, 10];

/** The next one up, or one just below, so that rounding saturates next to nothing. */
function roundTop(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  const top = ROUND_TOPS.find((each) => each * decade > 0.95 * value) ?? 10;
  return Number((top * decade).toPrecision(2));
}

export function colourScaleOf(scenario: Scenario, field: FieldId, theme: Theme): ColourScale {
  return scaleOf(scenario, lookOf(scenario, field), theme);
}

function scaleOf(
  scenario: Scenario,
  look: FieldLook,
  theme: Theme,
  doublings: number = DOUBLINGS.usual,
): ColourScale {
  const { title, unit, range, colours, ends, isLight = range === 'signed' } = look;
  const high = look.top(scenario) / scenario.view.contrast;
  const common = { title, unit, ends, colour: colours[theme], isDark: !isLight || theme === 'dark' };
  if (range === 'doublings') {
    const top = 2 ** Math.round(Math.log2(high));
    return { ...common, spacing: 'logarithmic', low: top / 2 ** doublings, high: top };
  }
  const top = ends ? Number(high.toPrecision(2)) : roundTop(high);
  return { ...common, spacing: 'linear', low: range === 'signed' ? -top : 0, high: top };
}

export function sensorIn(scenario: Scenario, pane: PaneId): SensorId {
  const { show } = sensorViewOf(scenario);
  return sensorOfPane(pane) ?? (show === 'all' ? 'knudsen' : show);
}

/** Sensors are subtracted as they are, so Q is without its root. */
function differenceLookOf(scenario: Scenario, field: FieldId, sensor: SensorId): FieldLook {
  if (scalarIndexOf(field) >= 0) return { ...lookOf(scenario, field), unit: 'share of its range' };
  if (field !== 'knudsen') return lookOf(scenario, field);
  const look = sensorLookOf(scenario, sensor);
  return sensor === 'q' ? { ...look, unit: '|Q| L²/U²', top: () => look.top(scenario) ** 2 } : look;
}

/** The power of ten above the shown field's own range. */
export function differenceTop(
  scenario: Scenario,
  field = scenario.view.field,
  sensor = sensorIn(scenario, 'difference'),
): number {
  return 10 ** Math.ceil(Math.log10(differenceLookOf(scenario, field, sensor).top(scenario)) - 1e-9);
}

function differenceScaleOf(scenario: Scenario, field: FieldId, theme: Theme, sensor: SensorId): ColourScale {
  const [{ title, unit }, high] = [
    differenceLookOf(scenario, field, sensor),
    differenceTop(scenario, field, sensor),
  ];
  const range = { unit, high, low: high / 10 ** DIFFERENCE_DECADES };
  return field === 'velocity'
    ? { ...range, title: 'Velocity |A − B|', spacing: 'logarithmic', colour: interpolateMagma, isDark: true }
    : {
        ...range,
        title: `${title} A − B`,
        spacing: 'signed logarithmic',
        colour: SIGNED_DIFFERENCE[theme],
        isDark: theme === 'dark',
      };
}

/**
 * The scale of a pane. With `largest`, it is linear and reaches just that far, before the contrast narrows it; a sensor
 * is then normalised.
 */
export function paneScaleOf(
  scenario: Scenario,
  pane: PaneId,
  field: FieldId,
  theme: Theme,
  largest?: number,
  sensor = sensorIn(scenario, pane),
): ColourScale {
  if (field === 'knudsen' && pane !== 'difference') {
    if (largest !== undefined) return normalisedScale(scenario);
    if (sensorViewOf(scenario).scale === 'levels') return levelScale(scenario, sensor);
    return sensorOfPane(pane)
      ? scaleOf(scenario, sharedSensorLook(scenario), theme, DOUBLINGS.fourSensors)
      : scaleOf(scenario, sensorLookOf(scenario, sensor), theme);
  }
  const scale =
    pane === 'difference'
      ? differenceScaleOf(scenario, field, theme, sensor)
      : colourScaleOf(scenario, field, theme);
  if (largest === undefined) return scale;
  const high = largest / scenario.view.contrast;
  return {
    ...scale,
    spacing: 'linear',
    high,
    low: scale.low < 0 || scale.spacing === 'signed logarithmic' ? -high : 0,
  };
}

/** The level of an isosurface, as the scenario states it and in its units. */
export function surfaceLevelOf(
  scenario: Scenario,
  field: SurfaceField,
): { level: number; usual: number; value: number } {
  const rate = 1 / unitsOf(scenario).referenceTime;
  const unit = {
    q: rate ** 2,
    vorticity: rate,
    knudsen: 1,
    phase: 1,
    scalar: 1,
    'second-scalar': 1,
    backflow: scenario.reference.speed,
    suspension: 1,
  }[field];
  const usual = Number(((USUAL_LEVELS[field] * lookOf(scenario, field).top(scenario)) / unit).toPrecision(1));
  const level = spaceOf(scenario.view).level ?? usual;
  return { level, usual, value: level * unit };
}

/** Five evenly spaced marks along the scale. */
export function ticksOf({ low, high, spacing }: ColourScale): number[] {
  if (spacing === 'signed logarithmic')
    return [-high, -Math.sqrt(low * high), 0, Math.sqrt(low * high), high];
  return [0, 0.25, 0.5, 0.75, 1].map((share) =>
    spacing === 'logarithmic' ? low * (high / low) ** share : low + share * (high - low),
  );
}
