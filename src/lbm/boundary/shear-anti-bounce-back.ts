// Shear anti-bounce-back, with a given stress or that of the wall law: Schneider (2015), Eqs. 3.62-3.71 and 4.38.
// On a wall along the grid this is the paper's scheme, with the links grouped by their fluid cell. On any other, a
// stream along the wall crosses the steps of the grid, and the paper's correction of the mass would stop it at each
// and make the wall rough. So that flow is let through, and what it adds up to over the bodies is given back.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, type Bool } from '../../kernel/logic.ts';
import { add, div, dot, less, max, mul, select, sub, type Real } from '../../kernel/real.ts';
import { fluidIn, type FluidModel } from '../dynamics.ts';
import { range, type Lattice, type Vector } from '../lattice.ts';
import { equilibriumParts, flowWith, inertia } from '../moments.ts';
import type { Layout } from '../site.ts';
import { setWallViscosity } from '../turbulence/wall-viscosity.ts';
import { addLoad, cross } from './body-walls.ts';
import { addToSum, clearSum, loadSum } from './fixed-point.ts';
import { listKernel, SCRATCH, SUMS, type BoundaryRule, type ListEntry } from './link-list.ts';
import { lengthAndDirection, sampledMomentum, saveFlow, stencilRecord } from './shear-walls.ts';
import { tangentialPart, type SampleStencil } from './shear-walls.ts';
import { wallLayer } from './wall-law.ts';

/** The links of one cell that meet one wall. */
export interface Patch {
  readonly directions: readonly number[];
  /** Into the fluid. */
  readonly normal: Vector;
  readonly wallVelocity: Vector;
  /** From the body's centre to the cell. */
  readonly lever: Vector;
  readonly body: number;
  readonly stencil: SampleStencil;
  /** Of the stencil's point from the wall. */
  readonly distance: number;
  readonly stress: number;
}

/** A patch and its scratch, as a kernel sees them. */
interface PatchTerms extends Record<'share' | 'body' | 'distance' | 'stress' | 'excessDensity', Real> {
  readonly isStepped: Bool;
  readonly normal: Real[];
  readonly wallVelocity: Real[];
  readonly lever: Real[];
  readonly stencil: Real[];
  readonly velocitySlots: Int[];
  readonly tractionSlots: Int[];
}

/** The moving directions, by their length. */
function groupsOf({ velocities, dimension }: Lattice): number[][] {
  return range(dimension)
    .map((order) => velocities.flatMap((c, i) => (c.filter(Boolean).length === order + 1 ? [i] : [])))
    .filter((group) => group.length > 0);
}

/** Whether a stream along the wall carries mass through the patch. */
function isStepped(lattice: Lattice, { directions, normal }: Patch): boolean {
  return groupsOf(lattice).some((group) => {
    const links = group.filter((i) => directions.includes(i));
    const sum = normal.map((_, axis) => links.reduce((total, i) => total + lattice.velocities[i]![axis]!, 0));
    return Math.hypot(...(tangentialPart(sum, normal) as number[])) > 1e-6;
  });
}

/** The record belongs to the cell, and its links have none. `listWeight` is the sum of w over all links of the list. */
export function patchRecord(lattice: Lattice, patch: Patch, listWeight: number): number[] {
  const { normal, wallVelocity, lever, body, stencil, distance, stress } = patch;
  const scalars = [Number(isStepped(lattice, patch)), 1 / listWeight, body, distance, stress];
  return [
    ...scalars,
    ...normal,
    ...wallVelocity,
    ...lever,
    ...stencilRecord(stencil, 2 ** lattice.dimension),
  ];
}

function patchIn(entry: ListEntry): PatchTerms {
  const { k, layout } = entry.site;
  const { dimension } = layout.lattice;
  const record = entry.record(0, 5 + 3 * dimension + 2 * 2 ** dimension);
  const [stepped = 0, share = 0, body = 0, distance = 0, stress = 0, ...rest] = record;
  const [normal = [], wallVelocity = [], lever = []] = range(3).map(() => rest.splice(0, dimension));
  const slot = (index: number): Int => entry.ownSlot(index, scratchWidthOf(layout.lattice));
  const vectorSlots = (first: number): Int[] => range(dimension).map((axis) => slot(first + axis));
  return {
    ...{ share, body, distance, stress, normal, wallVelocity, lever, stencil: rest },
    isStepped: less(0, stepped),
    excessDensity: k.load(SCRATCH, slot(0)),
    velocitySlots: vectorSlots(1 + dimension),
    tractionSlots: vectorSlots(1 + 2 * dimension),
  };
}

/** The saved flow, the velocity along the wall, and the stress as a vector. */
function scratchWidthOf({ dimension }: Lattice): number {
  return 1 + 3 * dimension;
}

/** The mass that a stream along the wall carries out through a link. */
function crossing({ velocities, weights }: Lattice, i: number, momentum: readonly Real[]): Real {
  return mul(6 * weights[i]!, dot(velocities[i]!, momentum));
}

function overLinks(entry: ListEntry, links: readonly number[], value: (i: number) => Real): Real {
  return add(...links.map((i) => select(entry.has(i), value(i), 0)));
}

