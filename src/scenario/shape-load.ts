// What a scenario's shapes would cost to put on its grid, estimated from above before any of that is done.
import { projectedAreas, type Mesh } from '../geometry/mesh/mesh.ts';
import { unpackMesh } from '../geometry/mesh/packing.ts';
import { boundsOf } from '../geometry/outline.ts';
import type { Point, Shape } from '../geometry/shape.ts';
import { productOf, sumOf } from '../kernel/numbers.ts';
import { refinementOf } from './refinement.ts';
import { scalarsOf } from './scalars.ts';
import { LIMITS, type Scenario } from './schema.ts';

/** In cells. */
interface Extent {
  /** Of its bounds, within the domain. */
  readonly bounded: number;
  readonly covered: number;
  readonly surface: number;
}

/** By dimension: the links that a wall cuts for each cell of its surface. */
const LINKS_PER_CELL = [0, 0, 5, 10];
/** Each cell in a painted region's bounds is measured against every point, and this many cost as much as a cell. */
const POINTS_PER_CELL = 20;

const meshAreas = new WeakMap<Mesh, number[]>();

function linesOf(shape: Shape): (readonly Point[])[] {
  if (shape.kind === 'extrusion') return linesOf(shape.outline);
  if (shape.kind === 'polygon') return [shape.points, ...shape.holes];
  return shape.kind === 'stroke' ? [shape.points] : [];
}

function pointsIn(shape: Shape): number {
  return sumOf(linesOf(shape).map(({ length }) => length));
}

function extentOf(shape: Shape, { size, cells }: Scenario['domain'], level: number): Extent {
  const scale = (cells[0]! * 2 ** level) / size[0]!;
  const { low, high } = boundsOf(shape.kind === 'mesh' ? { ...shape, kind: 'box' } : shape);
  const sides = size.map((length, axis) =>
    Math.max(scale * (Math.min(high[axis] ?? length, length) - Math.max(low[axis] ?? 0, 0)) + 1, 0),
  );
  const [bounded, diagonal] = [productOf(sides), Math.hypot(...sides)];
  if (bounded === 0) return { bounded, covered: 0, surface: 0 };
  const inCells = (length: number): number => Math.min(scale * length, diagonal);
  const facing = (lengths: readonly number[], axis: number): number => productOf(lengths.toSpliced(axis, 1));
  if (shape.kind === 'mesh') {
    const mesh = unpackMesh(shape.data);
    if (!meshAreas.has(mesh)) meshAreas.set(mesh, projectedAreas(mesh));
    const areas = meshAreas.get(mesh)!.map((area, axis) => area * facing(shape.size.map(inCells), axis));
    return { bounded, covered: bounded, surface: sumOf(areas) };
  }
  const isStroke = (shape.kind === 'extrusion' ? shape.outline : shape).kind === 'stroke';
  let length = 0;
  for (const line of linesOf(shape))
    line.forEach(([x = 0, y = 0], index) => {
      const [fromX = 0, fromY = 0] = line.at(isStroke && index === 0 ? 0 : index - 1)!;
      length += inCells(Math.hypot(x - fromX, y - fromY));
    });
  const depth = shape.kind === 'extrusion' ? inCells(shape.depth) : (sides[2] ?? 1);
  const width = shape.kind === 'stroke' ? 2 * scale * shape.radius + 1 : Infinity;
  return {
    bounded,
    covered: Math.min(bounded, (length + width) * width * depth),
    surface: Math.max(
      2 * sumOf(low.map((_, axis) => facing(sides, axis))),
      (isStroke ? 2 : 1) * length * depth,
    ),
  };
}

/** Meshes must be sound, and shapes of the domain's dimension. */
export function* shapesFit(scenario: Scenario): Iterable<string> {
  const { domain, bodies, family, sediment } = scenario;
  const { levels, regions: refined } = refinementOf(scenario);
  const solids = bodies.flatMap(({ shape, cuts }) => [shape, ...cuts]);
  const painted = [family, sediment, ...scalarsOf(scenario).map(({ initial }) => initial)]
    .flatMap((owner): readonly { shape: Shape }[] => owner?.regions ?? [])
    .map(({ shape }) => shape);
  const shapes = [...solids, ...painted, ...refined.map(({ shape }) => shape)];
  const points = sumOf(shapes.map(pointsIn));
  if (bodies.length > LIMITS.bodies)
    yield `There are ${bodies.length} bodies; the limit is ${LIMITS.bodies}.`;
  if (shapes.length > LIMITS.shapes)
    return yield `The bodies, cuts and regions are ${shapes.length} shapes in all; the limit is ${LIMITS.shapes}.`;
  if (points > LIMITS.points)
    return yield `The shapes have ${points} points in all; the limit is ${LIMITS.points}.`;

  const traced = [
    ...solids.map((shape) => extentOf(shape, domain, levels - 1)),
    ...refined.map(({ shape }) => extentOf(shape, domain, 0)),
  ];
  const links = LINKS_PER_CELL[domain.size.length]! * sumOf(traced.map(({ surface }) => surface));
  const covered =
    sumOf(traced.map((extent) => extent.covered)) +
    sumOf(
      painted.map((shape) => extentOf(shape, domain, 0).bounded * (1 + pointsIn(shape) / POINTS_PER_CELL)),
    );
  const remedy = 'Use fewer or simpler shapes, or a coarser grid.';
  if (links > LIMITS.cutLinks)
    yield `The shapes would cut about ${Math.round(links)} links of the grid; the limit is ${LIMITS.cutLinks}. ${remedy}`;
  else if (covered > LIMITS.coveredCells)
    yield `The shapes add up to about ${Math.round(covered)} cells; the limit is ${LIMITS.coveredCells}. ${remedy}`;
}
