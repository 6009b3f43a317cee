// A checkpoint is the signature, a little-endian u32 with the length of a JSON header, the header, and then the
// pre-collision f − w as little-endian f32: one plane for each direction, with x running fastest. Each finer
// level follows in the same way, over the 8^d nodes of each block that the header lists, and then with the sensor's
// demand for each of its tiles. Last come the planes that the header lists as kept: coefficients and running means.
import { strToU8 } from 'fflate';
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import type { HostArray } from '../backend/backend.ts';
import { sumOf } from '../kernel/numbers.ts';
import { BLOCK, tilesOf } from '../lbm/pool.ts';
import { statePlanes } from '../lbm/scalar/storage.ts';
import { InputError } from '../scenario/errors.ts';
import { arrangementOf, gridMapOf, latticeOf } from '../scenario/grid.ts';
import { parseScenario } from '../scenario/parse.ts';
import { MOST_LEVELS, refinementOf, scenarioOnLevel } from '../scenario/refinement.ts';
import { refuseLargeJson } from '../scenario/structure.ts';
import type { Scenario } from '../scenario/schema.ts';
import { History } from './measure/history.ts';
import { readPopulations, writePopulations } from './planes.ts';
import type { Hierarchy } from './refinement/hierarchy.ts';
import { Resources } from './resources.ts';
import type { Simulation, Start } from './simulation.ts';
import { COMPANIONS } from './turbulence/companion.ts';
import { scalarSampleSchema } from '../scenario/scalar-readings.ts';
import { familySampleSchema } from '../scenario/families/readings.ts';
import { FAMILY_FIELDS } from '../lbm/families/fields.ts';

const SIGNATURE = strToU8('EDDYLAB CHECKPOINT\n\0');
const HEADER_START = SIGNATURE.length + 4;
const CHECKPOINT_VERSION = 1;
/** Room for the longest history that a run keeps. */
export const HEADER_LIMITS = { bytes: 2 ** 27, values: 8_000_000, keys: 1000 } as const;

const numbers = listOf(z.number()).max(3);
const clockSchema = z.object({ steps: z.int().min(0), time: z.number().min(0) });
const headerSchema = z.object({
  version: z.literal(CHECKPOINT_VERSION),
  scenario: z.unknown(),
  steps: z.int().min(0),
  epoch: clockSchema,
  checksum: z.int(),
  levels: listOf(z.object({ tiles: listOf(z.int().min(0)), demand: z.int().min(0) }))
    .max(MOST_LEVELS - 1)
    .default([]),
  kept: listOf(
    z.object({
      id: z.enum(COMPANIONS),
      samples: z.int().min(0),
      levels: listOf(z.object({ tiles: listOf(z.int().min(0)), length: z.int().min(0) })).max(MOST_LEVELS),
    }),
  )
    .max(COMPANIONS.length)
    .default([]),
  disturbedAt: z.number(),
  scalarSamples: listOf(scalarSampleSchema).default([]),
  familySamples: listOf(familySampleSchema).default([]),
  samples: listOf(
    z.object({
      time: z.number(),
      loads: listOf(
        z.tuple([
          z.string(),
          z.object({ force: numbers, torque: numbers, contactForce: numbers.optional() }),
        ]),
      ),
      probes: listOf(
        z.tuple([
          z.string(),
          z
            .object({ velocity: numbers, pressure: z.number().nullable(), scalars: numbers.optional() })
            .and(
              z.object(
                Object.fromEntries(FAMILY_FIELDS.map(({ id }) => [id, z.number().optional()])),
              ) as z.ZodType<object, object>,
            ),
        ]),
      ),
    }),
  ),
});

export interface Checkpoint {
  readonly scenario: Scenario;
  readonly start: Start;
}

export function isCheckpoint(bytes: Uint8Array): boolean {
  return (
    bytes.length >= 8 && SIGNATURE.subarray(0, bytes.length).every((byte, index) => bytes[index] === byte)
  );
}

export async function saveCheckpoint(simulation: Simulation): Promise<Uint8Array<ArrayBuffer>> {
  if (await simulation.poll(true))
    throw new InputError(
      'The run has diverged, so there is nothing sound to save. Roll back or reset first.',
    );
  return simulation.use(async ({ store, plan, hierarchy, kept }) => {
    const { epoch, clock, history } = simulation;
    const levels = hierarchy ? await readFinerLevels(hierarchy) : [];
    const parts = [
      ...(await readPopulations(store)),
      ...levels.flatMap(({ planes, demand }) => [planes, demand]),
      ...(await Promise.all(
        kept.parts.flatMap((part) => part.levels.map(({ values }) => store.backend.read(values))),
      )),
    ];
    const populations = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
    parts.reduce((start, values) => (populations.set(values, start), start + values.length), 0);
    const samples = history.samples.map(({ time, loads, probes }) => ({
      time,
      loads: [...loads],
      probes: [...probes],
    }));
    const header: z.input<typeof headerSchema> = {
      version: CHECKPOINT_VERSION,
      scenario: plan.scenario,
      steps: clock.steps,
      epoch,
      checksum: checksumOf(populations),
      ...(hierarchy && { levels: levels.map(({ tiles, demand }) => ({ tiles, demand: demand.length })) }),
      ...(kept.parts.length > 0 && {
        kept: kept.parts.map((part) => ({
          ...part,
          levels: part.levels.map(({ tiles, values }) => ({ tiles: [...tiles], length: values.length })),
        })),
      }),
      disturbedAt: history.disturbedAt,
      ...(history.scalarSamples.length > 0 && { scalarSamples: history.scalarSamples }),
      ...(history.familySamples.length > 0 && { familySamples: history.familySamples }),
      samples: samples as z.input<typeof headerSchema>['samples'],
    };
    const text = strToU8(JSON.stringify(header));
    const bytes = new Uint8Array(HEADER_START + text.length + populations.byteLength);
    bytes.set(SIGNATURE);
    new DataView(bytes.buffer).setUint32(SIGNATURE.length, text.length, true);
    bytes.set(text, HEADER_START);
    bytes.set(new Uint8Array(populations.buffer), HEADER_START + text.length);
    return bytes;
  });
}

