// A fixed mesh from the sensor's mean over time. Thorimbert et al. (2022), section 5.1.
import { productOf } from '../../kernel/numbers.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { entryOf } from '../../lbm/registry.ts';
import { proposedLevel, SENSORS } from '../../lbm/sensors/index.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import { refinementOf, type StoredMesh } from '../../scenario/refinement.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { storeMesh } from '../../scenario/stored-mesh.ts';
import { MEAN_SAMPLES, meanFields, readSensor } from '../measure/sensors.ts';
import type { Simulation } from '../simulation.ts';
import { TILE } from './block-pattern.ts';
import { chooseTiles } from './choose-tiles.ts';
import type { Demand } from './fixed-demand.ts';
import { TileMap } from './tile-map.ts';

/** From the paper's own rule, which at a high Reynolds number refines nearly everything. */
export const FITTED_TOLERANCES = { least: 1, most: 4096 } as const;
const TOLERANCES_PER_DOUBLING = 4;

/** The share of the uniform fine grid's work that a mesh is fitted to, unless another is asked for. */
export function usualCostShare({ domain }: Scenario): number {
  return domain.size.length === 2 ? 0.3 : 0.1;
}

/** The time that the reference speed takes to cross the domain, in which a wake visits all the places that it will. */
export function crossingTime({ domain, reference }: Scenario): number {
  return Math.max(...domain.size) / reference.speed;
}

/**
 * The mesh's sensor on the base grid, as a multiple of its reference. That grid holds the finest values, so the run may
 * be refined already. `advance` lets the flow run to a time; with no duration, this is the sensor of the moment.
 */
export async function meanSensor(
  simulation: Simulation,
  duration = 0,
  advance?: (time: number, shareDone: number) => Promise<void>,
): Promise<Float64Array> {
  const sensor = entryOf(SENSORS, refinementOf(simulation.scenario).sensor);
  const [start, samples] = [simulation.clock.time, duration > 0 ? MEAN_SAMPLES : 1];
  const [mean] = await meanFields(samples, async (sample) => {
    await advance?.(start + (duration * sample) / samples, (sample - 1) / samples);
    return [await simulation.use((solver) => readSensor(solver, sensor))];
  });
  return mean!;
}

/** The meshes that one field of the sensor proposes, at any tolerance. */
export class MeshProposal {
  readonly #scenario: Scenario;
  /** The largest value among the nodes that need each tile. */
  readonly #peaks: Demand;

  constructor(scenario: Scenario, values: Float64Array) {
    const { grid, offset } = gridMapOf(scenario);
    this.#scenario = scenario;
    this.#peaks = range(refinementOf(scenario).levels - 1).map((parent) => {
      const scale = 2 ** parent;
      const tiles = new TileMap(
        scenario.domain.cells.map((n) => n * scale),
        grid.periodic,
      );
      // A node stands for half a cell to each side, and a cell is refined only if its neighbours have blocks too.
      const first = (n: number): number => Math.floor((n + offset - 0.5) * scale) - 1;
      const last = (n: number): number => Math.ceil((n + offset + 0.5) * scale);
      forEachCell(grid, ([x = 0, y = 0, z = 0], cell) =>
        tiles.raise(first(x), last(x), first(y), last(y), first(z), last(z), values[cell]!),
      );
      return tiles;
    });
  }

  meshAt(tolerance: number): StoredMesh | undefined {
    const chosen = chooseTiles(this.#scenario, [this.#demandAt(tolerance)]);
    return storeMesh(
      this.#scenario.domain.cells,
      chosen.map(({ tiles }) => tiles.scores),
    );
  }

  /** The lowest tolerance whose blocks fit their pools, and cost at most about this share of the uniform fine grid. */
  toleranceFor(costShare: number): number {
    const { least, most } = FITTED_TOLERANCES;
    const rungs = range(TOLERANCES_PER_DOUBLING * Math.log2(most / least) + 1).map((rung) =>
      Number((least * 2 ** (rung / TOLERANCES_PER_DOUBLING)).toPrecision(2)),
    );
    let [tooLow, enough] = [-1, rungs.length - 1];
    while (enough - tooLow > 1) {
      const middle = (tooLow + enough) >> 1;
      if (this.#costAt(rungs[middle]!) <= costShare) enough = middle;
      else tooLow = middle;
    }
    // Where the base grid alone costs more than was asked, the last mesh that has any block is the nearest.
    while (enough > 0 && !this.meshAt(rungs[enough]!)) enough--;
    return rungs[enough]!;
  }

  #demandAt(tolerance: number): Demand {
    const sensor = entryOf(SENSORS, refinementOf(this.#scenario).sensor);
    return this.#peaks.map(({ cells, periodic, scores }, above) => {
      const isWanted = (peak: number): boolean => proposedLevel(sensor, peak / tolerance, above + 1) > above;
      return new TileMap(
        cells,
        periodic,
        scores.map((peak) => (isWanted(peak) ? peak : 0)),
      );
    });
  }

  /** Each block takes two steps for each that it saves the tile under it. */
  #costAt(tolerance: number): number {
    const chosen = chooseTiles(this.#scenario, [this.#demandAt(tolerance)]);
    if (chosen.some(({ dropped }) => dropped > 0)) return Infinity;
    const { cells } = this.#scenario.domain;
    const [dimension, base] = [cells.length, productOf(cells)];
    let updates = base;
    chosen.forEach(({ tiles }, above) =>
      tiles.forEachWanted(() => (updates += 2 ** above * (2 * BLOCK ** dimension - TILE ** dimension))),
    );
    return updates / (base * 2 ** ((dimension + 1) * chosen.length));
  }
}
