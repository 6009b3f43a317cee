import type { Point } from '../geometry/shape.ts';
import { reconcile } from './compatibility.ts';
import { withMethod } from './edits.ts';
import { gridMapOf } from './grid.ts';
import { particlesSchema, type Particles } from './particles.ts';
import type { Scenario } from './schema.ts';

/** In cells: Schuster's rule of thumb, and the least that is offered on a coarse grid. */
const USUAL_DIAMETER = { most: 10, least: 4 } as const;

/** A scene that had none gains particles of a size that suits its grid, and a method that can carry them. */
export function withParticles(scenario: Scenario, change: Partial<Particles> = {}): Scenario {
  if (scenario.particles) return { ...scenario, particles: { ...scenario.particles, ...change } };
  const cells = Math.min(
    Math.max(Math.min(...scenario.domain.cells) / 25, USUAL_DIAMETER.least),
    USUAL_DIAMETER.most,
  );
  const diameter = Number((cells * gridMapOf(scenario).spacing).toPrecision(2));
  const added = { ...scenario, particles: particlesSchema.parse({ diameter, ...change }) };
  return withMethod(added, reconcile(added, '').changes ?? {});
}

export function withoutParticles(scenario: Scenario): Scenario {
  const { view } = scenario;
  return {
    ...scenario,
    particles: undefined,
    view: view.plot === 'suspension' ? { ...view, plot: undefined } : view,
  };
}

export function withPlaced(scenario: Scenario, points: readonly Point[]): Scenario {
  const placed = [...(scenario.particles?.placed ?? []), ...points.map((at) => ({ at: [...at] }))];
  return withParticles(scenario, { placed });
}
