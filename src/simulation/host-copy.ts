// A copy of a run that outlives its device. It is fetched from a snapshot, in slices, while the run goes on.
import type { Backend, DeviceBuffer } from '../backend/backend.ts';
import { breathe } from './breathe.ts';
import type { Checkpoint } from './checkpoint.ts';
import { importJob } from './planes.ts';
import type { StoredLevel } from './refinement/seeds.ts';
import { Resources } from './resources.ts';
import type { Simulation } from './simulation.ts';
import { Snapshot } from './snapshot.ts';
import type { KeptLevel, KeptPart } from './turbulence/companion.ts';

/** In floats. Each is one task of the page, which must stay short on a busy machine too. */
const SLICE = 2 ** 18;

export interface HostCopy extends Checkpoint {
  readonly time: number;
}

/** Of the moment of the call. It can start a run on any backend, and shares the records of this one. */
export async function copyToHost(simulation: Simulation): Promise<HostCopy> {
  const { backend, history } = simulation;
  const snapshot = await Snapshot.take(simulation);
  try {
    const { scenario, clock, epoch, contents } = snapshot;
    const populations = await fetchInSlices(backend, contents.populations);
    const levels: StoredLevel[] = [];
    for (const { blocks, planes } of contents.finer?.levels ?? [])
      levels.push({ tiles: blocks.map(({ tile }) => tile), planes: await fetchInSlices(backend, planes) });
    const parts: KeptPart[] = [];
    for (const part of contents.kept.parts) {
      const fetched: KeptLevel[] = [];
      for (const { tiles, values } of part.levels)
        fetched.push({ tiles, values: await fetchInSlices(backend, values) });
      parts.push({ ...part, levels: fetched });
    }
    const fills = fillsFrom(populations, levels, contents.finer?.demand);
    const start = { steps: clock.steps, epoch, history, kept: { scenario, parts }, ...fills };
    return { scenario, time: clock.time, start };
  } finally {
    snapshot.destroy();
  }
}

/** Apart from the rest, so that its closures hold nothing of the old device. */
function fillsFrom(
  populations: Float32Array,
  levels: readonly StoredLevel[],
  demand: readonly Float32Array[] | undefined,
): Pick<Checkpoint['start'], 'fill' | 'finer'> {
  return {
    fill: (store) =>
      Resources.during(store.backend, async (resources) => {
        const buffer = resources.create('f32', populations.length);
        for (let offset = 0; offset < populations.length; offset += SLICE) {
          await breathe();
          store.backend.write(buffer, populations.subarray(offset, offset + SLICE), offset);
        }
        await store.run(importJob(buffer));
      }),
    finer: async () => (await import('./refinement/seeds.ts')).storedSeed(levels, demand),
  };
}

async function fetchInSlices(backend: Backend, buffer: DeviceBuffer): Promise<Float32Array> {
  const values = new Float32Array(buffer.length);
  for (let offset = 0; offset < values.length; offset += SLICE)
    values.set(await backend.read(buffer, offset, Math.min(SLICE, values.length - offset)), offset);
  return values;
}