function readFinerLevels(
  hierarchy: Hierarchy,
): Promise<{ tiles: number[]; planes: HostArray; demand: Float32Array }[]> {
  const { backend } = hierarchy.levels[0]!.store;
  return Resources.during(backend, async (resources) => {
    const { levels, demand } = await hierarchy.save(resources);
    return Promise.all(
      levels.map(async ({ blocks, planes }, above) => ({
        tiles: blocks.map(({ tile }) => tile),
        planes: await backend.read(planes),
        demand: demand?.[above] ?? new Float32Array(),
      })),
    );
  });
}

export function openCheckpoint(bytes: Uint8Array): Checkpoint {
  if (!isCheckpoint(bytes)) throw new InputError('The file is not an Eddylab checkpoint.');
  const cutOff = new InputError(`The checkpoint is cut off: it ends after ${bytes.length} bytes.`);
  if (bytes.length < HEADER_START) throw cutOff;
  const dataStart =
    HEADER_START + new DataView(bytes.buffer, bytes.byteOffset).getUint32(SIGNATURE.length, true);
  if (bytes.length < dataStart) throw cutOff;
  const header = parseHeader(bytes.subarray(HEADER_START, dataStart));

  const scenario = parseScenario(header.scenario);
  if (!levelsFit(header.levels, scenario))
    throw new InputError('The checkpoint is damaged: its blocks do not fit its grid.');
  if (header.epoch.steps > header.steps)
    throw new InputError('The checkpoint is damaged: its clock runs backwards.');
  const { cells } = gridMapOf(scenario).grid;
  const { weights, dimension } = latticeOf(scenario);
  const planeCount = statePlanes(arrangementOf(scenario));
  const perBlock = weights.length * BLOCK ** dimension;
  const lengths = [
    ...Array<number>(planeCount).fill(cells),
    ...header.levels.flatMap(({ tiles, demand }) => [tiles.length * perBlock, demand]),
    ...header.kept.flatMap((part) => part.levels.map(({ length }) => length)),
  ];
  const dataEnd = dataStart + 4 * sumOf(lengths);
  if (bytes.length < dataEnd) throw cutOff;
  const populations = new Float32Array(new Uint8Array(bytes.subarray(dataStart, dataEnd)).buffer);
  if (checksumOf(populations) !== header.checksum)
    throw new InputError('The checkpoint is damaged: its flow does not match its checksum.');

  const history = new History();
  history.disturbedAt = header.disturbedAt;
  history.scalarSamples = header.scalarSamples;
  history.familySamples = header.familySamples;
  for (const { time, loads, probes } of header.samples)
    history.add({ time, loads: new Map(loads), probes: new Map(probes) }, true);
  let end = 0;
  const parts = lengths.map((length) => populations.subarray(end, (end += length)));
  const planes = parts.splice(0, planeCount);
  const levels = header.levels.map(({ tiles }, above) => ({ tiles, planes: parts[2 * above]! }));
  const keptValues = parts.splice(2 * levels.length);
  const kept = header.kept.map((part) => ({
    ...part,
    levels: part.levels.map(({ tiles }) => ({ tiles, values: keptValues.shift()! })),
  }));
  return {
    scenario,
    start: {
      steps: header.steps,
      epoch: header.epoch,
      history,
      kept: { scenario, parts: kept },
      fill: (store) => writePopulations(store, planes),
      finer: async () =>
        (await import('./refinement/seeds.ts')).storedSeed(
          levels,
          levels.map((_, above) => parts[2 * above + 1]!),
        ),
    },
  };
}

function levelsFit(levels: z.output<typeof headerSchema>['levels'], scenario: Scenario): boolean {
  return (
    levels.length === refinementOf(scenario).levels - 1 &&
    levels.every(({ tiles }, above) => {
      const count = tilesOf(gridMapOf(scenarioOnLevel(scenario, above + 1)).grid).cells;
      return tiles.every((tile) => tile < count) && new Set(tiles).size === tiles.length;
    })
  );
}

/** Undefined if it is not JSON, which is reported with every other kind of damage. */
export function headerJson(bytes: Uint8Array): unknown {
  if (bytes.length > HEADER_LIMITS.bytes)
    throw new InputError(
      `The checkpoint’s header is larger than the limit of ${HEADER_LIMITS.bytes / 2 ** 20} MiB.`,
    );
  const text = new TextDecoder().decode(bytes);
  refuseLargeJson(text, HEADER_LIMITS, 'The checkpoint’s header');
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseHeader(bytes: Uint8Array): z.output<typeof headerSchema> {
  const json = headerJson(bytes) as { version?: unknown } | null | undefined;
  if (typeof json?.version === 'number' && json.version > CHECKPOINT_VERSION) {
    throw new InputError(
      `The checkpoint has version ${json.version}, but this Eddylab reads up to ${CHECKPOINT_VERSION}. Update Eddylab.`,
    );
  }
  const header = headerSchema.safeParse(json);
  if (!header.success) throw new InputError('The checkpoint is damaged: its header cannot be read.');
  return header.data;
}

/** FNV-1a, a word at a time. */
function checksumOf(values: Float32Array): number {
  return (
    new Uint32Array(values.buffer).reduce((hash, word) => Math.imul(hash ^ word, 0x01000193), 0x811c9dc5) >>>
    0
  );
}
