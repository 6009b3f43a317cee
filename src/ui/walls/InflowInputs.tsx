import type { ReactNode } from 'react';
import { tidy } from '../../geometry/transform.ts';
import type { Face } from '../../lbm/face.ts';
import { withFace } from '../../scenario/edits.ts';
import { spanAxis } from '../../scenario/face-velocity.ts';
import { problemsOf } from '../../scenario/rules.ts';
import type { FaceCondition } from '../../scenario/schema.ts';
import { unitsOf } from '../../scenario/units.ts';
import { inflowSchema, MOST_SEED, type Inflow } from '../../scenario/walls-and-inflow.ts';
import { Choice, type ChoiceOption } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { Toggle } from '../controls/parts.tsx';
import { edit, useScenario } from '../state/scenario-store.ts';

type Inlet = Extract<FaceCondition, { kind: 'inlet' }>;
type Kind = Inflow['kind'] | 'none';

const KINDS: readonly ChoiceOption<Kind>[] = [
  { id: 'none', label: 'None' },
  {
    id: 'eddies',
    label: 'Synthetic eddies',
    sentence: 'Gusts of one size drift in at random places.',
    source: 'Schneider (2015)',
  },
  {
    id: 'four-modes',
    label: 'Four-mode boundary layer',
    sentence: 'Streaks and waves beside the floor, which break down into turbulence on their way.',
    source: 'Premnath et al. (2013)',
  },
];

/** Of the inlet's width, as in Schneider's pump intakes. */
const USUAL_EDDY = 0.07;
const LEAST_CELLS_IN_EDDY = 2;

export default function InflowInputs({
  face,
  inlet,
}: {
  readonly face: Face;
  readonly inlet: Inlet;
}): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const [low = 0, high = 0] = inlet.span ?? [0, scenario.domain.size[spanAxis(face)]];
  const [width, leastSize] = [high - low, LEAST_CELLS_IN_EDDY * unitsOf(scenario).length];
  const { turbulence } = inlet;
  const set = (next: Inlet): void => void edit((current) => withFace(current, face, next));
  const change = (next: Inflow): void => set({ ...inlet, turbulence: next });
  const ofKind = (kind: Kind): Inlet => {
    if (kind === 'none') return { ...inlet, turbulence: undefined };
    if (kind === 'four-modes')
      return { ...inlet, profile: 'boundary-layer', turbulence: inflowSchema.parse({ kind }) };
    return {
      ...inlet,
      turbulence: inflowSchema.parse({ kind, size: tidy(Math.max(USUAL_EDDY * width, leastSize)) }),
    };
  };
  const length = { unit: 'm', typical: width, positive: true };
  return (
    <>
      {['boundary-layer', 'power-law'].includes(inlet.profile) && (
        <NumberEntry
          label="Layer thickness"
          value={inlet.thickness ?? width}
          {...length}
          onChange={(thickness) => set({ ...inlet, thickness })}
        />
      )}
      <Choice
        label="Turbulence"
        value={turbulence?.kind ?? 'none'}
        options={KINDS}
        refusal={(kind) => problemsOf(withFace(scenario, face, ofKind(kind)))[0]}
        onChange={(kind) => set(ofKind(kind))}
      />
      {turbulence?.kind === 'eddies' && (
        <>
          <NumberEntry
            label="Intensity"
            value={100 * turbulence.intensity}
            unit="%"
            min={0}
            max={100}
            onChange={(percent) => change({ ...turbulence, intensity: tidy(percent / 100) })}
          />
          <NumberEntry
            label="Eddy half-width"
            value={turbulence.size}
            {...length}
            onChange={(size) => change({ ...turbulence, size })}
          />
          {turbulence.size < 0.99 * leastSize && (
            <p className="note marginal">Eddies under {2 * LEAST_CELLS_IN_EDDY} cells wide die at once.</p>
          )}
          <Toggle
            label="Keep the flow rate constant"
            checked={turbulence.constantFlux}
            onChange={(constantFlux) => change({ ...turbulence, constantFlux })}
          />
        </>
      )}
      {turbulence?.kind === 'four-modes' && (
        <NumberEntry
          label="Noise, in friction speeds"
          value={turbulence.noise}
          min={0}
          max={10}
          onChange={(noise) => change({ ...turbulence, noise })}
        />
      )}
      {turbulence && (
        <NumberEntry
          label="Random seed"
          value={turbulence.seed}
          min={0}
          max={MOST_SEED}
          onChange={(seed) => change({ ...turbulence, seed: Math.round(seed) })}
        />
      )}
    </>
  );
}
