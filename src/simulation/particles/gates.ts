import { toWorld } from '../../geometry/grid-map.ts';
import { GATE_COUNT, gateShape } from '../../lbm/particles/feed.ts';
import { range } from '../../lbm/lattice.ts';
import { faceVelocity } from '../../scenario/face-velocity.ts';
import { facesWith } from '../../scenario/grid.ts';
import { particleVolume } from '../../scenario/particles.ts';
import { netInflow } from '../boundaries/face-links.ts';
import type { Level } from '../field-values.ts';
import { packRecords, splitPosition } from './records.ts';
import { randomSequence, Room } from './room.ts';
import { radiusOf } from './set-up.ts';

export interface Gates {
  /** As `GATES` holds them. */
  readonly table: Float32Array;
  /** Particles in each step. */
  readonly rate: number;
}

/** Places just outside the inlets, as dense as the flow through them. Undefined if nothing is fed, or nothing fits through. */
export function gatesOf({ plan, store }: Level): Gates | undefined {
  const { scenario, map, units } = plan;
  const { feed, seed } = scenario.particles!;
  if (feed === 0) return undefined;
  const [{ size }, radius, room, random] = [map.grid, radiusOf(plan), new Room(plan), randomSequence(seed)];
  let flux = 0;
  const candidates = facesWith(scenario, ({ kind }) => kind === 'inlet').flatMap((face) => {
    const { axis, side } = face;
    const [velocityAt, level] = [faceVelocity(scenario, face), side < 0 ? -0.5 : size[axis]! - 0.5];
    const spread = size.findIndex((_, other) => other !== axis);
    return range(GATE_COUNT).flatMap((index) => {
      const onFace = size
        .map((cells, other) => cells * (other === spread ? (index + random()) / GATE_COUNT : random()) - 0.5)
        .with(axis, level);
      const velocity = velocityAt(toWorld(map, onFace)).map((part) => part / units.speed);
      const inflow = -side * velocity[axis]!;
      const fits = room.isClearOfSolids(onFace.with(axis, level - side * (radius + 0.01)), 0);
      if (inflow <= 0 || !fits) return [];
      flux += inflow / size[axis]!;
      return { upTo: flux, velocity, ...splitPosition(onFace.with(axis, level + side * radius)) };
    });
  });
  if (candidates.length === 0) return undefined;
  let next = 0;
  const gates = range(GATE_COUNT).map((index) => {
    while (candidates[next]!.upTo < (flux * (index + 0.5)) / GATE_COUNT) next++;
    return candidates[next]!;
  });
  return {
    table: packRecords(gateShape(size.length), gates),
    rate: (feed * Math.max(netInflow(plan, store.mask), 0)) / particleVolume(2 * radius, size.length),
  };
}
