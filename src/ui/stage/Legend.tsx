import type { ReactNode } from 'react';
import { range } from '../../lbm/lattice.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { legendsOf, type LegendText } from './legend-text.ts';
import { isDry } from '../../scenario/particles.ts';

const STOPS = 24;

export function Legends(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const theme = usePage((state) => state.theme);
  const run = useRun();
  if (isDry(scenario)) return null;
  return (
    <div className="legends">
      {legendsOf(scenario, theme, run).map((legend) => (
        <Legend key={legend.panes[0] ?? 'bodies'} {...legend} />
      ))}
    </div>
  );
}

function Legend({ panes, scale, heading, describe, ticks }: LegendText): ReactNode {
  const { bands, colour } = scale;
  const stops = bands
    ? range(bands).map((band) => `${colour((band + 0.5) / bands)} 0 ${(100 * (band + 1)) / bands}%`)
    : range(STOPS + 1).map((stop) => colour(stop / STOPS));
  const value = useRun((state) => state.valueUnderPointer);
  const pane = usePage(({ pointer, pointerPane }) => pointer && panes.find((id) => id === pointerPane));
  return (
    <figure className="legend panel" aria-label="Legend">
      <figcaption>
        <span>{heading}</span>
        {pane && value !== undefined && Number.isFinite(value) && (
          <span className="under-pointer" data-testid="value-under-pointer">
            here <b>{describe(value, pane)}</b>
          </span>
        )}
      </figcaption>
      <div className="legend-bar" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      <div className={bands ? 'legend-bands' : 'legend-ticks'}>
        {ticks.map((tick, index) => (
          <span key={index}>{tick}</span>
        ))}
      </div>
    </figure>
  );
}
