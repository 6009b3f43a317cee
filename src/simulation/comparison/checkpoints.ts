// A comparison's checkpoint is the checkpoints of its sound sides end to end, a JSON index, the index's length as a
// little-endian u32, and a signature. A reader of plain checkpoints thus still finds the first side.
import { strToU8 } from 'fflate';
import { z } from 'zod';
import { listOf } from '../../geometry/list-schema.ts';
import type { Side } from '../../scenario/compare.ts';
import { InputError } from '../../scenario/errors.ts';
import { parseScenario } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { headerJson, openCheckpoint, saveCheckpoint, type Checkpoint } from '../checkpoint.ts';
import type { Simulation } from '../simulation.ts';
import type { BySide } from './sides.ts';

const SIGNATURE = strToU8('EDDYLAB COMPARISON\n\0');
const TRAILER_BYTES = 4 + SIGNATURE.length;

const indexSchema = z.object({
  scenario: z.unknown(),
  sides: listOf(z.object({ side: z.enum(['A', 'B']), bytes: z.int().min(0) }))
    .min(1)
    .max(2),
});

/** A side that is missing had diverged, and starts as a copy of the other. */
export interface SavedRun {
  readonly scenario: Scenario;
  readonly sides: BySide<Checkpoint>;
}

/** In pieces, to be written one after another. */
export async function saveRun(simulations: BySide<Simulation>, scenario: Scenario): Promise<Uint8Array[]> {
  const saved: { side: Side; piece: Uint8Array }[] = [];
  for (const side of ['A', 'B'] as const) {
    const simulation = simulations[side];
    if (simulation && !(await simulation.poll(true)))
      saved.push({ side, piece: await saveCheckpoint(simulation) });
  }
  if (saved.length === 0)
    throw new InputError(
      'The run has diverged, so there is nothing sound to save. Roll back or reset first.',
    );
  const pieces = saved.map(({ piece }) => piece);
  if (!scenario.compare) return pieces;
  const sides = saved.map(({ side, piece }) => ({ side, bytes: piece.length }));
  const index = strToU8(JSON.stringify({ scenario, sides }));
  const length = new Uint8Array(4);
  new DataView(length.buffer).setUint32(0, index.length, true);
  return [...pieces, index, length, SIGNATURE];
}

export function openRun(bytes: Uint8Array): SavedRun {
  if (!SIGNATURE.every((byte, index) => bytes.at(index - SIGNATURE.length) === byte)) {
    const checkpoint = openCheckpoint(bytes);
    if (checkpoint.scenario.compare)
      throw new InputError('The checkpoint is cut off: it holds a comparison, but not all of side B.');
    return { scenario: checkpoint.scenario, sides: { A: checkpoint } };
  }
  const { scenario, sides } = indexOf(bytes);
  let end = 0;
  const opened = sides.map(
    ({ side, bytes: length }) => [side, openCheckpoint(bytes.subarray(end, (end += length)))] as const,
  );
  return { scenario: parseScenario(scenario), sides: Object.fromEntries(opened) };
}

function indexOf(bytes: Uint8Array): z.output<typeof indexSchema> {
  const end = bytes.length - TRAILER_BYTES;
  const length = end < 0 ? Infinity : new DataView(bytes.buffer, bytes.byteOffset).getUint32(end, true);
  const index = length <= end && indexSchema.safeParse(headerJson(bytes.subarray(end - length, end))).data;
  if (!index) throw new InputError('The checkpoint is damaged: the list of its sides cannot be read.');
  return index;
}
