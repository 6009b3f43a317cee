// What a turbulent inlet adds to its mean velocity. It is a function of a cell's record and of parameters that the
// host works out from the time, so it keeps no state: any batching of steps, and any checkpoint, gives the same flow.
import type { KernelBuilder } from '../../../kernel/builder.ts';
import { dot, mul, type Real } from '../../../kernel/real.ts';
import { faceName, type Face } from '../../face.ts';
import { listKernel, type BoundaryRule } from '../link-list.ts';

export type ParameterSource = Pick<KernelBuilder, 'parameter' | 'intParameter'>;

export interface Gusts {
  readonly key: string;
  /** Of a record. */
  readonly width: number;
  velocity(source: ParameterSource, record: readonly Real[]): Real[];
}

export function gustParameter(face: Face, name: string): string {
  return `gust_${faceName(face)}_${name}`;
}

/** Ladd's term for the gusts, on top of that for the mean. It acts on all of a cell's links through the face. */
export function gustyInlet(face: Face, gusts: Gusts): BoundaryRule {
  return {
    key: `gusts ${gusts.key}`,
    after: (layout) =>
      listKernel(`Turbulence on ${faceName(face)}`, layout, (entry, k) => {
        const { velocities, weights, opposite } = layout.lattice;
        const velocity = gusts
          .velocity(k, entry.record(0, gusts.width))
          .map((u) => mul(u, k.parameter('ramp')));
        velocities.forEach((c, i) => {
          if (c[face.axis] === face.side)
            entry.site.addToArrival(opposite[i]!, mul(-6 * weights[i]!, dot(c, velocity)));
        });
      }),
  };
}
