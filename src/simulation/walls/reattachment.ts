// Where a stream along x that has left the floor comes down on it again.
import type { Point } from '../../geometry/shape.ts';
import { floorsOf, velocityAt, type MeanFlow } from './floor.ts';

export interface Reattachment {
  /** On the floor: under the edge that the stream left, or else where it separated. */
  readonly from: Point;
  readonly at: Point;
  /** Between the two, in reference lengths. */
  readonly length: number;
  readonly averagedOver: number;
}

/** The speed along x in the first fluid above the floor, for each column. */
function floorSpeeds(flow: MeanFlow, floors = floorsOf(flow)): number[] {
  return floors.map((floor, column) => (floor ? velocityAt(flow, column, floor.row)[0]! : NaN));
}

/** The end of the longest stretch of backflow. Null if there is none, or if a body or the domain's end cuts it off. */
export function reattachmentOf(flow: MeanFlow): Reattachment | null {
  const { map, scenario } = flow.plan;
  const floors = floorsOf(flow);
  const speeds = floorSpeeds(flow, floors);
  let [first, last, start] = [0, -1, 0];
  speeds.forEach((speed, column) => {
    if (!(speed < 0)) start = column + 1;
    else if (column - start > last - first) [first, last] = [start, column];
  });
  const [floor, next] = [floors[last], floors[last + 1]];
  if (!floor || !next || Math.abs(next.row - floor.row) > 1) return null;

  const xOf = (column: number): number => (column + map.offset) * map.spacing;
  const zeroAfter = (column: number): number =>
    xOf(column + speeds[column]! / (speeds[column]! - speeds[column + 1]!));
  // In the corner behind an edge a second eddy may turn the other way, so the backflow need not reach it.
  const edge = floors.findLastIndex(
    (other, column) => column <= last && (other?.row ?? Infinity) > (floors[column + 1]?.row ?? Infinity) + 1,
  );
  const separation = Number.isFinite(speeds[first - 1]) ? zeroAfter(first - 1) : xOf(first - 0.5);
  const [from, to] = [
    edge >= 0 && first - edge <= last - first ? xOf(edge + 0.5) : separation,
    zeroAfter(last),
  ];
  const onFloor = (x: number): Point => [x, floor.height, ...map.extent.slice(2).map((depth) => depth / 2)];
  return {
    from: onFloor(from),
    at: onFloor(to),
    length: (to - from) / scenario.reference.length,
    averagedOver: flow.averagedOver,
  };
}
