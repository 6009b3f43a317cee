import { meanOf } from '../kernel/numbers.ts';
import { forEachCell } from '../lbm/grid.ts';
import { readFlow } from './field-values.ts';
import { averagesOf, coefficientsFor } from './measure/coefficients.ts';
import type { PointValue } from './measure/points.ts';
import type { Estimate } from './measure/statistics.ts';
import { meshReportOf, type MeshReport } from './refinement/mesh-report.ts';
import type { Simulation } from './simulation.ts';
import type { Solver } from './solver.ts';
import type { Medium, ScalarReport } from '../scenario/scalar-readings.ts';
import { isPorous, poreSizes, readMedium } from './scalars/porous-medium.ts';
import { readScalarReports } from './scalars/scalar-report.ts';
import type { Readings } from '../scenario/families/readings.ts';
import type { ParticleReport } from '../scenario/particle-readings.ts';
import { readParticleReport } from './particles/particle-report.ts';
import type { InjectorReport } from '../scenario/injector-readings.ts';
import type { SedimentReport } from '../scenario/sediment-readings.ts';
import { injectorReportOf } from './measure/injector.ts';
import { readSediment } from './sediment/read-sediment.ts';

/** Values that the run is too short to give are null. */
export interface BodyReport {
  readonly cd: number | null;
  readonly cl: number | null;
  /** Null too if the lift does not oscillate. */
  readonly strouhal: number | null;
  /** About z through the body's centre, anticlockwise; per unit depth in 2D. */
  readonly torque: number | null;
  /** Since the start died away. */
  readonly meanCd: Estimate | null;
  readonly meanCl: Estimate | null;
  readonly settled: boolean;
}

/** The state of a run, in the scenario's units. */
export interface Report {
  readonly time: number;
  readonly steps: number;
  readonly bytesPerCell: number;
  /** Over the whole domain, with solids as zero. */
  readonly meanVelocity: readonly number[];
  readonly bodies: Readonly<Record<string, BodyReport>>;
  readonly probes: Readonly<Record<string, PointValue>>;
  /** In the scenario's order, where it has any. */
  readonly scalars?: readonly ScalarReport[];
  /** The read-outs of the scenario's family, where it has one. */
  readonly family?: Readings;
  readonly particles?: ParticleReport;
  /** Where there are rods, or a fully developed scalar among bodies. */
  readonly medium?: Medium & { readonly meanPoreSize: number };
  readonly sediment?: SedimentReport;
  /** Where there is a swirl injector, once the running means have a sample. */
  readonly injector?: InjectorReport;
  /** Only on a refined grid. */
  readonly mesh?: MeshReport;
}

export async function reportOf(simulation: Simulation): Promise<Report> {
  await simulation.poll();
  const { scenario, history, clock, mesh } = simulation;
  const coefficients = coefficientsFor(scenario);
  const bodies = scenario.bodies.map(({ id }): [string, BodyReport] => {
    const load = history.latest?.loads.get(id);
    const { cd = null, cl = null } = load ? coefficients(load) : {};
    const {
      strouhal = null,
      cd: meanCd = null,
      cl: meanCl = null,
      settled = false,
    } = averagesOf(history, scenario, id) ?? {};
    return [id, { cd, cl, strouhal, torque: load?.torque.at(-1) ?? null, meanCd, meanCl, settled }];
  });
  const probes = await simulation.sample(scenario.probes.map(({ at }) => at));
  const injector = await injectorReportOf(simulation);
  return {
    time: clock.time,
    steps: clock.steps,
    bytesPerCell: bytesPerCellOf(simulation),
    meanVelocity: await simulation.use(meanVelocity),
    bodies: Object.fromEntries(bodies),
    probes: Object.fromEntries(scenario.probes.map(({ id }, index) => [id, probes[index]!])),
    ...(mesh && { mesh: meshReportOf(mesh) }),
    ...(scenario.scalars && { scalars: await readScalarReports(simulation) }),
    ...(scenario.family && { family: await (await import('./families/readings.ts')).readFamily(simulation) }),
    ...(scenario.particles && { particles: await readParticleReport(simulation) }),
    ...(scenario.sediment && { sediment: (await simulation.use(readSediment)).report }),
    ...(injector && { injector }),
    ...(isPorous(scenario) && { medium: await simulation.use(mediumWithPores) }),
  };
}

async function mediumWithPores(solver: Solver): Promise<Report['medium']> {
  const sizes = poreSizes(solver);
  return {
    ...(await readMedium(solver)),
    meanPoreSize: meanOf(sizes),
  };
}

/** On a refined grid, the cells are those that no finer level covers. */
export function bytesPerCellOf({ bytes, mesh, plan }: Simulation): number {
  return bytes / (mesh?.levels.reduce((sum, { leafCells }) => sum + leafCells, 0) ?? plan.map.grid.cells);
}

async function meanVelocity(solver: Solver): Promise<number[]> {
  const { velocity } = await readFlow(solver);
  const { grid, offset } = solver.plan.map;
  const sums = velocity.map(() => 0);
  let volume = 0;
  forEachCell(grid, (position, cell) => {
    // A node on a face stands for half a cell.
    let weight = 1;
    for (let axis = 0; axis < position.length && offset === 0; axis++) {
      if (!grid.periodic[axis] && position[axis]! % (grid.size[axis]! - 1) === 0) weight /= 2;
    }
    volume += weight;
    for (let axis = 0; axis < sums.length; axis++) sums[axis]! += weight * velocity[axis]![cell]!;
  });
  return sums.map((sum) => sum / volume);
}
