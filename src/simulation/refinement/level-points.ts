// Reads each point on the finest level that has all the nodes round it.
import type { DeviceBuffer } from '../../backend/backend.ts';
import { toGrid } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { range } from '../../lbm/lattice.ts';
import { PointSampler, stencilFinder, type PointValue } from '../measure/points.ts';
import type { Stencil } from '../measure/stencil.ts';
import type { Job } from '../population-store.ts';
import type { Resources } from '../resources.ts';
import { ROLE } from './block-pattern.ts';
import type { MeshLevel, Terrain } from './mesh.ts';

/** The points on one mesh. */
export interface PlacedPoints {
  readonly width: number;
  /** A fit beside a wall may reach under a finer level. */
  readonly readsCovered: boolean;
  /** One for each level. */
  jobs(resources: Resources, readings: DeviceBuffer): Job[];
  interpret(readings: ArrayLike<number>, first?: number): PointValue[];
}

export class LevelPoints {
  readonly #points: readonly Point[];
  /** For each level, by the point's number, in cells of the level's whole grid. */
  readonly #stencilOf: readonly ((point: number) => Stencil)[];

  constructor({ plans, base, walls }: Terrain, points: readonly Point[], baseMask = base.mask) {
    this.#points = points;
    this.#stencilOf = plans.map((plan, level) => {
      const [find, known] = [stencilFinder(plan, walls[level - 1]?.mask ?? baseMask), [] as Stencil[]];
      return (point) => (known[point] ??= find(points[point]!));
    });
  }

  /** The most cells that a reading holds, on any mesh. */
  get mostCells(): number {
    return range(this.#points.length).reduce(
      (sum, point) => sum + Math.max(...this.#stencilOf.map((of) => of(point).length)),
      0,
    );
  }

  placeOn(levels: readonly MeshLevel[]): PlacedPoints {
    const stencils = levels.map((): Stencil[] => []);
    const homes = this.#points.map((_, point) => {
      for (let level = levels.length - 1; ; level--) {
        const stencil = this.#stencilOn(levels[level]!, level, point);
        if (stencil) return { level, number: stencils[level]!.push(stencil) - 1 };
      }
    });
    const samplers = levels.map(({ plan }, level) => new PointSampler(plan, stencils[level]!));
    const startOf = (level: number): number =>
      samplers.slice(0, level).reduce((sum, { width }) => sum + width, 0);
    return {
      width: startOf(levels.length),
      readsCovered: levels.some(({ layout }, level) =>
        stencils[level]!.flat().some(({ cell }) => layout.roles[cell]! & ROLE.covered),
      ),
      jobs: (resources, readings) =>
        samplers.map((sampler, level) => sampler.job(resources, readings, startOf(level))),
      interpret(readings, first = 0) {
        const values = samplers.map((sampler, level) => sampler.interpret(readings, first + startOf(level)));
        return homes.map(({ level, number }) => values[level]![number]!);
      },
    };
  }

  #stencilOn({ layout, plan }: MeshLevel, level: number, point: number): Stencil | undefined {
    if (level === 0) return this.#stencilOf[0]!(point);
    const exists = (cell: number): boolean => cell >= 0 && layout.roles[cell] !== ROLE.outside;
    const [x = 0, y = 0, z = 0] = toGrid(plan.map, this.#points[point]!).map(Math.round);
    if (!exists(layout.cellAt(x, y, z))) return undefined;
    const stencil = this.#stencilOf[level]!(point).map(({ cell, weight }) => ({
      cell: layout.cellOf(cell),
      weight,
    }));
    return stencil.every(({ cell }) => exists(cell)) ? stencil : undefined;
  }
}
