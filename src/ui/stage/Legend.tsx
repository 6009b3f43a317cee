import type { ReactNode } from 'react';
import { range } from '../../lbm/lattice.ts';
import { colourScaleOf, type ColourScale } from '../../view/colour-scale.ts';
import { formatNumber, prefixed } from '../format.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { legendText } from './legend-text.ts';

const STOPS = 24;

export function Legend(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const theme = usePage((state) => state.theme);
  const scale = colourScaleOf(scenario, scenario.view.field, theme);
  const { heading, ticks } = legendText(scale, scenario.view.average);
  const stops = range(STOPS + 1).map((stop) => scale.colour(stop / STOPS));
  return (
    <figure className="legend panel" aria-label="Legend">
      <figcaption>
        {heading}
        <ValueUnderPointer scale={scale} />
      </figcaption>
      <div className="legend-bar" style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      <div className="legend-ticks">
        {ticks.map((tick, index) => (
          <span key={index}>{tick}</span>
        ))}
      </div>
    </figure>
  );
}

function ValueUnderPointer({ scale }: { readonly scale: ColourScale }): ReactNode {
  const value = useRun((state) => state.valueUnderPointer);
  const isOver = usePage((state) => state.pointer !== undefined);
  if (!isOver || value === undefined || !Number.isFinite(value)) return null;
  return (
    <span className="under-pointer" data-testid="value-under-pointer">
      here <b>{formatNumber(value * prefixed(scale.high, scale.unit).factor)}</b>
    </span>
  );
}
