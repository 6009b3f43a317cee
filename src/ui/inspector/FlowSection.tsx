import type { ReactNode } from 'react';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import {
  machMargin,
  needsSubgridModel,
  relaxationMargin,
  type Level,
  type Margin,
} from '../../scenario/advice.ts';
import { sideScenario, sidesOf, withSideMethod } from '../../scenario/compare.ts';
import { rescaled } from '../../scenario/edits.ts';
import { FLUIDS, namedFluid } from '../../scenario/fluids.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { reynoldsOf, unitsOf } from '../../scenario/units.ts';
import { recommendation } from '../../simulation/diagnosis.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { Badge, More, Section } from '../controls/parts.tsx';
import { formatNumber } from '../format.ts';
import { editSide } from '../method/side.ts';
import { useMethodView } from '../state/method-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { drivesFlow, withFittingReynolds } from '../../scenario/scalar-numbers.ts';

const CUSTOM = { id: 'custom', label: 'Custom' } as const;

/** Colour is kept for what may fail, or can be mended. */
function toneOf({ level, isOnlyRough }: Margin): Level | 'plain' {
  return isOnlyRough ? 'plain' : level;
}

/** What matters is how far it is above one half. */
function describeTau(tau: number): string {
  return tau < 0.50005 ? `½ + ${formatNumber(tau - 0.5, 1)}` : tau.toFixed(tau < 0.501 ? 5 : 3);
}

export function FlowSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const reynolds = reynoldsOf(scenario);
  const setReynolds = (value: number): void => void edit((current) => withFittingReynolds(current, value));
  const margins = sidesOf(scenario).map((side) => {
    const alone = sideScenario(scenario, side);
    return { side, mach: machMargin(alone), tau: relaxationMargin(alone) };
  });
  const editedSide = useMethodView((state) => state.side);
  const { mach, tau, side } = margins.find((margin) => margin.side === editedSide) ?? margins[0]!;
  const edited = sideScenario(scenario, side);
  const offer = needsSubgridModel(edited) && recommendation(edited);
  const warnings = margins.flatMap((own) =>
    [own.mach, own.tau].flatMap((margin) =>
      margin.advice
        ? [{ tone: toneOf(margin), text: scenario.compare ? `${own.side}: ${margin.advice}` : margin.advice }]
        : [],
    ),
  );
  return (
    <Section
      title="Flow"
      terms="flow"
      aside={
        <span className="badges">
          {scenario.compare && <Badge tone="plain">{side}</Badge>}
          <Badge tone={mach.level}>Mach {formatNumber(mach.value, 2)}</Badge>
          <Badge tone={toneOf(tau)}>τ {describeTau(tau.value)}</Badge>
        </span>
      }
    >
      <NumberEntry label="Reynolds number" value={reynolds} min={0.01} onChange={setReynolds} />
      <LogSlider label="Re, logarithmic" value={reynolds} min={1} max={1e6} onChange={setReynolds} />
      <p className="note">
        {scenario.scalars?.some((scalar) => drivesFlow(scenario, scalar))
          ? 'Only buoyancy drives this flow, so Re and the Rayleigh number change together.'
          : 'Inertia over viscosity: higher is wilder.'}
      </p>
      {warnings.map(({ tone, text }) => (
        <p key={text} className={`note ${tone}`} role="status">
          {text}
        </p>
      ))}
      {offer && (
        <button type="button" className="button" onClick={() => editSide(offer.apply)}>
          {scenario.compare && `${side}: `}
          {offer.label}
        </button>
      )}
      <More summary="Fluid, size and speed">
        <PhysicalInputs scenario={scenario} />
      </More>
    </Section>
  );
}

/** The ramp belongs to the scene, so both sides of a comparison get it. */
function withRamp(scenario: Scenario, rampTime: number): Scenario {
  return sidesOf(scenario).reduce(
    (whole, side) => withSideMethod(whole, side, { ...sideScenario(whole, side).method, rampTime }),
    scenario,
  );
}

export function PhysicalInputs({ scenario }: { readonly scenario: Scenario }): ReactNode {
  const { fluid, reference, method } = scenario;
  const named = namedFluid(scenario);
  const setFluid = (change: Partial<Scenario['fluid']>): void =>
    void edit((current) => ({ ...current, fluid: { ...current.fluid, ...change } }));
  const chooseFluid = (id: string): void => {
    const { density, viscosity } = FLUIDS.find((candidate) => candidate.id === id) ?? fluid;
    setFluid({ density, viscosity });
  };
  const acceleration = fluid.acceleration ?? scenario.domain.size.map(() => 0);
  const { referenceTime } = unitsOf(scenario);
  return (
    <>
      <Choice<string>
        label="Fluid"
        value={(named ?? CUSTOM).id}
        options={named ? FLUIDS : [...FLUIDS, CUSTOM]}
        onChange={chooseFluid}
      />
      <NumberEntry
        label="Size"
        value={reference.length}
        unit="m"
        typical={reference.length}
        min={1e-7}
        max={1e6}
        onChange={(length) => edit((current) => rescaled(current, length / current.reference.length, 1))}
      />
      <NumberEntry
        label="Speed"
        value={reference.speed}
        unit="m/s"
        typical={reference.speed}
        min={1e-9}
        max={1e6}
        onChange={(speed) => edit((current) => rescaled(current, 1, speed / current.reference.speed))}
      />
      <p className="note">
        Size and speed scale the whole scene. Re is their product over the viscosity, and setting Re changes
        the viscosity.
      </p>
      <NumberEntry
        label="Viscosity"
        value={fluid.viscosity * 1e6}
        unit="mm²/s"
        positive
        max={1e15}
        onChange={(viscosity) => setFluid({ viscosity: viscosity / 1e6 })}
      />
      <NumberEntry
        label="Density"
        value={fluid.density}
        unit="kg/m³"
        positive
        onChange={(density) => setFluid({ density })}
      />
      {AXIS_NAMES.slice(0, acceleration.length).map((name, axis) => (
        <NumberEntry
          key={name}
          label={`Body force ${name}`}
          value={acceleration[axis]!}
          unit="m/s²"
          typical={reference.speed / referenceTime}
          onChange={(value) => setFluid({ acceleration: acceleration.with(axis, value) })}
        />
      ))}
      {!scenario.family && (
        <NumberEntry
          label="Ramped start"
          value={method.rampTime}
          unit="s"
          typical={10 * referenceTime}
          min={0}
          onChange={(rampTime) => edit((current) => withRamp(current, rampTime))}
        />
      )}
    </>
  );
}
