import { meanOf } from '../../kernel/numbers.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { equivalentFluidOf, restitutionOf, stokesNumberOf } from '../../scenario/particle-numbers.ts';
import type { DragSplit, ParticleReport, ParticleState } from '../../scenario/particle-readings.ts';
import { particleVolume } from '../../scenario/particles.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { averagesOf, coefficientsFor } from '../measure/coefficients.ts';
import type { History } from '../measure/history.ts';
import type { Simulation } from '../simulation.ts';
import { readParticles } from './records.ts';

/** Undefined until the record is long enough for means. The two parts add up to the mean drag. */
export function dragSplitOf(history: History, scenario: Scenario, body: string): DragSplit | undefined {
  const averages = averagesOf(history, scenario, body);
  if (!averages) return undefined;
  const coefficients = coefficientsFor(scenario);
  const { values } = history.series(({ loads }) => {
    const load = loads.get(body);
    return load?.contactForce && coefficients({ ...load, force: load.contactForce }).cd;
  }, averages.since);
  if (values.length === 0) return undefined;
  if (!scenario.particles?.fluid) return { fluid: 0, contacts: averages.cd.mean };
  const contacts = meanOf(values);
  return { fluid: averages.cd.mean - contacts, contacts };
}

export async function readParticlesInside(simulation: Simulation): Promise<ParticleState[]> {
  const { extent } = simulation.plan.map;
  return (await simulation.use(readParticles)).filter(({ at }) =>
    at.every((value, axis) => value >= 0 && value <= extent[axis]!),
  );
}

export async function readParticleReport(simulation: Simulation): Promise<ParticleReport | undefined> {
  const { scenario, history, plan } = simulation;
  if (!scenario.particles) return undefined;
  const [{ diameter, fluid }, { grid, spacing, extent }] = [scenario.particles, plan.map];
  const [inside, mask] = await Promise.all([
    readParticlesInside(simulation),
    simulation.use(({ store }) => store.mask),
  ]);
  let open = 0;
  for (let cell = 0; cell < grid.cells; cell++) if (!isSolid(mask, cell)) open++;
  const splits = scenario.bodies.flatMap(({ id }) => {
    const split = dragSplitOf(history, scenario, id);
    return split ? [[id, split] as const] : [];
  });
  return {
    count: inside.length,
    fraction: (inside.length * particleVolume(diameter / spacing, extent.length)) / Math.max(open, 1),
    meanVelocity: extent.map((_, axis) =>
      inside.reduce((sum, { velocity }) => sum + velocity[axis]! / inside.length, 0),
    ),
    restitution: restitutionOf(scenario),
    stokes: fluid ? stokesNumberOf(scenario) : null,
    effectiveReynolds: fluid ? equivalentFluidOf(scenario).reynolds : null,
    drag: Object.fromEntries(splits),
  };
}
