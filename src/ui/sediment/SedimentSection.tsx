import type { ReactNode } from 'react';
import { tidy } from '../../geometry/transform.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { withNewSediment, withSediment } from '../../scenario/sediment-edits.ts';
import { suspensionWarning, type SedimentReport } from '../../scenario/sediment-readings.ts';
import { grainOf, type Sediment } from '../../scenario/sediment.ts';
import { unitsOf } from '../../scenario/units.ts';
import { actingDiffusivity } from '../../simulation/sediment/read-sediment.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { More, Section, Toggle } from '../controls/parts.tsx';
import { formatNumber, formatQuantity } from '../format.ts';
import { setView } from '../inspector/ViewSection.tsx';
import { chooseTool } from '../state/page-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { usePaint } from '../tools/paint.ts';
import { Figures, type FigureRow } from './Figures.tsx';
import { useSediment } from './use-sediment.ts';

const MORRISON = 'Morrison and Leder (2018)';
const VARIANTS = [
  {
    id: 'a',
    label: 'A: true diffusivity',
    sentence: 'Honours the diffusivity, but its ripples grow in a real flow if that is low.',
    source: MORRISON,
  },
  {
    id: 'b',
    label: 'B: stable',
    sentence:
      'Holds in any flow, because it does not honour the set diffusivity: it has its own, set by the grid.',
    source: MORRISON,
  },
] as const;

/** Of the domain's height. */
const NEW_DEPTH = 0.2;

const ROWS: readonly FigureRow<SedimentReport>[] = [
  ['Scour depth', ({ scourDepth }) => formatQuantity(scourDepth, 'm')],
  ['Highest ridge', ({ ridgeHeight }) => formatQuantity(ridgeHeight, 'm')],
  ['Peak wall stress', ({ largestStress }) => formatQuantity(largestStress, 'Pa')],
  ['Sand moves above', ({ criticalStress }) => formatQuantity(criticalStress, 'Pa')],
  ['Settling speed', ({ settlingSpeed }) => formatQuantity(settlingSpeed, 'm/s')],
];

function set(change: Partial<Sediment>): void {
  edit((current) => withSediment(current, change));
}

function takeBrush(): void {
  usePaint.setState({ paint: 'sand' });
  chooseTool('paint');
}

export default function SedimentSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const addBed = (): void =>
    void edit((current) => withNewSediment(current, tidy(NEW_DEPTH * current.domain.size[1]!)));
  return (
    <Section title="Sand">
      {scenario.sediment && <Bed scenario={scenario} sediment={scenario.sediment} />}
      <div className="buttons">
        <button type="button" className="button" onClick={takeBrush}>
          Sand brush
        </button>
        {scenario.sediment ? (
          <button type="button" className="button" onClick={() => setView({ plot: 'bed' })}>
            Plot the bed
          </button>
        ) : (
          <button type="button" className="button" onClick={addBed}>
            Add a bed
          </button>
        )}
      </div>
      {scenario.sediment && (
        <More summary="Sediment model">
          <Model scenario={scenario} sediment={scenario.sediment} />
        </More>
      )}
    </Section>
  );
}

interface Props {
  readonly scenario: Scenario;
  readonly sediment: Sediment;
}

function Bed({ sediment }: Props): ReactNode {
  const measured = useSediment(({ report }) => report);
  const warning = measured?.map(({ value }) => value && suspensionWarning(value)).find(Boolean);
  const millimetres = 1000 * sediment.grainSize;
  const setSize = (size: number): void => set({ grainSize: tidy(size / 1000) });
  return (
    <>
      <NumberEntry label="Grain size" value={millimetres} unit="mm" typical={1} positive onChange={setSize} />
      <LogSlider label="Grain size, logarithmic" value={millimetres} min={0.02} max={3} onChange={setSize} />
      <Figures id="sediment" rows={ROWS} measured={measured} />
      {warning && (
        <p className="note risky" role="status">
          {warning}
        </p>
      )}
      <p className="note">
        {sediment.criticalStress !== undefined && 'The limit is set below, not by the grain. '}
        There is no wall model, so the stress depends on the grid, and the bed moves faster than a real one.
      </p>
      <Toggle
        label="Steep slopes topple"
        checked={sediment.toppling}
        onChange={(toppling) => set({ toppling })}
      />
      <p className="note">
        Toppling at 34° is Eddylab’s extension, and no part of Morrison and Leder’s model.
      </p>
    </>
  );
}

