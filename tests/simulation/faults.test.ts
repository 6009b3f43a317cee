import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { CpuBackend } from '../../src/backend/cpu/cpu-backend.ts';
import { Engine } from '../../src/backend/cpu/engine.ts';
import { createCpuBackend } from '../../src/platform/node/cpu.ts';
import { createWebGpuBackend } from '../../src/platform/node/webgpu.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { sceneScenario } from '../../src/scenes/index.ts';
import { copyToHost } from '../../src/simulation/host-copy.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { Snapshot } from '../../src/simulation/snapshot.ts';
import { backend } from '../support/backends.ts';
import { limitWasmMemory } from '../support/faults.ts';
import { momentsOf, scenarioOf, start } from '../support/flows.ts';
import { RecentCache } from '../../src/simulation/recent-cache.ts';

const SMALL = scenarioOf({ cells: [64, 32], acceleration: [1e-5, 0] });
const NO_MEMORY = /run out of memory/;

afterEach(() => vi.restoreAllMocks());

/** Buffers of more than a few bytes are then invalid, and their error scope says why. */
function exhaustGpu({ device }) {
  const [create, pop] = [device.createBuffer.bind(device), device.popErrorScope.bind(device)];
  let isRefused = false;
  device.createBuffer = (descriptor) => {
    if (descriptor.size < 1000) return create(descriptor);
    isRefused = true;
    device.pushErrorScope('validation');
    const invalid = create({ ...descriptor, usage: 0 });
    void pop();
    return invalid;
  };
  device.popErrorScope = () => {
    const error = isRefused && { message: 'No memory is left.' };
    isRefused = false;
    return pop().then((other) => error || other);
  };
  return () => void (delete device.createBuffer, delete device.popErrorScope);
}

/** Takes the room that earlier work has left free, so that any more needs growth. */
function exhaustCpu(device) {
  const filler = Array.from({ length: 256 }, () => device.createBuffer('f32', 1024));
  const lift = limitWasmMemory(0);
  onTestFinished(lift);
  return () => (lift(), filler.forEach((buffer) => buffer.destroy()));
}

function exhaustHost(device) {
  const spy = vi.spyOn(device, 'compile').mockImplementation(async () => new ArrayBuffer(2 ** 50));
  return () => spy.mockRestore();
}

/** Counts the buffers that are made from now on and not destroyed. */
function countBuffers(device) {
  const [live, create] = [new Set(), device.createBuffer.bind(device)];
  device.createBuffer = (...args) => {
    const buffer = create(...args);
    const { destroy } = buffer;
    live.add(buffer);
    return Object.assign(buffer, { destroy: () => (live.delete(buffer), destroy()) });
  };
  return live;
}

async function own(create) {
  const device = await create();
  onTestFinished(() => device.dispose());
  return device;
}

const oneThread = () => createCpuBackend(1);

describe.each([
  ['WebGPU', createWebGpuBackend, exhaustGpu],
  ['WebAssembly', oneThread, exhaustCpu],
  ['the host', oneThread, exhaustHost],
])('when %s has no memory left', (name, create, exhaust) => {
  test('a change is refused, nothing is left of it, and the flow and the backend go on', async () => {
    const device = await own(create);
    const live = countBuffers(device);
    const simulation = await Simulation.create(device, SMALL);
    await simulation.step(6);
    const [before, count] = [await momentsOf(simulation), live.size];

    const relieve = exhaust(device);
    await expect(simulation.restart(withResolution(SMALL, 96))).rejects.toThrow(NO_MEMORY);
    await expect(simulation.update(withMethod(SMALL, { streaming: 'aa' }))).rejects.toThrow(NO_MEMORY);
    await expect(Snapshot.take(simulation)).rejects.toThrow(NO_MEMORY);
    relieve();
    expect([device.failure, live.size]).toEqual([undefined, count]);
    expect(await momentsOf(simulation)).toEqual(before);

    await simulation.restart(withResolution(SMALL, 96));
    await simulation.step(6);
    expect((await momentsOf(simulation))[1][0]).toBeCloseTo(before[1][0], 4);
    if (name === 'the host') return;

    // A buffer that nobody was trying for may have been relied on, so no result is given after it.
    exhaust(device);
    device.createBuffer('f32', 2 ** 20);
    await expect(simulation.poll()).rejects.toThrow(NO_MEMORY);
  });
});

test('a run resumes on the CPU from a copy that has outlived its GPU device', async () => {
  const device = await own(createWebGpuBackend);
  const simulation = await Simulation.create(device, SMALL);
  await simulation.step(7);
  const copying = copyToHost(simulation);
  await simulation.step(10);
  const [copy, straight] = [await copying, await momentsOf(simulation)];
  device.device.destroy();
  await expect(simulation.poll()).rejects.toThrow(/GPU/);

  const resumed = await Simulation.create(await backend('cpu'), copy.scenario, copy.start);
  await resumed.step(10);
  expect(resumed.clock).toEqual(simulation.clock);
  expect((await momentsOf(resumed))[1][0]).toBeCloseTo(straight[1][0], 8);
  expect(straight[1][0]).toBeGreaterThan(1e-4);
});

test('a copy holds finer levels and running means, and resumes exactly', async () => {
  const simulation = await start(
    'cpu',
    parseScenario({ ...sceneScenario('adaptive-cavity'), statistics: {} }),
  );
  await simulation.step(129);
  const copy = await copyToHost(simulation);
  const resumed = await Simulation.create(await backend('cpu'), copy.scenario, copy.start);
  const outcome = async (run) => {
    await run.step(20);
    const means = await run.use(({ kept, backend: device }) => device.read(kept.parts[0].levels[0].values));
    return { moments: await momentsOf(run), means, levels: run.mesh.levels };
  };
  const straight = await outcome(simulation);
  expect(straight.levels[1].leafCells).toBeGreaterThan(0);
  expect(await outcome(resumed)).toEqual(straight);
});

test('an engine forgets the kernels that nothing names, and keeps those that something does', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const engine = new Engine([], Infinity);
  const [device, unload] = [new CpuBackend(engine, 1), vi.spyOn(engine, 'unload')];
  const OUT = { name: 'out', type: 'f32' };
  const kernelOf = (value) =>
    device.compile({
      name: 'Store',
      domain: { kind: 'list' },
      build: (k) => k.store(OUT, k.invocation(), value),
    });
  const first = await kernelOf(0.5);
  for (let value = 1; value <= 300; value++) await kernelOf(value);
  await vi.waitFor(() => (collect(), expect(unload).toHaveBeenCalledTimes(100)), { timeout: 30_000 });

  const out = device.createBuffer('f32', 1);
  device.submit([{ passes: [{ kernel: first, bindings: { out }, count: 1 }], parameters: {} }]);
  expect([...(await device.read(out))]).toEqual([0.5]);
});

test('what is worked out from a scenario is kept while it is asked for, and not while undo merely holds its key', () => {
  const [cache, keys] = [new RecentCache(4), Array.from({ length: 200 }, () => ({}))];
  for (const [index, key] of keys.entries()) {
    cache.set(key, index);
    expect(cache.get(keys[0])).toBe(0);
  }
  expect(keys.slice(1, -8).filter((key) => cache.get(key) !== undefined)).toEqual([]);
  expect(cache.get(keys.at(-1))).toBe(199);
});
