import { expect, test } from 'vitest';
import { boundsOf } from '../../src/geometry/outline.ts';
import { rasterise } from '../../src/geometry/raster.ts';
import { bodiesFromDrawing } from '../../src/import/index.ts';
import { cellAt } from '../../src/lbm/grid.ts';
import { D2Q9 } from '../../src/lbm/lattice.ts';
import { gridMapOf } from '../../src/scenario/grid.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { fixture, near, read, svg } from './support.ts';

const wall = { kind: 'wall' };
const tunnel = parseScenario({
  version: 1,
  domain: { size: [12, 6], cells: [120, 60] },
  fluid: { viscosity: 0.01 },
  reference: { length: 1, speed: 1 },
  faces: { xMin: wall, xMax: wall, yMin: wall, yMax: wall },
});
const imported = async (content, name = 'shape', scenario = tunnel) =>
  bodiesFromDrawing(await read(content, name), scenario);

test('a long shape takes a quarter of the length, a third of the way along', async () => {
  const [{ shape }] = await imported(fixture('kite.dat'));
  expect(shape.points).toEqual([
    [5.5, 2.925],
    [4, 3.225],
    [2.5, 2.925],
    [4, 2.775],
  ]);
});

test('a tall SVG takes 40 % of the height and stays upright', async () => {
  const [{ shape }] = await imported(svg('<path d="M10 0l10 80H0z"/>'));
  const { low, high } = boundsOf(shape);
  expect([low[1], high[1]]).toEqual(near([1.8, 4.2]));
  expect(shape.points).toContainEqual([4, 4.2]);
});

test('bodies are complete, keep their holes, get free ids and leave the scenario alone', async () => {
  const first = { ...tunnel, bodies: await imported(fixture('washer.svg'), 'parts/My wing.svg') };
  const before = structuredClone(first);
  const added = await imported(
    svg('<circle r="5"/><line x1="9" x2="20" stroke="red"/>'),
    'My wing.svg',
    first,
  );
  const bodies = [...first.bodies, ...added];
  bodies.push(...(await imported(fixture('kite.dat'), 'My wing.dat', { ...tunnel, bodies })));
  expect(bodies.map(({ id }) => id)).toEqual(['My-wing', 'My-wing-1', 'My-wing-2', 'My-wing-3']);
  expect(bodies[0].shape.holes).toHaveLength(1);
  expect(parseScenario({ ...tunnel, bodies }).bodies).toEqual(bodies);
  expect(first).toEqual(before);
});

test('a dense outline is simplified to a small share of a cell', async () => {
  const rows = Array.from({ length: 30_000 }, (_, n) =>
    [Math.cos, Math.sin].map((f) => f((n * Math.PI) / 15_000)).join(' '),
  );
  const [
    {
      shape: { points },
    },
  ] = await imported(rows.join('\n'));
  const sags = points.map(([x, y], index) => {
    const [nextX, nextY] = points[(index + 1) % points.length];
    return 1.2 - Math.hypot((x + nextX) / 2 - 4, (y + nextY) / 2 - 3);
  });
  expect(points.length).toBeLessThan(300);
  expect(Math.max(...sags)).toBeLessThan(0.001);
});

test.each([
  ['an SVG line', svg('<line y2="50" stroke="black"/>')],
  ['a thin rectangle', svg('<rect width="0.1" height="50"/>')],
  ['a sliver', svg('<rect width="0.0001" height="50"/>')],
  ['two rows of a table', '0 0\n0 1'],
])('%s covers no cell, yet cuts every link across it', async (_, content) => {
  const map = gridMapOf(tunnel);
  const { solidCells, links } = rasterise((await imported(content))[0], map, D2Q9);
  const cut = new Set(links.map(({ cell, direction }) => `${cell} ${direction}`));
  expect(solidCells).toEqual([]);
  for (let y = 19; y < 41; y++) {
    for (const [direction, [alongX]] of D2Q9.velocities.entries()) {
      if (alongX !== 0) expect(cut).toContain(`${cellAt(map.grid, [alongX > 0 ? 39 : 40, y])} ${direction}`);
    }
  }
});

test('a scenario with no room for the bodies is refused', async () => {
  const [body] = await imported(fixture('kite.dat'));
  const full = { ...tunnel, bodies: Array.from({ length: 1000 }, (_, n) => ({ ...body, id: `b${n}` })) };
  await expect(imported(fixture('kite.dat'), 'kite', full)).rejects.toThrow(/room for 0 more/);
});
