// Algorithms 1 and 2 of Holzer et al. (2021): the same equations in six passes and in two.
import type { Kernel } from '../../../kernel/builder.ts';
import { stateOf, type Arrangement, type Layout } from '../../arrangement.ts';
import { lowMomentsOf } from '../../moments.ts';
import { denseKernel, type Site } from '../../site.ts';
import { pulledSlot } from '../../streaming/common.ts';
import { collidedOf, pullArrays } from '../../streaming/two-lattice.ts';
import type { FamilyKernels } from '../family.ts';
import { accelerationOf, collideFlow, collidePhase, velocityOf, type FlowCell } from './equations.ts';
import { PhaseSite } from './phase-site.ts';
import { phaseLattice } from './storage.ts';

type Step = Pick<FamilyKernels, 'step' | 'closing' | 'bytesMoved'>;

function inFluid(
  name: string,
  layout: Layout,
  build: (site: Site, current: PhaseSite, other: PhaseSite) => void,
): Kernel {
  return denseKernel(name, layout, (site) =>
    site.whenFluid(() => build(site, new PhaseSite(site), new PhaseSite(site, 'other'))),
  );
}

function flowCell(site: Site, phase: PhaseSite): FlowCell {
  return {
    moments: lowMomentsOf(site.layout.lattice, site.allStored()),
    phi: phase.phi(),
    ...phase.differences(),
  };
}

function countsOf({ lattice }: Arrangement): { flow: number; phase: number; axes: number } {
  return {
    flow: lattice.weights.length,
    phase: phaseLattice(lattice).weights.length,
    axes: lattice.dimension,
  };
}

/** Two passes are the least: the flow needs the new φ of its neighbours. */
export function fusedStep(arrangement: Arrangement): Step {
  const { flow, phase, axes } = countsOf(arrangement);
  return {
    bytesMoved: 4 * (2 * phase + 2 + axes + (2 * flow + 1 + 2 * axes)),
    step: (layout) => [
      inFluid('Gather, sum and collide the phase field', layout, ({ k }, current, next) => {
        const h = current.arrivals();
        const { gradient } = current.differences(current.lattice);
        next.hold(collidePhase(k, current.lattice, h, current.velocity(), gradient));
        next.setPhi(lowMomentsOf(current.lattice, h).mass);
      }),
      inFluid('Gather, force and collide the flow', layout, (site, current, next) => {
        const cell = flowCell(site, next);
        // The viscous force needs the velocity that it is about to change, and takes that of the step before.
        const acceleration = accelerationOf(site.k, cell, current.velocity());
        const velocity = velocityOf(cell.moments, acceleration);
        next.setVelocity(velocity);
        collideFlow(site.k, layout.lattice, cell, velocity, acceleration).forEach((value, i) =>
          site.k.store(pullArrays(layout)[1], site.slot(i), value),
        );
      }),
    ],
  };
}

/** Each set of populations is read three times. */
export function plainStep(arrangement: Arrangement): Step {
  const { flow, phase, axes } = countsOf(arrangement);
  return {
    bytesMoved: 4 * (5 * phase + 2 + axes + (5 * flow + 2 + 3 * axes)),
    step: (layout) => [
      inFluid('Collide the phase field', layout, ({ k }, current) => {
        const h = current.arrivals();
        const { gradient } = current.differences(current.lattice);
        current.hold(collidePhase(k, current.lattice, h, current.velocity(), gradient));
      }),
      inFluid('Collide the flow', layout, (site, current) => {
        const [cell, velocity] = [flowCell(site, current), current.velocity()];
        collideFlow(site.k, layout.lattice, cell, velocity, accelerationOf(site.k, cell, velocity)).forEach(
          (value, i) => site.k.store(collidedOf(layout), site.slot(i), value),
        );
      }),
      inFluid('Stream the phase field', layout, (_, current, next) => next.hold(current.pulled())),
      inFluid('Stream the flow', layout, (site) =>
        layout.lattice.weights
          .map((_, i) => site.k.load(collidedOf(layout), pulledSlot(site, i)))
          .forEach((value, i) => site.k.store(stateOf(layout), site.slot(i), value)),
      ),
    ],
    closing: (layout) => [
      inFluid('Sum the phase field', layout, (_, current) =>
        current.setPhi(lowMomentsOf(current.lattice, current.arrivals()).mass),
      ),
      inFluid('Find the velocity', layout, (site, current, earlier) => {
        const cell = flowCell(site, current);
        current.setVelocity(velocityOf(cell.moments, accelerationOf(site.k, cell, earlier.velocity())));
      }),
    ],
  };
}
