import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { parseScenario } from '../../src/scenario/parse.ts';
import { FORMAT_VERSION } from '../../src/scenario/schema.ts';
import { scenarioOfLink } from '../../src/scenes/index.ts';
import { openRun, saveRun } from '../../src/simulation/comparison/checkpoints.ts';
import { startSides } from '../../src/simulation/comparison/run-sides.ts';
import { savedWorks, scenarioOfWork } from '../../src/ui/saved/works.ts';
import { backend } from '../support/backends.ts';
import { largestGap } from '../support/flows.ts';
import { CHECKPOINTS, joinRun, LINKS, SCENARIO_FILES, splitRun, stored } from '../support/version-1.ts';

const writtenIn = (link) => JSON.parse(inflateRawSync(Buffer.from(link.slice('#s='.length), 'base64url')));
const linkNamed = (wanted) => LINKS.find(({ name }) => name === wanted).link;

test('every link opens whole', () => {
  expect(LINKS.length).toBeGreaterThanOrEqual(60);
  for (const { name, link } of LINKS) expect(scenarioOfLink(link), name).toMatchObject(writtenIn(link));
});

test.each(SCENARIO_FILES)(
  'the file $name opens whole, with the defaults and bodies that it had',
  ({ name, bytes }) => {
    const written = JSON.parse(bytes);
    for (const key of ['$schema', 'rods', 'injector']) delete written[key];
    expect(parseScenario(bytes)).toMatchObject(written);
    expect(parseScenario(bytes)).toMatchObject(writtenIn(linkNamed(name)));
  },
);

test('saved work opens whole', () => {
  const items = JSON.parse(stored('saved-work.json'));
  vi.stubGlobal('localStorage', Object.assign(Object.create({ getItem: (key) => items[key] }), items));
  const [work] = Object.values(items).map((item) => JSON.parse(item));
  expect(savedWorks()).toMatchObject([work]);
  expect(scenarioOfWork(savedWorks()[0])).toMatchObject(writtenIn(work.link));
});

const LATER = JSON.parse(stored('ten-steps-later.json'));

test.each(CHECKPOINTS)(
  'the checkpoint $name resumes with its flow, its clock and its history',
  async ({ name, bytes }) => {
    const [saved, written] = [openRun(bytes), splitRun(bytes)];
    expect(saved.scenario).toMatchObject((written.index ?? written.sides[0].header).scenario);
    const sides = await startSides(await backend('cpu'), saved.scenario, saved);
    const simulations = Object.fromEntries(sides.map(({ side, simulation }) => [side, simulation]));
    const again = splitRun(Buffer.concat(await saveRun(simulations, saved.scenario)));
    expect(Object.keys(simulations)).toEqual(Object.keys(LATER[name]));
    for (const [at, { side, simulation }] of sides.entries()) {
      const { header, values } = written.sides[at];
      expect(again.sides[at].header).toMatchObject({ ...header, checksum: expect.any(Number) });
      expect(again.sides[at].values).toHaveLength(values.length);
      // Patterns that store moments round once more.
      expect(largestGap(again.sides[at].values, values)).toBeLessThan(1e-7);

      const { steps, points, velocities } = LATER[name][side];
      await simulation.step(10);
      expect(simulation.clock.steps).toBe(steps);
      const found = (await simulation.sample(points)).map(({ velocity }) => velocity);
      // Another order of sums may round otherwise. The speeds are up to 0.07.
      expect(largestGap(found.flat(), velocities.flat())).toBeLessThan(
        header.scenario.method.precision === 'f16' ? 1e-4 : 1e-6,
      );
      await simulation.dispose();
    }
  },
);

test('a newer version is refused as such, whatever else has changed in it', () => {
  const newer = { version: FORMAT_VERSION + 1, world: {} };
  const message = `version is ${newer.version}, but this Eddylab reads scenarios up to version ${FORMAT_VERSION}. Update Eddylab.`;
  expect(() => parseScenario(JSON.stringify(newer))).toThrow(message);
  expect(() => scenarioOfLink(`#s=${deflateRawSync(JSON.stringify(newer)).toString('base64url')}`)).toThrow(
    message,
  );
  const [{ header, values }] = splitRun(stored('checkpoints/drawn.eddy')).sides;
  const open = (other) => () => openRun(joinRun({ sides: [{ header: other, values }] }));
  expect(open({ ...header, scenario: newer })).toThrow(message);
  expect(open({ version: 2 })).toThrow(
    'The checkpoint has version 2, but this Eddylab reads up to 1. Update Eddylab.',
  );
});
