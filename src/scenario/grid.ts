import type { GridMap } from '../geometry/grid-map.ts';
import type { Arrangement } from '../lbm/arrangement.ts';
import { liesOnNodes } from '../lbm/boundary/node-faces.ts';
import { faceName, facesOf, type Face } from '../lbm/face.ts';
import { createGrid } from '../lbm/grid.ts';
import { D2Q9, D3Q19, LATTICES, range, type Lattice } from '../lbm/lattice.ts';
import { entryOf } from '../lbm/registry.ts';
import { scalarSets } from '../lbm/scalar/storage.ts';
import { STREAMING_PATTERNS } from '../lbm/streaming/index.ts';
import { partSettings, scalarSchemeOf, subgridOf } from './method.ts';
import { scalarsOf } from './scalars.ts';
import { LIMITS, type FaceCondition, type Scenario } from './schema.ts';
import type { Surface } from './walls-and-inflow.ts';
import { familyOf } from './families/index.ts';
import { isResolvable } from './particles.ts';

export function dimensionOf(scenario: Scenario): number {
  return scenario.domain.size.length;
}

export function latticeOf(scenario: Scenario): Lattice {
  const { lattice } = scenario.method;
  return lattice ? entryOf(LATTICES, lattice) : dimensionOf(scenario) === 2 ? D2Q9 : D3Q19;
}

export function conditionOn(scenario: Scenario, face: Face): FaceCondition {
  return scenario.faces[faceName(face)]!;
}

export function facesWith(scenario: Scenario, test: (condition: FaceCondition) => boolean): Face[] {
  return facesOf(dimensionOf(scenario)).filter((face) => test(conditionOn(scenario, face)));
}

export function surfacesOf({ faces, bodies }: Scenario): Surface[] {
  return [...Object.values(faces), ...bodies].flatMap((wall) =>
    wall && 'surface' in wall && wall.surface ? [wall.surface] : [],
  );
}

/** Cells are cubes, sized by x. Faces through nodes add one node along each axis that is not periodic. */
export function gridMapOf(scenario: Scenario): GridMap {
  const { size, cells } = scenario.domain;
  const onNodes = liesOnNodes(scenario.method.faces);
  const periodic = cells.map((_, axis) => conditionOn(scenario, { axis, side: -1 }).kind === 'periodic');
  const spacing = size[0]! / cells[0]!;
  return {
    grid: createGrid(
      cells.map((n, axis) => (onNodes && !periodic[axis] ? n + 1 : n)),
      periodic,
    ),
    spacing,
    offset: onNodes ? 0 : 0.5,
    extent: cells.map((n) => n * spacing),
  };
}

/** The same domain with about this many cells along x. */
export function withResolution(scenario: Scenario, cellsAlongX: number): Scenario {
  const { size } = scenario.domain;
  const alongX = Math.max(1, Math.round(cellsAlongX));
  const cells = size.map((length) => Math.max(1, Math.round((length * alongX) / size[0]!)));
  return { ...scenario, domain: { size, cells } };
}

const USUAL_CELL_COUNTS: Readonly<Record<number, readonly number[]>> = {
  2: [6e3, 12e3, 25e3, 45e3, 80e3, 180e3, 320e3, 720e3, 1.3e6, 2.9e6],
  3: [32, 40, 48, 64, 80, 96, 128, 160, 192].map((side) => side ** 3),
};

/** A ladder of grids, with the present one in it. They fit the domain exactly, if its proportions allow. */
export function resolutionsFor(scenario: Scenario): (readonly number[])[] {
  const { size, cells } = scenario.domain;
  const aspects = size.slice(1).map((length) => size[0]! / length);
  const fitsIn =
    (multiple: number) =>
    (alongX: number): boolean =>
      aspects.every(
        (aspect) => Math.abs(alongX / aspect - multiple * Math.round(alongX / aspect / multiple)) < 1e-6,
      );
  const multiples = (step: number, most: number): number[] =>
    range(most / step).map((index) => step * (index + 1));
  // A 3D grid has few cells along an axis, so its rungs must be close. Rows of whole fours suit SIMD.
  const rung =
    size.length === 2
      ? ([...multiples(20, 300), ...multiples(2, 300)].find(fitsIn(2)) ?? 2)
      : (multiples(4, 40).find(fitsIn(1)) ?? 4);
  const widths = USUAL_CELL_COUNTS[size.length]!.map((count) => {
    const alongX = aspects.reduce((product, aspect) => product * aspect, count) ** (1 / size.length);
    return rung * Math.max(1, Math.round(alongX / rung));
  });
  return [...new Set([cells[0]!, ...widths])]
    .sort((a, b) => a - b)
    .map((alongX) => (alongX === cells[0] ? cells : withResolution(scenario, alongX).domain.cells))
    .filter((grid) => grid.every((n) => n <= LIMITS.cellsPerAxis))
    .filter(
      (grid) => !scenario.particles || isResolvable((scenario.particles.diameter * grid[0]!) / size[0]!),
    );
}

export function arrangementOf(scenario: Scenario): Arrangement {
  const { method } = scenario;
  const lattice = latticeOf(scenario);
  const schemes = scalarsOf(scenario).map(() => scalarSchemeOf(method));
  const { grid } = gridMapOf(scenario);
  return {
    grid,
    lattice,
    ...(scenario.family && {
      family: familyOf(scenario)!.storage(scenario.family, { grid, lattice }, scenario),
    }),
    pattern: entryOf(STREAMING_PATTERNS, method.streaming),
    settings: partSettings(method, method.streaming, lattice),
    precision: method.precision,
    absolute: method.storage === 'absolute',
    holdsCoefficients: subgridOf(method, lattice)?.model.isStored,
    holdsWallViscosity: surfacesOf(scenario).some(({ kind }) => kind === 'wall-model'),
    ...(scenario.sediment && { hasLooseBed: true }),
    ...(schemes.length > 0 && { scalars: scalarSets(schemes, lattice) }),
  };
}
