// Walls with a given shear stress: Schneider (2015), section 3.5.7. Both schemes need the flow at points off the wall.
// Their lists hold the cells round those points too, and each entry saves its flow before the step.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import * as int from '../../kernel/integer.ts';
import { add, div, dot, mul, sqrt, sub, type Real } from '../../kernel/real.ts';
import { fluidAt, type FluidModel } from '../dynamics.ts';
import { range, type Vector } from '../lattice.ts';
import { flowOf } from '../moments.ts';
import type { Layout } from '../site.ts';
import { reflectKernel } from './body-walls.ts';
import { listKernel, SCRATCH, type BoundaryRule } from './link-list.ts';
import { yu } from './wall-rules.ts';

/** Entries of the same list, with their weights. */
export type SampleStencil = readonly { readonly entry: number; readonly weight: number }[];

/** Fluid slower than this has no direction to be braked in. */
const STILL = 1e-12;

export function stencilRecord(stencil: SampleStencil, size: number): number[] {
  return range(size).flatMap((index) => [stencil[index]?.entry ?? 0, stencil[index]?.weight ?? 0]);
}

/** Each entry's scratch starts with its excess density and its momentum. */
export function saveFlow(layout: Layout, model: FluidModel, scratchWidth: number): Kernel {
  return listKernel('Save the flow near shear walls', layout, (entry, k) => {
    const { excessDensity, momentum } = flowOf(fluidAt(entry.site, model), entry.site.arrivals());
    [excessDensity, ...momentum].forEach((value, slot) =>
      k.store(SCRATCH, entry.ownSlot(slot, scratchWidth), value),
    );
  });
}

export function sampledMomentum(
  k: KernelBuilder,
  stencil: readonly Real[],
  dimension: number,
  scratchWidth: number,
): Real[] {
  const terms = range(stencil.length / 2).map((index) => {
    const first = int.mul(int.round(stencil[2 * index]!), scratchWidth);
    return range(dimension).map((axis) =>
      mul(stencil[2 * index + 1]!, k.load(SCRATCH, int.add(first, 1 + axis))),
    );
  });
  return range(dimension).map((axis) => add(...terms.map((term) => term[axis]!)));
}

export function tangentialPart(vector: readonly Real[], normal: readonly Real[]): Real[] {
  const across = dot(vector, normal);
  return vector.map((component, axis) => sub(component, mul(across, normal[axis]!)));
}

export function lengthAndDirection(vector: readonly Real[]): { length: Real; direction: Real[] } {
  const length = sqrt(dot(vector, vector));
  return { length, direction: vector.map((component) => div(component, add(length, STILL))) };
}

export interface SlidingLink {
  /** Into the fluid. */
  readonly normal: Vector;
  readonly wallVelocity: Vector;
  /** Extrapolates to the wall a profile that has no slope there. */
  readonly stencil: SampleStencil;
  /** What the slope that goes with the stress takes off that momentum. */
  readonly lag: number;
}

function stencilSize(dimension: number): number {
  return 2 * 2 ** dimension;
}

/** What follows the `bodyLinkRecord` of each link. */
export function slidingRecord({ normal, wallVelocity, stencil, lag }: SlidingLink): number[] {
  return [lag, ...normal, ...wallVelocity, ...stencilRecord(stencil, stencilSize(normal.length))];
}

/** Shear bounce-back, Eq. 3.60: Yu's wall, sliding at the speed that gives the profile the slope τ_w/μ. */
export function shearBounceBack(model: FluidModel, measures: boolean): BoundaryRule {
  const { dimension, velocities } = model.lattice;
  const scratchWidth = 1 + dimension;
  const slide = (k: KernelBuilder, [lag = 0, ...rest]: readonly Real[], direction: number): Real => {
    const normal = rest.slice(0, dimension);
    const wall = rest.slice(dimension, 2 * dimension).map((u) => mul(u, k.parameter('ramp')));
    const sampled = sampledMomentum(k, rest.slice(2 * dimension), dimension, scratchWidth);
    const slip = tangentialPart(
      sampled.map((j, axis) => sub(j, wall[axis]!)),
      normal,
    );
    const c = velocities[direction]!;
    return sub(dot(c, slip), mul(lag, dot(c, lengthAndDirection(slip).direction)));
  };
  return {
    key: `shear bounce-back ${measures}`,
    readsReturns: true,
    scratchWidth: () => scratchWidth,
    before: (layout) => saveFlow(layout, model, scratchWidth),
    after: (layout) =>
      reflectKernel('Shear bounce-back', layout, yu, {
        measures,
        width: 1 + 2 * dimension + 2 * stencilSize(dimension),
        slide,
      }),
  };
}
