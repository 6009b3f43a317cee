// A refined flow as cells that tile the domain once, each from the finest level there.
import { FIELDS } from '../lbm/fields.ts';
import { combinations, range } from '../lbm/lattice.ts';
import { entryOf } from '../lbm/registry.ts';
import { baseGridFactor } from '../simulation/field-units.ts';
import { forEachLeafCell, meshLevelsOf } from '../simulation/refinement/read-levels.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { captionOf, readFieldValues, type Caption, type FieldValues } from './fields.ts';
import { subgridFields } from './turbulence.ts';

/** Where two levels meet, each has a point of its own. */
export interface LevelSet extends Caption, FieldValues {
  /** One array for each axis. */
  readonly positions: readonly Float64Array[];
  readonly pointLevels: Uint8Array;
  /** The 4 or 8 points of each cell, with x running fastest. */
  readonly corners: Int32Array;
}

export function readLevelSet(simulation: Simulation): Promise<LevelSet> {
  return simulation.use(async (solver) => {
    const levels = meshLevelsOf(solver);
    const { dimension } = solver.store.lattice;
    const offsets = combinations([0, 1], dimension);
    const [pointLevels, cells, corners] = [[] as number[], [] as number[], [] as number[]];
    const positions = range(dimension).map((): number[] => []);
    const values: FieldValues[] = [];
    for (const [index, level] of levels.entries()) {
      const { map, units } = level.plan;
      const own = await readFieldValues(level, await subgridFields(level));
      const toBaseGrid = baseGridFactor(entryOf(FIELDS, 'knudsen'), solver.plan.units, units);
      values.push({ ...own, sensor: own.sensor.map((value) => value * toBaseGrid) });
      // By position, since a node on a periodic face is a point on both sides.
      const points = new Map<number, number>();
      forEachLeafCell(level, (lowest, nodes) =>
        offsets.forEach((offset, corner) => {
          const key = lowest.reduce(
            (sum, n, axis) => sum * (map.grid.size[axis]! + 1) + n + offset[axis]!,
            0,
          );
          if (!points.has(key)) {
            points.set(key, cells.length);
            cells.push(nodes[corner]!);
            pointLevels.push(index);
            lowest.forEach((n, axis) =>
              positions[axis]!.push((n + offset[axis]! + map.offset) * map.spacing),
            );
          }
          corners.push(points.get(key)!);
        }),
      );
    }
    const gather = (pick: (level: FieldValues) => ArrayLike<number>): Float64Array =>
      Float64Array.from(cells, (cell, point) => pick(values[pointLevels[point]!]!)[cell]!);
    return {
      ...captionOf(simulation),
      positions: positions.map((along) => new Float64Array(along)),
      pointLevels: new Uint8Array(pointLevels),
      corners: new Int32Array(corners),
      velocity: range(dimension).map((axis) => gather(({ velocity }) => velocity[axis]!)),
      pressure: gather(({ pressure }) => pressure),
      vorticity: gather(({ vorticity }) => vorticity),
      sensor: gather(({ sensor }) => sensor),
      solid: new Uint8Array(gather(({ solid }) => solid)),
      extras: values[0]!.extras.map((extra, index) => ({
        ...extra,
        values: gather(({ extras }) => extras[index]!.values),
      })),
    };
  });
}
