// What `eddylab run` says of each side, as data and as text.
import type { Point } from '../geometry/shape.ts';
import type { FinishedSide } from '../simulation/comparison/run-sides.ts';
import { diagnose } from '../simulation/diagnosis.ts';
import { readFlow } from '../simulation/field-values.ts';
import { summariseSensors, type SensorSummary } from '../simulation/measure/sensor-survey.ts';
import { vortexCentres, type VortexCentre } from '../simulation/measure/vortex-centres.ts';
import type { MeshReport } from '../simulation/refinement/mesh-report.ts';
import { bytesPerCellOf, reportOf, type Report } from '../simulation/report.ts';
import { describeEstimate, figure, table } from './terminal.ts';
import { turbulenceReportOf, turbulenceRows, type TurbulenceReport } from './turbulence-report.ts';
import { scalarTables } from './scalar-text.ts';
import { wallLines, wallReportOf, wallRows, type WallReport } from './wall-report.ts';
import { particleTables } from './particle-text.ts';
import { sedimentTables } from './sediment-text.ts';

/** For a side that diverged, the time and the steps are those of its failure, and nothing is measured. */
export interface SideReport extends Omit<Report, 'meanVelocity'>, WallReport {
  readonly mlups: number;
  readonly meanVelocity: Report['meanVelocity'] | null;
  readonly vortices?: readonly VortexCentre[];
  readonly turbulence?: TurbulenceReport;
  readonly sensors?: Readonly<Record<string, SensorSummary>>;
  readonly diverged?: { readonly point: Point; readonly place: string; readonly cause: string };
}

const MOST_VORTICES_PRINTED = 12;

export async function sideReportOf({ simulation, mlups, divergence }: FinishedSide): Promise<SideReport> {
  const { plan, scenario } = simulation;
  if (divergence) {
    const [{ time, steps, point }, { place, cause }] = [divergence, diagnose(plan, divergence)];
    const nothing = { meanVelocity: null, bodies: {}, probes: {} };
    return {
      time,
      steps,
      mlups,
      bytesPerCell: bytesPerCellOf(simulation),
      ...nothing,
      diverged: { point, place, cause },
    };
  }
  const { time, steps, ...rest } = await reportOf(simulation);
  const vortices =
    scenario.view.vortices && plan.model.lattice.dimension === 2
      ? vortexCentres(plan.map, await simulation.use(readFlow))
      : undefined;
  const sensors = scenario.view.field === 'knudsen' ? await summariseSensors(simulation) : undefined;
  return {
    time,
    steps,
    mlups,
    ...rest,
    turbulence: await turbulenceReportOf(simulation),
    ...(await wallReportOf(simulation)),
    vortices,
    sensors,
  };
}

function vector(values: readonly number[]): string {
  return `(${values.map((value) => figure(value)).join(', ')})`;
}

export function describeMesh({ levels, costShare }: MeshReport): string {
  const rows = levels.map(({ spacing, blocks, cells, dropped }, level) =>
    [level, figure(spacing), level > 0 ? blocks : '-', cells, level > 0 ? dropped : '-'].map(String),
  );
  return [
    `The mesh takes ${figure(100 * costShare, 3)} % of the updates of its finest level’s uniform grid`,
    table([['Level', 'Spacing', 'Blocks', 'Cells', 'Left out'], ...rows]),
  ].join('\n');
}

export function describeReport(heading: string, backend: string, report: SideReport): string {
  const { time, steps, mlups, bytesPerCell, meanVelocity, bodies, probes, vortices = [] } = report;
  const when = `time ${figure(time)} after ${steps} steps on ${backend}`;
  if (!meanVelocity) return `${heading}: diverged at ${when}`;
  const bodyRows = Object.entries(bodies).map(([id, { cd, cl, strouhal, meanCd, meanCl, settled }]) => [
    id,
    ...[cd, cl, strouhal].map((value) => figure(value)),
    describeEstimate(meanCd),
    describeEstimate(meanCl),
    settled ? 'yes' : 'no',
  ]);
  const probeRows = Object.entries(probes).map(([id, { velocity, pressure }]) => [
    id,
    vector(velocity),
    figure(pressure),
  ]);
  const vortexRows = vortices
    .slice(0, MOST_VORTICES_PRINTED)
    .map(({ at, streamFunction }, index) => [
      `${index + 1} of ${vortices.length}`,
      vector(at),
      figure(streamFunction),
    ]);
  const sensorRows = Object.entries(report.sensors ?? {}).map(([id, { normalisedMean, levelShares }]) => [
    id,
    normalisedMean.toFixed(2),
    levelShares.map((share) => (100 * share).toFixed(1)).join(', '),
  ]);
  const tables = [
    [['Body', 'Cd', 'Cl', 'Strouhal', 'Mean Cd', 'Mean Cl', 'Settled'], ...bodyRows],
    [['Probe', 'Velocity', 'Pressure'], ...probeRows],
    turbulenceRows(report.turbulence),
    wallRows(report),
    [['Vortex', 'Centre', 'Stream function'], ...vortexRows],
    [['Sensor', 'Normalised mean', 'Nodes at level 0, 1, … (%)'], ...sensorRows],
    ...scalarTables(report),
    [['Read-out', 'Value'], ...Object.entries(report.family ?? {}).map(([id, value]) => [id, figure(value)])],
    ...particleTables(report),
    ...sedimentTables(report),
  ];
  const summary = [
    `${heading}: ${when}`,
    `${figure(mlups, 3)} million updates a second, ${figure(bytesPerCell, 3)} bytes a cell`,
    `Mean velocity ${vector(meanVelocity)}`,
    ...wallLines(report),
  ];
  return [
    summary.join('\n'),
    ...(report.mesh ? [describeMesh(report.mesh)] : []),
    ...tables.filter((rows) => rows.length > 1).map(table),
  ].join('\n\n');
}
