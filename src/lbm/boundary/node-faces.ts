// Faces that pass through the outermost nodes, which then collide like any other. Latt (2007), section 5.2.
import type { KernelBuilder } from '../../kernel/builder.ts';
import { add, div, dot, less, mul, select, sub, type Real } from '../../kernel/real.ts';
import { fluidIn, type FluidModel } from '../dynamics.ts';
import { faceName, type Face } from '../face.ts';
import { directionOf } from '../lattice.ts';
import { bareMomentum, flowOf, flowWith, reconstruct, stressOf, type Flow, type Fluid } from '../moments.ts';
import { entryOf, type RegistryEntry } from '../registry.ts';
import type { Gusts } from './inflow/gusts.ts';
import { listKernel, type BoundaryRule, type ListEntry } from './link-list.ts';

export interface FaceScheme<Id extends string = string> extends RegistryEntry<Id> {
  /**
   * Only for schemes on nodes. The unknowns of `f` have the non-equilibrium of their opposites;
   * the result has the density and velocity of `flow`.
   */
  complete?(fluid: Fluid, f: readonly Real[], flow: Flow, face: Face): Real[];
}

const halfWay: FaceScheme<'half-way'> = {
  id: 'half-way',
  label: 'Half-way',
  sentence: 'The domain’s faces lie half a cell beyond the outermost cells, and no mass is lost at walls.',
  source: 'Ladd (1994)',
};

const regularized: FaceScheme<'regularized'> = {
  id: 'regularized',
  label: 'On nodes, regularized',
  sentence: 'The faces pass through nodes, whose populations are all rebuilt from the stress: very stable.',
  source: 'Latt (2007)',
  complete: (fluid, f, flow) => reconstruct(fluid, flow, stressOf(fluid, f, flow)),
};

const zouHe: FaceScheme<'zou-he'> = {
  id: 'zou-he',
  label: 'On nodes, Zou–He',
  sentence:
    'The faces pass through nodes, where only the unknown populations are made up: accurate, but fragile.',
  source: 'Zou and He (1997)',
  complete(fluid, f, flow, face) {
    const { velocities } = fluid.lattice;
    const unknowns = velocities.filter((c) => c[face.axis] === -face.side);
    const errors = bareMomentum(fluid, flow).map((wanted, axis) => {
      if (axis === face.axis) return 0;
      const actual = dot(
        velocities.map((c) => c[axis]!),
        f,
      );
      return div(sub(actual, wanted), unknowns.filter((c) => c[axis] !== 0).length);
    });
    return velocities.map((c, i) => (unknowns.includes(c) ? sub(f[i]!, dot(c, errors)) : f[i]!));
  },
};

const inMoments: FaceScheme<'moments'> = {
  id: 'moments',
  label: 'Half-way, open faces in moments',
  sentence:
    'Walls lie half-way. Inlets and fixed-pressure outlets set the moments of the outermost cells, by finite differences.',
  source: 'Gounley et al. (2022)',
};

export const FACE_SCHEMES = [halfWay, inMoments, regularized, zouHe] as const;

export function liesOnNodes(id: (typeof FACE_SCHEMES)[number]['id']): boolean {
  return entryOf(FACE_SCHEMES, id).complete !== undefined;
}

export function givenVelocity(record: readonly Real[], k: KernelBuilder): Real[] {
  return record.map((u) => mul(u, k.parameter('ramp')));
}

/** The density that goes with a given velocity; or, with none given, the flow through the face at zero pressure. */
export function faceFlow(fluid: Fluid, f: readonly Real[], face: Face, velocity?: readonly Real[]): Flow {
  // ρ − 1 + ρ u·n follows from the populations that are known: the others have a factor of zero.
  const factors = fluid.lattice.velocities.map((c) => 1 + c[face.axis]! * face.side);
  const known = add(dot(factors, f), mul(0.5 * face.side, fluid.force[face.axis]!));
  if (!velocity)
    return flowWith(
      fluid,
      0,
      fluid.force.map((_, axis) => (axis === face.axis ? mul(face.side, known) : 0)),
    );
  const leaving = mul(face.side, velocity[face.axis]!);
  return flowWith(fluid, div(sub(known, leaving), fluid.incompressible ? 1 : add(1, leaving)), velocity);
}

/** Each node's record is its velocity, and then that for any gusts. A pressure face has zero pressure and no flow along it. */
export function nodeFace(
  scheme: FaceScheme,
  model: FluidModel,
  face: Face,
  given: 'velocity' | 'pressure',
  gusts?: Gusts,
): BoundaryRule {
  const { velocities, weights, opposite, dimension } = model.lattice;
  const outward = velocities.map((c) => c[face.axis]! * face.side);
  const velocityIn = (entry: ListEntry, k: KernelBuilder): Real[] => {
    const record = entry.record(0, dimension + (gusts?.width ?? 0));
    const gust = gusts?.velocity(k, record.slice(dimension));
    return givenVelocity(
      record.slice(0, dimension).map((mean, axis) => add(mean, gust?.[axis] ?? 0)),
      k,
    );
  };
  return {
    key: `nodes ${scheme.id} ${faceName(face)} ${gusts?.key ?? given}`,
    after: (layout) =>
      listKernel(`Face ${faceName(face)}: ${scheme.label}`, layout, (entry, k) => {
        const fluid = fluidIn(k, model);
        const f = entry.site.arrivals();
        const flow = faceFlow(fluid, f, face, given === 'velocity' ? velocityIn(entry, k) : undefined);
        const momentum = bareMomentum(fluid, flow);
        const bounced = velocities.map((c, i) =>
          outward[i]! < 0 ? add(f[opposite[i]!]!, mul(6 * weights[i]!, dot(c, momentum))) : f[i]!,
        );
        entry.site.setArrivals(scheme.complete!(fluid, bounced, flow, face));
      }),
  };
}

/** A slip face through nodes is a plane of symmetry. */
export function nodeMirror(face: Face): BoundaryRule {
  return {
    key: `mirror ${faceName(face)}`,
    after: (layout) =>
      listKernel(`Slip face ${faceName(face)}`, layout, ({ site }) => {
        layout.lattice.velocities.forEach((c, i) => {
          if (c[face.axis] !== -face.side) return;
          site.setArrival(i, site.arrival(directionOf(layout.lattice, c.with(face.axis, face.side))));
        });
      }),
  };
}

/**
 * Where faces meet, too few populations are known. The node takes density and stress from its partner, the diagonal
 * neighbour. Its record is, for each axis, 1 if the velocity is given, and then the given velocity.
 */
export function nodeCorners(model: FluidModel): BoundaryRule {
  const { dimension } = model.lattice;
  return {
    key: 'corners',
    after: (layout) =>
      listKernel('Corners', layout, (entry, k) => {
        const fluid = fluidIn(k, model);
        const f = entry.partner().arrivals();
        const inside = flowOf(fluid, f);
        const record = entry.record(0, 2 * dimension);
        const velocity = inside.velocity.map((free, axis) =>
          select(less(0, record[axis]!), mul(record[dimension + axis]!, k.parameter('ramp')), free),
        );
        entry.site.setArrivals(
          reconstruct(fluid, flowWith(fluid, inside.excessDensity, velocity), stressOf(fluid, f, inside)),
        );
      }),
  };
}
