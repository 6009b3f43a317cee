// Ways of measuring that several lessons share.
import type { Point } from '../../geometry/shape.ts';
import { slopeOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import type { Instruments, MeanForces } from './instruments.ts';
import type { Measurement } from './format.ts';

export interface Station {
  readonly at: Point;
  readonly u: number;
  readonly v: number;
  readonly pressure: number;
}

/** At the middles of equal parts of a line, so that a mean over them is the midpoint rule. */
export async function traverse(flow: Instruments, from: Point, to: Point, parts = 100): Promise<Station[]> {
  const points = range(parts).map((part) =>
    from.map((start, axis) => start + ((to[axis]! - start) * (part + 0.5)) / parts),
  );
  const values = await flow.sample(points);
  return values.map(({ velocity: [u = 0, v = 0], pressure }, index) => ({
    at: points[index]!,
    u,
    v,
    pressure: pressure ?? 0,
  }));
}

/** Through each cell of a 2D tunnel's cross-section. */
export function crossSection(flow: Instruments, x: number): Promise<Station[]> {
  const { size, cells } = flow.scenario.domain;
  return traverse(flow, [x, 0], [x, size[1]!], cells[1]);
}

/** Of a quantity that grows or decays exponentially, by least squares on its logarithm. */
export function growthRate(samples: readonly { time: number; size: number }[]): number {
  return slopeOf(
    samples.map(({ time }) => time),
    samples.map(({ size }) => Math.log(size)),
  );
}

/** The `read` of a measurement that needs a body's mean forces. */
export function fromForces(
  body: string,
  read: (forces: MeanForces, flow: Instruments) => ReturnType<Measurement['read']>,
): Measurement['read'] {
  return (flow) => {
    if (!flow.scenario.bodies.some(({ id }) => id === body)) return `The body “${body}” is gone.`;
    const forces = flow.forces(body);
    return forces ? read(forces, flow) : 'Averaging the force…';
  };
}

/** The work that a unit of time takes, against a uniform grid of these cells. */
export function workAgainst(cells: readonly number[]): Measurement {
  const nodes = cells.reduce((product, n) => product * (n + 1), 1);
  return {
    label: `Work, against ${cells.join(' × ')} cells`,
    unit: '%',
    read: ({ scenario, updates }) => ({
      measured: (100 * updates() * scenario.domain.cells[0]!) / (nodes * cells[0]!),
    }),
  };
}

/** The `read` of the reattachment length, against a published one if the set-up has any. */
export function reattachmentLength(
  published: (flow: Instruments) => number | undefined,
): Measurement['read'] {
  return async (flow) => {
    const found = await flow.reattachment();
    if (flow.scenario.statistics && !found?.averagedOver) return 'The running means have not begun…';
    return found
      ? { measured: found.length, expected: published(flow) }
      : 'The stream does not come down on the floor.';
  };
}
