import { sumOf } from '../../kernel/numbers.ts';
import { forEachPosition, cellAt } from '../../lbm/grid.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { GROUND, loadDirections, PACKED, PLANE } from '../../lbm/sediment/state.ts';
import { squaredSoundSpeed } from '../../lbm/sediment/suspension.ts';
import type { SedimentReport } from '../../scenario/sediment-readings.ts';
import { grainOf } from '../../scenario/sediment.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { unitsOf } from '../../scenario/units.ts';
import type { Solver } from '../solver.ts';
import { reachTest, startingBed } from './starting-bed.ts';

/** A column of cells, in the scenario's units. Its surface is the foot of its lowest open cell. */
export interface BedColumn {
  /** x, and in 3D z. */
  readonly at: readonly number[];
  readonly height: number;
  readonly startingHeight: number;
  /** In that cell. */
  readonly stress: number;
  /** The surface is that of a body, or of the apron by an inlet or an outlet. */
  readonly isFixed: boolean;
}

export interface SedimentState {
  /** For each cell, one of `GROUND`. */
  readonly ground: Float64Array;
  readonly concentration: Float64Array;
  /** In the scenario's units. */
  readonly stress: Float64Array;
  readonly columns: readonly BedColumn[];
  readonly report: SedimentReport;
}

/** Variant B relaxes the flux at a rate near 1, whatever is set. */
export function actingDiffusivity(scenario: Scenario): number {
  const { variant, diffusivity = scenario.fluid.viscosity } = scenario.sediment!;
  const { length, speed } = unitsOf(scenario);
  return variant === 'a'
    ? diffusivity
    : (squaredSoundSpeed(scenario.domain.size.length) / 2) * length * speed;
}

function largest(values: readonly number[] | Float64Array, least: number): number {
  for (const value of values) least = Math.max(least, value);
  return least;
}

/** The scenario must have sediment. */
export async function readSediment(solver: Solver): Promise<SedimentState> {
  const { plan, backend, kept, store } = solver;
  const { map, units, scenario } = plan;
  const { cells, size } = map.grid;
  const data = await backend.read(kept.parts.find(({ id }) => id === 'sediment')!.levels[0]!.values);
  const plane = (index: number): Float64Array =>
    new Float64Array(data.subarray(index * cells, (index + 1) * cells));
  const [ground, start] = [plane(PLANE.ground), startingBed(plan)];
  const concentration = new Float64Array(cells);
  for (const i of loadDirections(size.length))
    plane(PLANE.load + i).forEach((value, cell) => (concentration[cell]! += value));
  const stress = plane(PLANE.stress).map((value) => value * units.pressure);

  const columns = columnsOf(solver, ground, stress);
  const volume = map.spacing ** size.length;
  const count = (test: (kind: number, cell: number) => boolean): number =>
    volume * ground.reduce((sum, kind, cell) => sum + Number(test(kind, cell)), 0);
  const asBed = (values: Float64Array): number => (volume * sumOf(values)) / PACKED;
  const { criticalStress, settlingSpeed } = grainOf(scenario.fluid, scenario.sediment!);
  const onBed = columns.filter(({ isFixed }) => !isFixed);
  const report: SedimentReport = {
    scourDepth: largest(
      columns.map(({ height, startingHeight }) => startingHeight - height),
      0,
    ),
    ridgeHeight: largest(
      onBed.map(({ height, startingHeight }) => height - startingHeight),
      0,
    ),
    largestStress: largest(
      onBed.map((column) => column.stress),
      0,
    ),
    criticalStress,
    settlingSpeed,
    diffusivity: actingDiffusivity(scenario),
    bed: count((kind) => kind === GROUND.loose),
    eroded: count(
      (kind, cell) => kind === GROUND.open && start[cell] === GROUND.loose && !isSolid(store.mask, cell),
    ),
    suspended: asBed(concentration),
    discarded: asBed(plane(PLANE.discarded)),
    left: asBed(plane(PLANE.left)),
    leastConcentration:
      0 -
      largest(
        concentration.map((value) => -value),
        0,
      ),
    greatestConcentration: largest(concentration, 0),
  };
  return { ground, concentration, stress, columns, report };
}

function columnsOf({ plan, store }: Solver, ground: Float64Array, stress: Float64Array): BedColumn[] {
  const [{ grid, spacing }, start, columns] = [plan.map, startingBed(plan), [] as BedColumn[]];
  const isInReach = reachTest(plan);
  forEachPosition(
    grid.size.map(() => 0),
    grid.size.with(1, 1),
    (position) => {
      const cellIn = (row: number): number => cellAt(grid, position) + row * grid.strides[1]!;
      const isBody = (row: number): boolean =>
        isSolid(store.mask, cellIn(row)) && start[cellIn(row)] !== GROUND.fixed;
      const surfaceOf = (kinds: ArrayLike<number>): number => {
        let row = 0;
        while (row < grid.size[1]! && (kinds[cellIn(row)] !== GROUND.open || isBody(row))) row++;
        return row;
      };
      const row = surfaceOf(ground);
      // A hole under a body that lay on the bed is as deep as it is below the sand, not below the body's top.
      let startingRow = surfaceOf(start);
      while (startingRow > 0 && isBody(startingRow - 1) && start[cellIn(startingRow - 1)] === GROUND.open)
        startingRow--;
      columns.push({
        at: position.toSpliced(1, 1).map((place) => (place + 0.5) * spacing),
        height: row * spacing,
        startingHeight: startingRow * spacing,
        stress: row < grid.size[1]! ? stress[cellIn(row)]! : 0,
        isFixed:
          !isInReach(position.with(1, Math.min(row, grid.size[1]! - 1))) ||
          (row > 0 && isBody(row - 1)) ||
          (row > startingRow && isBody(startingRow)),
      });
    },
  );
  return columns;
}
