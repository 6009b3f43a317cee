import { studiesTurbulence } from '../scenario/offered-fields.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { readMeansAt, type PointMeans } from '../simulation/turbulence/read-statistics.ts';
import { readTurbulence, type TurbulenceSummary } from '../simulation/turbulence/summary.ts';
import { figure } from './terminal.ts';

export interface TurbulenceReport extends TurbulenceSummary {
  /** The running means at each probe that has any. */
  readonly probes: Readonly<Record<string, PointMeans>>;
}

export async function turbulenceReportOf(simulation: Simulation): Promise<TurbulenceReport | undefined> {
  const { scenario } = simulation;
  if (!studiesTurbulence(scenario)) return undefined;
  const points = scenario.probes.map(({ at }) => at);
  const means = await simulation.use((solver) => readMeansAt(solver, points));
  const probes = scenario.probes.flatMap(({ id }, index) =>
    means[index] ? [[id, means[index]] as const] : [],
  );
  return { ...(await readTurbulence(simulation)), probes: Object.fromEntries(probes) };
}

/** A table of what is known, under its heading. */
export function turbulenceRows(report: TurbulenceReport | undefined): string[][] {
  if (!report) return [];
  const { viscosityRatio, samples, probes } = report;
  const figures = [
    ['Mean eddy viscosity, in viscosities', viscosityRatio?.mean],
    ['Largest eddy viscosity', viscosityRatio?.largest],
    ['Mean Smagorinsky constant', report.constant],
    ['Effective relaxation time, over τ', report.effectiveRelaxation],
    ['Turbulent energy', report.turbulentEnergy],
    ['Resolved share', report.resolvedShare],
    ['Samples in the means', samples || null],
  ] as const;
  return [
    ['Turbulence', 'Value'],
    ...figures.flatMap(([label, value]) => (typeof value === 'number' ? [[label, figure(value)]] : [])),
    ...Object.entries(probes).map(([id, { velocity }]) => [
      `Mean velocity at ${id}`,
      velocity.map((u) => figure(u)).join(', '),
    ]),
  ];
}
