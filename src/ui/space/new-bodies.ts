import simplify from 'simplify-js';
import { boundsOfPoints, distanceBetween, signedArea } from '../../geometry/outline.ts';
import type { PlanarShape, Point, Shape, ShapeOf } from '../../geometry/shape.ts';
import { newBody, withBody } from '../../scenario/edits.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import { usePage } from '../state/page-store.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { brushRadius, snapLength, snapPoint } from '../tools/tool.ts';

export const SOLID_KINDS = ['sphere', 'box', 'cylinder', 'wing'] as const;

/** As shares of the domain's shortest side, or of its side along a span. */
const USUAL_SIZE = 0.25;
const USUAL_SPAN = 0.5;
/** A line counts as closed when its ends are this share of its size apart. */
const CLOSING_GAP = 0.3;
const TOLERANCE_IN_CELLS = 0.25;

/** For a plane across each axis: the tilt that lays an extrusion in it, and a point in that extrusion's own axes. */
const PLANES: readonly { tilt?: number[]; local(offset: Point): number[] }[] = [
  { tilt: [0, 90], local: ([, y = 0, z = 0]) => [-z, y] },
  { tilt: [90, 0], local: ([x = 0, , z = 0]) => [x, z] },
  { local: ([x = 0, y = 0]) => [x, y] },
];

function add(name: string, shape: Shape): void {
  const body = newBody(currentScenario(), name, shape);
  if (edit((scenario) => withBody(scenario, body)))
    usePage.setState({ tool: 'select', selection: { list: 'bodies', id: body.id } });
}

/** A slice on a face of the domain would cut a new body in half. */
function clearOfFaces(point: Point, margin: number): number[] {
  const { size } = currentScenario().domain;
  return snapPoint(
    point.map((value, axis) => (Math.min(value, size[axis]! - value) < margin ? size[axis]! / 2 : value)),
  );
}

export function addSolid(kind: (typeof SOLID_KINDS)[number], point: Point): void {
  const scenario = currentScenario();
  const side = snapLength(USUAL_SIZE * Math.min(...scenario.domain.size));
  const span = snapLength(USUAL_SPAN * scenario.domain.size[2]!);
  const center = clearOfFaces(point, gridMapOf(scenario).spacing);
  const shapes: Record<typeof kind, Shape> = {
    sphere: { kind: 'sphere', center, radius: side / 2 },
    box: { kind: 'box', center, size: [side, side, side], angle: 0 },
    cylinder: { kind: 'cylinder', center, radius: side / 2, length: span, angle: 0 },
    wing: { kind: 'wing', naca: '2415', center, chord: 2 * side, span, angle: 10 },
  };
  add(kind, shapes[kind]);
}

/** `trail` lies in a plane across the axis. A line is as deep as it is wide, and a filled one as its narrower side. */
export function extrusionOf(trail: readonly Point[], axis: number): ShapeOf<'extrusion'> {
  const { spacing } = gridMapOf(currentScenario());
  const { low, high } = boundsOfPoints(trail);
  const center = snapPoint(low.map((start, along) => (start + high[along]!) / 2));
  const { tilt, local } = PLANES[axis]!;
  const spots = trail
    .map((point) => local(point.map((value, along) => value - center[along]!)))
    .map(([x = 0, y = 0]) => ({ x, y }));
  const points = simplify(spots, TOLERANCE_IN_CELLS * spacing, true).map(({ x, y }) => snapPoint([x, y]));
  const isClosed =
    distanceBetween(trail[0]!, trail.at(-1)!) < CLOSING_GAP * distanceBetween(low, high) &&
    Math.abs(signedArea(points)) > 2 * spacing ** 2;
  const outline: PlanarShape = isClosed
    ? { kind: 'polygon', points, holes: [] }
    : { kind: 'stroke', points, radius: brushRadius() };
  const sides = low.map((start, along) => high[along]! - start).filter((_, along) => along !== axis);
  const depth = snapLength(isClosed ? Math.min(...sides) : 2 * brushRadius());
  return { kind: 'extrusion', outline, center, depth, angle: 0, ...(tilt && { tilt }) };
}

export function addExtrusion(trail: readonly Point[], axis: number): void {
  const scenario = currentScenario();
  const [shape, { size }] = [extrusionOf(trail, axis), scenario.domain];
  add('extrusion', {
    ...shape,
    center: shape.center.with(axis, clearOfFaces(shape.center, gridMapOf(scenario).spacing)[axis]!),
    depth: snapLength(USUAL_SPAN * Math.min(size[axis]!, 2 * Math.min(...size))),
  });
}
