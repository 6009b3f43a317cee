import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceToSolid } from '../../src/geometry/distance.ts';
import { toWorld } from '../../src/geometry/grid-map.ts';
import { boundsOf, ringsOf, signedArea } from '../../src/geometry/outline.ts';
import { rasterise } from '../../src/geometry/raster.ts';
import { transformSolid } from '../../src/geometry/transform.ts';
import { createGrid, forEachCell, shifted, wrappedCellAt } from '../../src/lbm/grid.ts';
import { D2Q9 } from '../../src/lbm/lattice.ts';
import { isCut, isSolid } from '../../src/lbm/link-mask.ts';
import { erase } from '../../src/scenario/edits.ts';
import { buildMask } from '../../src/simulation/boundaries/mask.ts';
import { tunnel } from '../support/flows.ts';

const mapOf = (size, periodic = false, spacing = 1) => ({
  grid: createGrid(size, [periodic, periodic]),
  spacing,
  offset: 0.5,
  extent: size.map((n) => n * spacing),
});

// Quarters of a cell put many outlines exactly through centres and corners, where ties are decided.
const coordinate = fc.integer({ min: -12, max: 100 }).map((quarters) => quarters / 4);
const length = fc.oneof(
  fc.constant(0.01),
  fc.integer({ min: 1, max: 48 }).map((quarters) => quarters / 4),
);
const point = fc.tuple(coordinate, coordinate);
const angle = fc.constantFrom(0, 45, 90, 17);
const shape = fc.oneof(
  fc.record({ kind: fc.constant('circle'), center: point, radius: length }),
  fc.record({ kind: fc.constant('box'), center: point, size: fc.tuple(length, length), angle }),
  fc.record({
    kind: fc.constant('stroke'),
    points: fc.array(point, { minLength: 1, maxLength: 5 }),
    radius: length,
  }),
  fc.record({
    kind: fc.constant('polygon'),
    points: fc.array(point, { minLength: 3, maxLength: 6 }),
    holes: fc.constant([]),
  }),
  fc.record({
    kind: fc.constant('airfoil'),
    naca: fc.constantFrom('0012', '4415'),
    center: point,
    chord: length,
    angle,
  }),
);
const solid = fc.record({ shape, cuts: fc.array(shape, { maxLength: 1 }) });

test('a mask covers the cells inside, and cuts every link from both ends or neither', () => {
  fc.assert(
    fc.property(solid, fc.boolean(), (body, periodic) => {
      const map = mapOf([22, 18], periodic);
      const mask = buildMask(map.grid, D2Q9, [rasterise(body, map, D2Q9)]);
      const field = distanceToSolid(body);
      const faults = [];
      forEachCell(map.grid, (position, cell) => {
        if (isSolid(mask, cell) !== field.at(toWorld(map, position)) <= 1e-7)
          faults.push(`solid ${position}`);
        D2Q9.velocities.forEach((c, i) => {
          const other = wrappedCellAt(map.grid, shifted(position, c));
          if (isCut(mask, cell, i) !== (other < 0 || isCut(mask, other, D2Q9.opposite[i])))
            faults.push(`link ${position} ${i}`);
        });
      });
      expect(faults).toEqual([]);
    }),
    { seed: 2, numRuns: 400 },
  );
});

test('links are cut on the true outline', () => {
  const circle = { kind: 'circle', center: [0.103, 0.097], radius: 0.052 };
  const { links } = rasterise({ shape: circle, cuts: [] }, mapOf([40, 40], false, 0.005), D2Q9);
  expect(links.length).toBeGreaterThan(180);
  for (const {
    point: [x, y],
  } of links)
    expect(Math.hypot(x - 0.103, y - 0.097)).toBeCloseTo(0.052, 7);
});

test('a body covers the same area on every grid', () => {
  const body = {
    shape: {
      kind: 'stroke',
      points: [
        [0.2, 0.3],
        [0.7, 0.6],
      ],
      radius: 0.1,
    },
    cuts: [],
  };
  for (const cells of [50, 200]) {
    expect(
      rasterise(body, mapOf([cells, cells], false, 1 / cells), D2Q9).solidCells.length / cells ** 2,
    ).toBeCloseTo(0.2 * Math.hypot(0.5, 0.3) + Math.PI / 100, 2);
  }
});

test('a NACA section has its thickness and area, and a positive angle raises its nose', () => {
  const section = { kind: 'airfoil', naca: '0012', center: [0.25, 0], chord: 1, angle: 0 };
  const { low, high } = boundsOf(section);
  expect([low[0], high[0], high[1] - low[1]].map((value) => Number(value.toFixed(3)))).toEqual([0, 1, 0.12]);
  expect(signedArea(ringsOf(section)[0])).toBeCloseTo(0.0817, 3);
  const [outline] = ringsOf({ ...section, angle: 10 });
  expect(outline[0][1]).toBeCloseTo(-0.75 * Math.sin(Math.PI / 18), 6);
});

test('moving, turning and resizing carry the cuts along', () => {
  const body = {
    shape: { kind: 'box', center: [0, 0], size: [4, 2], angle: 0 },
    cuts: [{ kind: 'circle', center: [1, 0], radius: 0.5 }],
  };
  const field = distanceToSolid(transformSolid(body, { scale: 2, turn: 90, move: [10, 0] }));
  expect(
    [
      [10, 2],
      [10, -2],
      [13, 0],
    ].map((at) => field.at(at) < 0),
  ).toEqual([false, true, false]);
});

test('the eraser cuts what it touches, drops what it covers, and leaves the rest', () => {
  const scenario = tunnel();
  const rubbed = (center, radius) => erase(scenario, { kind: 'circle', center, radius }).bodies;
  expect(rubbed([50, 14], 3)[0]).toBe(scenario.bodies[0]);
  expect(rubbed([22, 14], 3)[0].cuts).toHaveLength(1);
  expect(rubbed([18, 14], 6)).toEqual([]);
});
