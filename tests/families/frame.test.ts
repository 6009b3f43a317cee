// What every solver family must do behind the simulation's interface.
import { describe, expect, test } from 'vitest';
import { withBody, withMethod, without, newBody, rescaled } from '../../src/scenario/edits.ts';
import { FAMILIES, methodChoicesOf } from '../../src/scenario/families/index.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { decodeLinkData, encodeLink } from '../../src/scenario/link.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { readCells } from '../../src/simulation/families/family-flows.ts';
import { readFamily } from '../../src/simulation/families/readings.ts';
import { memoryCostOf } from '../../src/simulation/memory.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { Snapshot } from '../../src/simulation/snapshot.ts';
import { stir } from '../../src/simulation/stir.ts';
import { backend } from '../support/backends.ts';
import { watchedDevice } from '../support/races.ts';
import { disc, SAMPLES } from './samples.ts';

const cellsOf = async (simulation) => (await simulation.use(readCells)).flatMap((plane) => [...plane]);
const gap = (a, b) => a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);

async function after(steps, scenario, device = backend('cpu')) {
  const simulation = await Simulation.create(await device, scenario);
  await simulation.step(steps);
  return simulation;
}

describe.each(FAMILIES)('$id', (family) => {
  const scenario = parseScenario(SAMPLES[family.id]);

  test('WebGPU gives the flow of the CPU', async () => {
    const [cpu, gpu] = [await after(40, scenario), await after(40, scenario, backend('webgpu'))];
    expect(gap(await cellsOf(cpu), await cellsOf(await after(0, scenario)))).toBeGreaterThan(1e-3);
    expect(gap(await cellsOf(cpu), await cellsOf(gpu))).toBeLessThan(1e-5);
    expect((await readFamily(gpu)).volume / (await readFamily(cpu)).volume).toBeCloseTo(1, 5);
  });

  test.each(methodChoicesOf(family).streaming.slice(0, 2))('no pass of %s races', async (streaming) => {
    const races = new Set();
    await after(2, withMethod(scenario, { streaming }), watchedDevice(races));
    expect([...races]).toEqual([]);
  });

  test('a checkpoint and a roll-back go on exactly as the run does', async () => {
    const simulation = await after(101, scenario);
    const [saved, snapshot] = [
      openCheckpoint(await saveCheckpoint(simulation)),
      await Snapshot.take(simulation),
    ];
    const resumed = await Simulation.create(simulation.backend, saved.scenario, saved.start);
    expect(resumed.history.familySamples).toEqual(simulation.history.familySamples);
    expect(resumed.history.latest.probes.get('probe')[family.field]).toBeTypeOf('number');
    await Promise.all([simulation.step(10), resumed.step(10)]);
    const expected = await cellsOf(simulation);
    expect(await cellsOf(resumed)).toEqual(expected);
    await snapshot.restore(simulation, scenario);
    await simulation.step(10);
    expect(await cellsOf(simulation)).toEqual(expected);
  });

  test('the flow lasts through a body drawn and erased, a spoon and another grid', async () => {
    const simulation = await after(10, scenario);
    const { volume } = await readFamily(simulation);
    const drawn = withBody(scenario, newBody(scenario, 'drawn', disc(19, 3, 2)));
    for (const next of [drawn, without(drawn, 'bodies', 'drawn'), withResolution(scenario, 36)]) {
      await simulation.update(next);
      await stir(simulation, { at: [12, 12], radius: 3, velocity: [0.01, 0] });
      await simulation.step(11);
    }
    expect(await simulation.poll(true)).toBeUndefined();
    expect(simulation.clock.steps).toBe(43);
    expect((await readFamily(simulation)).volume / volume).toBeCloseTo(1, 1);
  });

  test('a region that is added during a run is painted as a start would paint it', async () => {
    const [region] = scenario.family.regions;
    const painted = {
      ...scenario,
      family: { ...scenario.family, regions: [region, { ...region, shape: disc(17, 24, 3) }] },
    };
    const simulation = await after(0, scenario);
    await simulation.update(painted);
    expect(gap(await cellsOf(simulation), await cellsOf(await after(0, painted)))).toBeLessThan(1e-4);
  });

  test('the same scene in other units is the same lattice flow', async () => {
    const [usual, scaled] = [await after(20, scenario), await after(20, rescaled(scenario, 0.01, 100))];
    expect(gap(await cellsOf(usual), await cellsOf(scaled))).toBeLessThan(1e-5);
  });

  test('its memory is known beforehand, and it passes through a link', async () => {
    expect(await (await after(0, scenario)).use(({ store }) => store.bytes)).toBe(
      memoryCostOf(scenario).held,
    );
    expect(decodeLinkData(encodeLink(scenario).slice(3))).toEqual(scenario);
  });

  test.each([
    [{ refinement: { levels: 2 } }, /refined grid/],
    [{ scalars: [{ id: 'heat', diffusivity: 0.1 }] }, /no heat or solute/],
    [{ statistics: {} }, /running means/],
    [{ method: { subgrid: 'smagorinsky' } }, /no subgrid model/],
    [{ method: { streaming: 'moment-pull' } }, /method.streaming/],
    [{ method: { walls: 'bouzidi' } }, /leak.*"half-way"/],
    [{ faces: { ...scenario.faces, yMax: { kind: 'outlet' } } }, /no open faces/],
    [{ faces: { ...scenario.faces, yMax: { kind: 'wall', velocity: [0.01, 0] } } }, /walls at rest/],
  ])('it refuses %j', (change, reason) => {
    expect(() => parseScenario({ ...SAMPLES[family.id], ...change })).toThrow(reason);
  });
});