export function shearAntiBounceBack(model: FluidModel, modelled: boolean, onBodies: boolean): BoundaryRule {
  return {
    key: `shear anti-bounce-back ${modelled} ${onBodies}`,
    readsReturns: true,
    scratchWidth: scratchWidthOf,
    before: (layout) => [
      saveFlow(layout, model, scratchWidthOf(model.lattice)),
      listKernel(modelled ? 'Wall law' : 'Direction of the wall stress', layout, (entry, k) =>
        k.when(entry.has(0), () => findTraction(entry, model, modelled, onBodies)),
      ),
    ],
    after: (layout) => reflect(layout, model, onBodies),
  };
}

function findTraction(entry: ListEntry, model: FluidModel, modelled: boolean, onBodies: boolean): void {
  const { k, layout } = entry.site;
  const { lattice, parity } = layout;
  const patch = patchIn(entry);
  const density = inertia(fluidIn(k, model), patch.excessDensity);
  const wall = patch.wallVelocity.map((u) => mul(u, k.parameter('ramp')));
  const sampled = sampledMomentum(k, patch.stencil, lattice.dimension, scratchWidthOf(lattice));
  const slip = tangentialPart(
    sampled.map((j, axis) => sub(div(j, density), wall[axis]!)),
    patch.normal,
  );
  const { length, direction } = lengthAndDirection(slip);
  const layer = wallLayer(length, patch.distance, k.parameter('viscosity'));
  if (modelled) setWallViscosity(entry.site, layer.eddyViscosity);
  const stress = modelled ? mul(density, layer.frictionSpeed, layer.frictionSpeed) : patch.stress;
  const velocity = slip.map((u, axis) => add(u, wall[axis]!));
  velocity.forEach((u, axis) => k.store(SCRATCH, patch.velocitySlots[axis]!, u));
  direction.forEach((part, axis) => k.store(SCRATCH, patch.tractionSlots[axis]!, mul(stress, part)));
  k.when(all(onBodies, patch.isStepped), () => {
    const momentum = velocity.map((u) => mul(density, u));
    const lost = overLinks(entry, lattice.pairs.flat(), (i) => crossing(lattice, i, momentum));
    addToSum(k, SUMS, parity, lost);
  });
}

/** What the fluid and the wall exchange on each link, f*_i + f_ī. `refund` is the mass to add for each unit of weight. */
function exchangeOf(entry: ListEntry, patch: PatchTerms, model: FluidModel, refund: Real): Real[] {
  const { k, layout } = entry.site;
  const { lattice } = layout;
  const { velocities, weights } = lattice;
  const [velocity = [], traction = []] = [patch.velocitySlots, patch.tractionSlots].map((slots) =>
    slots.map((slot) => k.load(SCRATCH, slot)),
  );
  const flow = flowWith(fluidIn(k, model), patch.excessDensity, velocity);
  const exchange = velocities.map((c, i) =>
    sub(
      mul(2, equilibriumParts(lattice, flow, i).even),
      mul(18 * weights[i]!, dot(c, patch.normal), dot(c, traction)),
    ),
  );
  const excess = (i: number): Real =>
    sub(sub(mul(2, entry.returned(i)), exchange[i]!), crossing(lattice, i, flow.momentum));
  // The pressure, as 2δρ, at which these links send back as much as they receive.
  const levelOver = (links: readonly number[]): Real =>
    div(
      overLinks(entry, links, excess),
      max(
        overLinks(entry, links, (i) => weights[i]!),
        Math.min(...weights),
      ),
    );
  const balanced = [...exchange];
  for (const group of groupsOf(lattice)) {
    // On a step, levels that differ between the groups would push along the wall.
    const level = add(refund, select(patch.isStepped, levelOver(lattice.pairs.flat()), levelOver(group)));
    for (const i of group) balanced[i] = add(exchange[i]!, mul(weights[i]!, level));
  }
  return balanced;
}

function reflect(layout: Layout, model: FluidModel, onBodies: boolean): Kernel {
  const { velocities, opposite, dimension, pairs } = layout.lattice;
  const links = pairs.flat();
  const measure = (
    entry: ListEntry,
    k: KernelBuilder,
    patch: PatchTerms,
    exchange: readonly Real[],
  ): void => {
    const force = range(dimension).map((axis) =>
      overLinks(
        entry,
        links.filter((i) => velocities[i]![axis] !== 0),
        (i) => mul(velocities[i]![axis]!, exchange[i]!),
      ),
    );
    addLoad(k, patch.body, force, cross(patch.lever, force), 1);
  };
  return listKernel('Shear anti-bounce-back', layout, (entry, k) => {
    k.when(entry.has(0), () => {
      const patch = patchIn(entry);
      // The step has turned the parity, so this pass reads one sum and clears the other for the next step.
      const refund = onBodies ? mul(patch.share, loadSum(k, SUMS, 1 - layout.parity)) : 0;
      const exchange = exchangeOf(entry, patch, model, refund);
      const outgoing = velocities.map((_, i) => (i === 0 ? 0 : entry.returned(i)));
      for (const i of links)
        k.when(entry.has(i), () =>
          entry.site.replaceArrival(opposite[i]!, outgoing[i]!, sub(exchange[i]!, outgoing[i]!)),
        );
      k.when(all(onBodies, int.equal(k.intParameter('sampling'), 1)), () =>
        measure(entry, k, patch, exchange),
      );
    });
    k.when(all(onBodies, int.equal(k.invocation(), 0)), () => clearSum(k, SUMS, layout.parity));
  });
}
