import { range } from '../../lbm/lattice.ts';
import { entryOf } from '../../lbm/registry.ts';
import { proposedLevel, SENSORS } from '../../lbm/sensors/index.ts';
import { refinementOf } from '../../scenario/refinement.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { sensorViewOf } from '../../scenario/sensor-view.ts';
import { scalesItself } from '../../simulation/display/picture.ts';
import { colourScaleOf, paneScaleOf, sensorIn, ticksOf, type ColourScale } from '../../view/colour-scale.ts';
import { panesOf, type PaneId } from '../../view/panes.ts';
import type { Theme } from '../../view/theme.ts';
import { formatFixed, formatNumber, prefixed } from '../format.ts';
import type { RunState } from '../state/run-store.ts';

export interface LegendText {
  /** The panes that it is for. */
  readonly panes: readonly PaneId[];
  readonly scale: ColourScale;
  readonly heading: string;
  /** A value in the scenario's units, as the heading has it. */
  readonly describe: (value: number, pane: PaneId) => string;
  readonly ticks: readonly string[];
}

/** Two flat colours are better named than numbered. */
const FLUID_TEXTS: Pick<LegendText, 'heading' | 'describe' | 'ticks'> = {
  heading: 'Fluids',
  describe: (share) => `${formatFixed(100 * share, 0)} % second`,
  ticks: ['First', '', 'Interface', '', 'Second'],
};

/** A difference that has stopped keeps the field that it had. */
export function paneScale(scenario: Scenario, id: PaneId, theme: Theme, run: RunState): ColourScale {
  const { view } = scenario;
  const stopped = id === 'difference' && (run.failures.A ?? run.failures.B);
  const picture = stopped ? run.runner?.flows.feeds[id].current() : undefined;
  const isNormalised =
    id !== 'difference' && view.field === 'knudsen' && sensorViewOf(scenario).scale === 'normalised';
  const selfScaled = picture?.selfScaled ?? (scalesItself(view) || isNormalised);
  const largest = selfScaled ? (run.largest[id] ?? 0) : undefined;
  return paneScaleOf(scenario, id, picture?.field ?? view.field, theme, largest, picture?.sensor);
}

/** Sides and sensors share one legend, unless each scales itself. */
export function legendsOf(scenario: Scenario, theme: Theme, run: RunState): LegendText[] {
  const { view, compare } = scenario;
  const [isShared, panes] = [!scalesItself(view), panesOf(scenario)];
  const sides = panes.filter((id) => id !== 'difference');
  const legends = panes
    .filter((id) => !isShared || id === 'difference' || id === sides[0])
    .map((id): LegendText => {
      const scale = paneScale(scenario, id, theme, run);
      const isSide = id !== 'difference';
      const name = compare && isSide && !isShared ? `${id}: ${scale.title}` : scale.title;
      const title = `${name}${view.average && isSide ? ', time average' : ''}`;
      if (scale.bands) return { panes: sides, scale, heading: title, ...levelTexts(scenario, scale.bands) };
      if (view.field === 'phase' && isSide && isShared && !view.average && scale.high === 1)
        return { panes: sides, scale, ...FLUID_TEXTS };
      if (scale.ends)
        return {
          panes: isShared ? sides : [id],
          scale,
          heading: scale.unit ? `${title} (${scale.unit})` : title,
          ...rangeTexts(scale),
        };
      // No prefix suits a scale of many decades, or one that keeps moving.
      const { factor, unit } =
        isSide && isShared ? prefixed(scale.high, scale.unit) : { ...scale, factor: 1 };
      const tick = (value: number, index: number): string => {
        // Numbers with exponents are long, and a linear scale needs only three.
        if (!isShared && index % 2 === 1) return '';
        if (!isSide || !isShared) return formatNumber(value, 2, 1e-2);
        if (scale.spacing === 'linear') return formatNumber(value * factor);
        return value < 1 ? `1/${Math.round(1 / value)}` : formatNumber(value, 7);
      };
      const mean = panes.length === 1 && id === 'A' ? Object.values(run.sensorMeans.A ?? {})[0] : undefined;
      const note = unit || (mean !== undefined && `mean ${mean.toFixed(2)}`);
      return {
        panes: isShared && isSide ? sides : [id],
        scale,
        heading: note ? `${title} (${note})` : title,
        describe: (value) => formatNumber(value * factor),
        ticks: ticksOf(scale).map(tick),
      };
    });
  return view.space?.bodyPressure && scenario.domain.size.length === 3
    ? [...legends, bodyLegend(scenario)]
    : legends;
}

function rangeTexts(scale: ColourScale): Pick<LegendText, 'describe' | 'ticks'> {
  const [low, high] = scale.ends!;
  const step = 10 ** Math.floor(Math.log10((high - low) / 200));
  const describe = (share: number): string =>
    formatNumber(step * Math.round((low + share * (high - low)) / step), 7);
  return { describe, ticks: ticksOf(scale).map(describe) };
}

function levelTexts(scenario: Scenario, bands: number): Pick<LegendText, 'describe' | 'ticks'> {
  return {
    describe(value, pane) {
      const sensor = entryOf(SENSORS, sensorIn(scenario, pane));
      const ratio = Math.max(value, 0) ** (1 / sensor.levelsPerDoubling) / refinementOf(scenario).tolerance;
      return String(proposedLevel(sensor, ratio, bands - 1));
    },
    ticks: range(bands).map((level) => (level === 0 ? '0, base' : String(level))),
  };
}

/** Bodies are lit, so their colours are light at zero in both themes. */
function bodyLegend(scenario: Scenario): LegendText {
  const scale = colourScaleOf(scenario, 'pressure', 'light');
  const { factor, unit } = prefixed(scale.high, scale.unit);
  const describe = (value: number): string => formatNumber(value * factor);
  return {
    panes: [],
    scale,
    heading: `Body pressure (${unit})`,
    describe,
    ticks: ticksOf(scale).map(describe),
  };
}
