// Where particles are at the start of a run, and after an edit.
import type { HostArray } from '../../backend/backend.ts';
import { toGrid } from '../../geometry/grid-map.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { STATUS } from '../../lbm/particles/pool.ts';
import { particleVolume, type Particles } from '../../scenario/particles.ts';
import type { Plan } from '../plan.ts';
import { latticeSpeedRatio } from '../resample.ts';
import { positionOfRecord, splitPosition, unpackParticles, type ParticleRecord } from './records.ts';
import { randomSequence, Room } from './room.ts';
import { radiusOf } from './set-up.ts';

/** In cells. A particle that is deeper than this in a body, a wall or another would be shot out, and is left out instead. */
const DEEPEST_OVERLAP = 1;
const TRIES_PER_PARTICLE = 200;

export interface EarlierParticles {
  readonly plan: Plan;
  readonly values: HostArray;
}

/** The same for a particle that was placed at one share of the domain, whatever the scene's size. */
function placeKeys({ scenario }: Plan): string[] {
  const { particles, domain, reference } = scenario;
  return particles!.placed.map(({ at, velocity = [] }) =>
    [
      ...at.map((value, axis) => value / domain.size[axis]!),
      ...velocity.map((part) => part / reference.speed),
    ]
      .map((value) => value.toFixed(6))
      .join(),
  );
}

function hasSameFill(before: Particles | undefined, after: Particles): boolean {
  return before?.fill === after.fill && before.seed === after.seed;
}

/** On the new grid. Those go whose entry in `placed` has gone; and with another fill, all that were not placed. */
function carried({ plan: old, values }: EarlierParticles, plan: Plan): ParticleRecord[] {
  const [oldKeys, origins] = [placeKeys(old), new Map(placeKeys(plan).map((key, index) => [key, index + 1]))];
  const stretch = plan.map.grid.size.map((cells, axis) => cells / old.map.grid.size[axis]!);
  const speedUp = latticeSpeedRatio(old, plan);
  const keepsFill = hasSameFill(old.scenario.particles, plan.scenario.particles!);
  return unpackParticles(values, stretch.length).flatMap((record) => {
    const [earlier = 0] = record.origin;
    const origin = earlier > 0 ? origins.get(oldKeys[earlier - 1]!) : keepsFill ? 0 : undefined;
    if (origin === undefined) return [];
    return {
      ...record,
      ...splitPosition(positionOfRecord(record).map((value, axis) => (value + 0.5) * stretch[axis]! - 0.5)),
      velocity: record.velocity.map((part) => part * speedUp),
      spin: record.spin.map((part) => (part * speedUp) / stretch[0]!),
      load: radiusOf(old) === radiusOf(plan) && speedUp === 1 ? record.load : undefined,
      origin: [origin],
    };
  });
}

function newlyPlaced(plan: Plan, old: Plan | undefined): ParticleRecord[] {
  const [known, keys] = [new Set(old && placeKeys(old)), placeKeys(plan)];
  return plan.scenario.particles!.placed.flatMap(({ at, velocity }, index) =>
    known.has(keys[index]!)
      ? []
      : {
          ...splitPosition(toGrid(plan.map, at)),
          status: [velocity ? STATUS.free : STATUS.adrift],
          velocity: velocity?.map((part) => part / plan.units.speed),
          origin: [index + 1],
        },
  );
}

function scattered(plan: Plan, mask: LinkMask, room: Room): ParticleRecord[] {
  const { fill, seed } = plan.scenario.particles!;
  const [{ size, cells, periodic }, radius, random] = [plan.map.grid, radiusOf(plan), randomSequence(seed)];
  let open = 0;
  for (let cell = 0; cell < cells; cell++) if (!isSolid(mask, cell)) open++;
  const wanted = Math.round((fill * open) / particleVolume(2 * radius, size.length));
  const records: ParticleRecord[] = [];
  for (let tries = TRIES_PER_PARTICLE * wanted; tries > 0 && records.length < wanted; tries--) {
    const position = size.map((count, axis) => {
      const margin = periodic[axis] ? 0 : radius;
      return margin - 0.5 + random() * (count - 2 * margin);
    });
    if (room.isClearOfSolids(position, 0.5) && room.take(position, 0))
      records.push({ ...splitPosition(position), status: [STATUS.adrift] });
  }
  return records;
}

export function seedParticles(plan: Plan, mask: LinkMask, earlier?: EarlierParticles): ParticleRecord[] {
  const room = new Room(plan);
  const records = [...(earlier ? carried(earlier, plan) : []), ...newlyPlaced(plan, earlier?.plan)].filter(
    (record) => {
      const position = positionOfRecord(record);
      const isClear =
        record.status[0] === STATUS.entering || room.isClearOfSolids(position, -DEEPEST_OVERLAP);
      return isClear && room.take(position, -DEEPEST_OVERLAP);
    },
  );
  const isFilled = hasSameFill(earlier?.plan.scenario.particles, plan.scenario.particles!);
  return isFilled ? records : [...records, ...scattered(plan, mask, room)];
}