function Model({ scenario, sediment }: Props): ReactNode {
  const { fluid, reference, domain } = scenario;
  const grain = grainOf(fluid, sediment);
  const length = { unit: 'm', typical: reference.length, min: 0 };
  const own = (key: 'criticalStress' | 'settlingSpeed', label: string, unit: string): ReactNode => (
    <>
      <Toggle
        label={`${label} from the grain`}
        checked={sediment[key] === undefined}
        onChange={(on) => set({ [key]: on ? undefined : Number(grain[key].toPrecision(3)) })}
      />
      {sediment[key] !== undefined && (
        <NumberEntry
          label={label}
          value={grain[key]}
          unit={unit}
          typical={grain[key]}
          min={0}
          onChange={(value) => set({ [key]: value })}
        />
      )}
    </>
  );
  const wait = (key: 'erosionSteps' | 'depositionSteps', label: string): ReactNode => (
    <NumberEntry
      label={label}
      value={sediment[key]}
      unit="steps"
      typical={1}
      min={1}
      max={1e6}
      onChange={(steps) => set({ [key]: Math.round(steps) })}
    />
  );
  return (
    <>
      <NumberEntry
        label="Depth of the bed"
        value={sediment.depth}
        {...length}
        max={domain.size[1]}
        onChange={(depth) => set({ depth })}
      />
      <NumberEntry
        label="Fixed apron"
        value={sediment.apron}
        {...length}
        onChange={(apron) => set({ apron })}
      />
      <NumberEntry
        label="Grain density"
        value={sediment.grainDensity}
        unit="kg/m³"
        positive
        onChange={(grainDensity) => set({ grainDensity })}
      />
      {own('criticalStress', 'Critical stress', 'Pa')}
      {own('settlingSpeed', 'Settling speed', 'm/s')}
      <Choice
        label="Suspension"
        value={sediment.variant}
        options={VARIANTS}
        onChange={(variant) => set({ variant })}
      />
      {sediment.variant === 'a' ? (
        <NumberEntry
          label="Diffusivity"
          value={1e6 * actingDiffusivity(scenario)}
          unit="mm²/s"
          positive
          onChange={(value) => set({ diffusivity: value / 1e6 })}
        />
      ) : (
        <p className="note">
          Here that is {formatNumber(actingDiffusivity(scenario) / fluid.viscosity, 2)} times the viscosity.
        </p>
      )}
      <NumberEntry
        label="Sand moves from"
        value={sediment.from}
        unit="s"
        typical={10 * unitsOf(scenario).referenceTime}
        min={0}
        onChange={(from) => set({ from })}
      />
      <Toggle label="Erosion" checked={sediment.erosion} onChange={(erosion) => set({ erosion })} />
      {sediment.erosion && wait('erosionSteps', 'Erodes after')}
      <Toggle
        label="Deposition"
        checked={sediment.deposition}
        onChange={(deposition) => set({ deposition })}
      />
      {sediment.deposition && wait('depositionSteps', 'Deposits after')}
      <Toggle label="TMS step on the bed" checked={sediment.tms} onChange={(tms) => set({ tms })} />
      <p className="note">It steadies the wall, but loses most of the stress there, so less erodes.</p>
      <button
        type="button"
        className="button"
        onClick={() => edit((current) => ({ ...current, sediment: undefined }))}
      >
        Remove the sand
      </button>
    </>
  );
}
