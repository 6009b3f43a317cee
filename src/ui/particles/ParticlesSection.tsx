import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { WALL_RULES } from '../../lbm/boundary/wall-rules.ts';
import { entryOf } from '../../lbm/registry.ts';
import { facesWith, gridMapOf } from '../../scenario/grid.ts';
import { withoutParticles, withParticles } from '../../scenario/particle-edits.ts';
import { PARTICLE_LIMITS, PARTICLE_WALLS, type Particles } from '../../scenario/particles.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { Choice, type ChoiceOption } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { More, Section, Toggle } from '../controls/parts.tsx';
import { edit, useScenario } from '../state/scenario-store.ts';
import { ParticleFigures } from './ParticleFigures.tsx';

/** In cells. Schuster asks for 10. */
const COARSE_DIAMETER = 8;

const REFILL_OPTIONS: readonly ChoiceOption<Particles['refill']>[] = [
  {
    id: 'equilibrium',
    label: 'Equilibrium',
    sentence: 'A cell that a particle leaves moves with its surface, at the density around it.',
  },
  {
    id: 'non-equilibrium',
    label: 'With a neighbour’s stress',
    sentence: 'Adds the non-equilibrium part of the next cell outwards.',
  },
  {
    id: 'extrapolation',
    label: 'Extrapolated',
    sentence: 'Continues the populations of up to three cells outwards.',
  },
  {
    id: 'constrained',
    label: 'Extrapolated, with no slip',
    sentence: 'Extrapolates, and then gives the cell the velocity of the surface.',
  },
];

const set = (change: Partial<Particles>): void => void edit((scenario) => withParticles(scenario, change));

export default function ParticlesSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { particles } = scenario;
  const canFeed = facesWith(scenario, ({ kind }) => kind === 'inlet').length > 0;
  if (!particles) return null;
  const { diameter, densityRatio, restitution, fluid } = particles;
  const cells = diameter / gridMapOf(scenario).spacing;
  const percentage = (label: string, key: 'fill' | 'feed'): ReactNode => (
    <NumberEntry
      label={label}
      unit="%"
      value={100 * particles[key]}
      min={0}
      max={100 * PARTICLE_LIMITS.fraction}
      onChange={(value) => set({ [key]: value / 100 })}
    />
  );
  return (
    <Section
      title="Particles"
      terms="particles"
      aside={<IconButton label="Remove the particles" icon={Trash2} onClick={() => edit(withoutParticles)} />}
    >
      <NumberEntry
        label="Particle diameter"
        unit="m"
        typical={diameter}
        value={diameter}
        positive
        onChange={(value) => set({ diameter: value })}
      />
      <NumberEntry
        label="Density ratio"
        value={densityRatio}
        min={0.5}
        max={1e4}
        onChange={(value) => set({ densityRatio: value })}
      />
      <LogSlider
        label="Density ratio, logarithmic"
        value={densityRatio}
        min={1}
        max={100}
        onChange={(value) => set({ densityRatio: value })}
      />
      <NumberEntry
        label="Dry restitution"
        value={restitution}
        min={0.01}
        max={1}
        onChange={(value) => set({ restitution: value })}
      />
      {canFeed && percentage('Fed at the inlet', 'feed')}
      {percentage('Filled at the start', 'fill')}
      <Toggle
        label="Fluid"
        checked={fluid}
        onChange={(isOn) => set({ fluid: isOn, interacting: isOn || particles.interacting })}
      />
      <ParticleFigures scenario={scenario} />
      {fluid && cells < COARSE_DIAMETER && (
        <p className="note">
          A particle is {cells.toFixed(1)} cells across. Its drag is rough below about 10.
        </p>
      )}
      <More summary="Contacts and walls">
        <FineInputs scenario={scenario} particles={particles} />
      </More>
    </Section>
  );
}

function FineInputs({
  scenario,
  particles,
}: {
  readonly scenario: Scenario;
  readonly particles: Particles;
}): ReactNode {
  const {
    gravity = scenario.domain.size.map(() => 0),
    friction,
    fluid,
    interacting,
    walls,
    refill,
    subSteps,
  } = particles;
  return (
    <>
      <NumberEntry
        label="Gravity on them"
        unit="m/s²"
        value={0 - gravity[1]!}
        onChange={(value) => set({ gravity: gravity.with(1, -value) })}
      />
      <NumberEntry
        label="Friction"
        value={friction}
        min={0}
        max={2}
        onChange={(value) => set({ friction: value })}
      />
      <NumberEntry
        label="Sub-steps"
        value={subSteps}
        min={1}
        max={50}
        onChange={(value) => set({ subSteps: Math.round(value) })}
      />
      {fluid ? (
        <>
          <Choice
            label="Walls of particles"
            value={walls}
            options={PARTICLE_WALLS.map((id) => ({ ...entryOf(WALL_RULES, id), id }))}
            onChange={(id) => set({ walls: id })}
          />
          <Choice
            label="Refilling"
            value={refill}
            options={REFILL_OPTIONS}
            onChange={(id) => set({ refill: id })}
          />
        </>
      ) : (
        <Toggle
          label="Grains hit each other"
          checked={interacting}
          onChange={(isOn) => set({ interacting: isOn })}
        />
      )}
    </>
  );
}
