import { expect, test } from 'vitest';
import { sideReportOf } from '../../src/cli/run-report.ts';
import { withView } from '../../src/scenario/edits.ts';
import { readMeanFlow } from '../../src/simulation/walls/floor.ts';
import { reattachmentOf } from '../../src/simulation/walls/reattachment.ts';
import { wallProfileOf } from '../../src/simulation/walls/wall-profile.ts';
import { scenarioOf, SLIP, start, WALL } from '../support/flows.ts';

const STEP = { id: 'step', shape: { kind: 'box', center: [0, 0], size: [16, 7.4] } };

async function flowWith(setup, speedAt) {
  const scenario = scenarioOf({
    cells: [40, 12],
    length: 4,
    faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: SLIP },
    ...setup,
  });
  const simulation = await start('cpu', scenario, ([x, y]) => [speedAt(x + 0.5, y + 0.5), 0]);
  const flow = await simulation.use(readMeanFlow);
  await simulation.dispose();
  return flow;
}

test('reattachment is measured from the edge, past a corner eddy, or else from the separation', async () => {
  const bubble = (x) => 1e-4 * (x - 11.5) * (x - 28.25);
  expect(reattachmentOf(await flowWith({ bodies: [STEP] }, bubble))).toMatchObject({
    from: [8, 0],
    length: expect.closeTo(20.25 / 4, 2),
    averagedOver: 0,
  });
  expect(reattachmentOf(await flowWith({}, bubble)).length).toBeCloseTo(16.75 / 4, 2);
});

test('a stream that never leaves the floor, or never comes back, has no reattachment', async () => {
  for (const speedAt of [() => 0.01, (x) => 1e-3 * (20 - x)])
    expect(reattachmentOf(await flowWith({}, speedAt))).toBeNull();
});

test('a straight profile is u⁺ = y⁺ from the true top of a body, and a slip floor has no profile', async () => {
  const { yPlus, uPlus, basis } = wallProfileOf(
    await flowWith({ bodies: [STEP] }, (_, y) => 0.004 * (y - 3.7)),
    0.1,
  );
  expect([basis, yPlus.length]).toEqual(['viscous stress', 8]);
  yPlus.forEach((height, row) => expect(uPlus[row] / height).toBeCloseTo(1, 4));
  expect(wallProfileOf(await flowWith({ faces: { yMin: SLIP, yMax: SLIP } }, () => 0.01))).toBeNull();
});

test('the command line reports what the view asks for, from the running means', async () => {
  const channel = scenarioOf({ cells: [4, 8], acceleration: [1e-5, 0], faces: { yMin: WALL, yMax: WALL } });
  const simulation = await start(
    'cpu',
    withView({ ...channel, statistics: { from: 2000, interval: 10 } }, { plot: 'wall', reattachment: true }),
  );
  await simulation.step(2100);
  const { wallProfile, reattachment } = await sideReportOf({ simulation, mlups: 1 });
  expect(reattachment).toBeNull();
  expect(wallProfile).toMatchObject({ x: null, basis: 'driving force', averagedOver: 100 });
  // The parabola of a laminar channel, whose half-height is 4 cells.
  expect(wallProfile.uPlus[3] / wallProfile.yPlus[3]).toBeCloseTo(1 - 3.5 / 8, 1);
  await simulation.dispose();
});
