import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { sideScenario, sidesOf } from '../../scenario/compare.ts';
import { CURRENT_MODELS, currentMethod } from '../../scenario/current-models.ts';
import { withMethod } from '../../scenario/edits.ts';
import { dimensionOf } from '../../scenario/grid.ts';
import { withNewScalar, withoutScalar } from '../../scenario/scalar-edits.ts';
import {
  drivesFlow,
  lewisOf,
  NUMBER_NAMES,
  prandtlOf,
  rayleighOf,
  scalarWarnings,
  withPrandtl,
  withRayleigh,
  withScalar,
} from '../../scenario/scalar-numbers.ts';
import { MOST_SCALARS, scalarsOf, scalarTitle, type Scalar } from '../../scenario/scalars.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { More, Section, Toggle } from '../controls/parts.tsx';
import { MethodMenu } from '../method/MethodMenu.tsx';
import { editSide, useSideScenario } from '../method/side.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { MediumFigures, RodInputs } from './RodInputs.tsx';
import { TransferFigures, useScalarReports } from './TransferFigures.tsx';

export default function ScalarsSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const [scalars, reports] = [scalarsOf(scenario), useScalarReports()];
  const warnings = new Set(sidesOf(scenario).flatMap((side) => scalarWarnings(sideScenario(scenario, side))));
  return (
    <>
      {scalars.map((scalar) => (
        <Section
          key={scalar.id}
          title={scalarTitle(scalar)}
          terms="scalar"
          aside={
            <IconButton
              label={`Remove ${scalar.id}`}
              icon={Trash2}
              onClick={() => edit((current) => withoutScalar(current, scalar))}
            />
          }
        >
          <ScalarInputs scenario={scenario} scalar={scalar} />
          <TransferFigures scenario={scenario} scalar={scalar} reports={reports} />
        </Section>
      ))}
      <Section title="Heat, salt and chemistry">
        {[...warnings].map((text) => (
          <p key={text} className="note marginal" role="status">
            {text}
          </p>
        ))}
        {scalars.length < MOST_SCALARS && (
          <div className="buttons">
            {(['heat', 'solute'] as const).map((kind) => (
              <button
                key={kind}
                type="button"
                className="button"
                onClick={() => edit((current) => withNewScalar(current, kind))}
              >
                {kind === 'heat' ? 'Add heat' : 'Add a solute'}
              </button>
            ))}
          </div>
        )}
        {scalars.length > 0 && <SchemeInputs />}
        <MediumFigures scenario={scenario} />
        <More summary="Porous medium">
          <RodInputs scenario={scenario} />
        </More>
      </Section>
    </>
  );
}

function ScalarInputs({
  scenario,
  scalar,
}: {
  readonly scenario: Scenario;
  readonly scalar: Scalar;
}): ReactNode {
  const [rayleigh, { initial, unit }, [first]] = [rayleighOf(scenario, scalar), scalar, scalarsOf(scenario)];
  const set = (change: Partial<Scalar>): void =>
    void edit((current) => withScalar(current, { ...scalar, ...change }));
  const setRayleigh = (value: number): void => void edit((current) => withRayleigh(current, scalar, value));
  const setPrandtl = (value: number): void => void edit((current) => withPrandtl(current, scalar, value));
  const isDriving = drivesFlow(scenario, scalar);
  return (
    <>
      <NumberEntry label="Rayleigh number" value={rayleigh} min={0} max={1e16} onChange={setRayleigh} />
      {rayleigh > 0 && (
        <LogSlider
          label={`Ra of ${scalar.id}, logarithmic`}
          value={rayleigh}
          min={500}
          max={1e9}
          onChange={setRayleigh}
        />
      )}
      <NumberEntry
        label={NUMBER_NAMES[scalar.kind].prandtl}
        value={prandtlOf(scenario, scalar)}
        min={1e-3}
        max={1e4}
        onChange={setPrandtl}
      />
      {scalar !== first && (
        <NumberEntry
          label="Lewis number"
          value={lewisOf(scenario)!}
          min={1e-3}
          max={1e4}
          onChange={(lewis) => setPrandtl(lewis * prandtlOf(scenario, first!))}
        />
      )}
      <More summary="Start and buoyancy">
        <p className="note">
          {isDriving
            ? 'Setting Ra changes the viscosity and the diffusivities together.'
            : 'Setting Ra changes the buoyancy, and 0 turns it off.'}{' '}
          Where diffusion gets fast, the time step shortens.
        </p>
        <NumberEntry
          label="Starting value"
          value={initial.value}
          unit={unit}
          onChange={(value) => set({ initial: { ...initial, value } })}
        />
        <NumberEntry
          label="Starting noise"
          value={initial.noise}
          unit={unit}
          min={0}
          onChange={(noise) => set({ initial: { ...initial, noise } })}
        />
        <NumberEntry
          label="Neutral value"
          value={scalar.neutral}
          unit={unit}
          onChange={(neutral) => set({ neutral })}
        />
        {scalar.buoyancy && (
          <Toggle
            label="More of it is lighter"
            checked={scalar.buoyancy[1]! > 0}
            onChange={() => set({ buoyancy: scalar.buoyancy!.map((part) => 0 - part) })}
          />
        )}
        {scalar.buoyancy && (
          <Toggle
            label="Track a front"
            checked={scalar.gate !== undefined}
            onChange={(on) =>
              set({ gate: on ? Math.min(scenario.domain.size[1]!, scenario.domain.size[0]! / 2) : undefined })
            }
          />
        )}
        {scalar.gate !== undefined && (
          <NumberEntry
            label="Gate at x"
            value={scalar.gate}
            unit="m"
            typical={scalar.gate}
            positive
            onChange={(gate) => set({ gate })}
          />
        )}
        {scenario.faces.xMin.kind === 'periodic' && (
          <Toggle
            label="Fully developed along x"
            checked={scalar.developed}
            onChange={(developed) => set({ developed })}
          />
        )}
        {(scenario.method.subgrid ?? 'none') !== 'none' && (
          <NumberEntry
            label="Turbulent Schmidt number"
            value={scalar.turbulentSchmidt}
            min={0.01}
            max={100}
            onChange={(turbulentSchmidt) => set({ turbulentSchmidt })}
          />
        )}
        {initial.regions.length > 0 && (
          <button
            type="button"
            className="button"
            onClick={() => set({ initial: { ...initial, regions: [] } })}
          >
            Leave the painted fluid out of the start
          </button>
        )}
      </More>
    </>
  );
}

function SchemeInputs(): ReactNode {
  const scenario = useSideScenario();
  return (
    <>
      <MethodMenu scenario={scenario} name="scalarScheme" />
      <More summary="Models for gravity currents">
        {CURRENT_MODELS.map(({ id, label, sentence, source }) => (
          <div key={id} className="control">
            <button
              type="button"
              className="button"
              onClick={() =>
                editSide((current) => withMethod(current, currentMethod(id, dimensionOf(current))))
              }
            >
              {label}
            </button>
            <p className="note">
              {sentence} <cite>{source}</cite>
            </p>
          </div>
        ))}
      </More>
    </>
  );
}
