import { readInjector, type InjectorReport } from '../../scenario/injector-readings.ts';
import type { Simulation } from '../simulation.ts';
import { readMeansAt } from '../turbulence/read-statistics.ts';

export function injectorReportOf(simulation: Simulation): Promise<InjectorReport | undefined> {
  return readInjector(simulation.scenario, (points) =>
    simulation.use((solver) => readMeansAt(solver, points)),
  );
}
