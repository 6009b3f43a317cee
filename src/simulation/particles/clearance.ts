// How far each cell is from the bodies. It is measured to the points where their surfaces cut the links, which every
// shape has, a mesh or a thin plate too, and which are where the fluid feels them.
import { toGrid } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { atOnce } from '../../geometry/stages.ts';
import { wrappedCellAt } from '../../lbm/grid.ts';
import type { Body } from '../../scenario/schema.ts';
import { rastersOf } from '../boundaries/rasters.ts';
import { gridKey, type Plan } from '../plan.ts';
import { RecentCache } from '../recent-cache.ts';

/** Beyond the radius: the corners of the cell round a centre, and a step's move. */
const MARGIN = 2.5;

const cache = new RecentCache<readonly Body[], { readonly key: string; readonly planes: Float32Array }>();

/** The planes of `CLEARANCE`, which are true as far out as a particle of this radius can feel. Inside a body it is negative. */
export function clearanceOf(plan: Plan, radius: number): Float32Array {
  const { map, scenario, model } = plan;
  const reach = Math.ceil(radius) + MARGIN;
  const key = `${gridKey(plan)} ${map.spacing} ${reach}`;
  if (cache.get(scenario.bodies)?.key === key) return cache.get(scenario.bodies)!.planes;

  const { grid } = map;
  const planes = new Float32Array(2 * grid.planeStride).fill(reach ** 2, 0, grid.planeStride);
  /** The cells within reach along an axis, as their share of an index and their squared distance. */
  const along = (point: Point, axis: number): [index: number, squared: number][] => {
    const [centre, count] = [point[axis], grid.size[axis]!];
    if (centre === undefined) return [[0, 0]];
    const found: [number, number][] = [];
    for (let at = Math.ceil(centre - reach); at <= centre + reach; at++) {
      const wrapped = grid.periodic[axis] ? ((at % count) + count) % count : at;
      if (wrapped >= 0 && wrapped < count) found.push([wrapped * grid.strides[axis]!, (at - centre) ** 2]);
    }
    return found;
  };
  const approach = (point: Point, body: number): void => {
    const [xs, ys, zs] = [along(point, 0), along(point, 1), along(point, 2)];
    for (const z of zs) {
      for (const y of ys) {
        if (y[1] + z[1] > reach ** 2) continue;
        for (const x of xs) {
          const cell = x[0] + y[0] + z[0];
          const squared = x[1] + y[1] + z[1];
          if (squared >= planes[cell]!) continue;
          planes[cell] = squared;
          planes[cell + grid.planeStride] = body;
        }
      }
    }
  };

  const rasters = atOnce(rastersOf(plan));
  // In 3D the links along the axes are close enough together, and are a fraction of all.
  const lastDirection = model.lattice.dimension === 2 ? Infinity : 6;
  rasters.forEach(({ links }, body) => {
    for (const { point, direction } of links)
      if (direction <= lastDirection) approach(toGrid(map, point), body);
  });
  for (let cell = 0; cell < grid.cells; cell++) planes[cell] = Math.sqrt(planes[cell]!);
  for (const { solidCells } of rasters)
    for (const cell of solidCells) planes[cell] = -Math.abs(planes[cell]!);
  cache.set(scenario.bodies, { key, planes });
  return planes;
}

/** From a grid position to the bodies, as its nearest cell has it. */
export function clearanceFinder(plan: Plan, radius: number): (position: Point) => number {
  if (plan.scenario.bodies.length === 0) return () => Infinity;
  const [{ grid }, planes] = [plan.map, clearanceOf(plan, radius)];
  return (position) => {
    const nearest = position.map((value, axis) =>
      grid.periodic[axis]
        ? Math.round(value)
        : Math.min(Math.max(Math.round(value), 0), grid.size[axis]! - 1),
    );
    return planes[wrappedCellAt(grid, nearest)]!;
  };
}
