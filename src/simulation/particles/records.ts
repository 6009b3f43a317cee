// The pool's records on the host.
import type { DeviceBuffer, HostArray } from '../../backend/backend.ts';
import { toWorld } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { range } from '../../lbm/lattice.ts';
import { particleShape, STATUS, type ParticlePart, type RecordShape } from '../../lbm/particles/pool.ts';
import type { Plan } from '../plan.ts';
import type { Solver } from '../solver.ts';
import type { ParticleState } from '../../scenario/particle-readings.ts';

/** In lattice units. Parts that are left out are zeros. */
export type ParticleRecord = Partial<Record<ParticlePart, readonly number[]>> &
  Record<'status' | 'cell' | 'offset', readonly number[]>;

export function packRecords<Name extends string>(
  { width, parts }: RecordShape<Name>,
  records: readonly Partial<Record<Name, readonly number[]>>[],
  count = records.length,
): Float32Array {
  const values = new Float32Array(width * count);
  records.forEach((record, index) => {
    for (const name in parts) values.set(record[name] ?? [], index * width + parts[name].start);
  });
  return values;
}

/** Those that exist, with their slots. */
export function unpackParticles(
  values: HostArray,
  dimension: number,
): (Required<ParticleRecord> & { slot: number })[] {
  const { width, parts } = particleShape(dimension);
  return range(Math.floor(values.length / width))
    .filter((slot) => values[slot * width + parts.status.start] !== STATUS.absent)
    .map((slot) => {
      const entries = Object.entries(parts).map(([name, { start, length }]) => [
        name,
        range(length).map((index) => values[slot * width + start + index]!),
      ]);
      return { ...(Object.fromEntries(entries) as Required<ParticleRecord>), slot };
    });
}

export function splitPosition(position: Point): Pick<ParticleRecord, 'cell' | 'offset'> {
  const cell = position.map(Math.round);
  return { cell, offset: position.map((value, axis) => value - cell[axis]!) };
}

export function positionOfRecord({ cell, offset }: ParticleRecord): number[] {
  return cell.map((whole, axis) => whole + offset[axis]!);
}

function stateOf({ map, units }: Plan, record: Required<ParticleRecord> & { slot: number }): ParticleState {
  return {
    id: record.slot,
    at: toWorld(map, positionOfRecord(record)),
    velocity: record.velocity.map((part) => part * units.speed),
    spin: record.spin.map((part) => part / units.time),
  };
}

export function poolOf({ kept }: Solver): DeviceBuffer | undefined {
  return kept.parts.find(({ id }) => id === 'particles')?.levels[0]!.values;
}

/** Some may be passing through an inlet or an outlet. */
export async function readParticles(solver: Solver): Promise<ParticleState[]> {
  const [{ plan, backend }, pool] = [solver, poolOf(solver)];
  if (!pool) return [];
  return unpackParticles(await backend.read(pool), plan.map.extent.length).map((record) =>
    stateOf(plan, record),
  );
}
