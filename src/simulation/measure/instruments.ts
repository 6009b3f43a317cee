import { entryOf } from '../../lbm/registry.ts';
import { SENSORS } from '../../lbm/sensors/index.ts';
import type { Instruments } from '../../scenes/lessons/instruments.ts';
import { readFlow } from '../field-values.ts';
import type { Simulation } from '../simulation.ts';
import { bytesMoved } from '../traffic.ts';
import { readMeansAt } from '../turbulence/read-statistics.ts';
import { readTurbulence } from '../turbulence/summary.ts';
import { readMeanFlow } from '../walls/floor.ts';
import { reattachmentOf } from '../walls/reattachment.ts';
import { wallProfileOf } from '../walls/wall-profile.ts';
import { averagesOf } from './coefficients.ts';
import { readNormalisedMean, readFieldOrSensor } from './sensors.ts';
import { vortexCentres } from './vortex-centres.ts';
import { readMedium } from '../scalars/porous-medium.ts';
import { readScalarReports } from '../scalars/scalar-report.ts';
import { readFamily } from '../families/readings.ts';
import { readSediment } from '../sediment/read-sediment.ts';
import { dragSplitOf, readParticlesInside } from '../particles/particle-report.ts';

/** What a lesson measures with. */
export function instrumentsOf(simulation: Simulation, failedAt?: number): Instruments {
  const { scenario, history } = simulation;
  return {
    scenario,
    failedAt,
    sample: (points) => simulation.sample(points),
    forces(body) {
      const averages = averagesOf(history, scenario, body);
      return averages && { cd: averages.cd.mean, cl: averages.cl.mean, strouhal: averages.strouhal };
    },
    record: (probe) =>
      history.samples.flatMap(({ time, probes }) => {
        const value = probes.get(probe);
        return value && time > history.disturbedAt ? [{ time, velocity: value.velocity }] : [];
      }),
    field: (id) => simulation.use((solver) => readFieldOrSensor(solver, id)),
    sensorMean: (id) => simulation.use((solver) => readNormalisedMean(solver, entryOf(SENSORS, id))),
    velocity: () =>
      simulation.use(async (solver) => ({
        steps: simulation.clock.steps,
        components: (await readFlow(solver)).velocity,
      })),
    means: (points) => simulation.use((solver) => readMeansAt(solver, points)),
    turbulence: () => readTurbulence(simulation),
    reattachment: async () => reattachmentOf(await simulation.use(readMeanFlow)),
    wallProfile: async () => wallProfileOf(await simulation.use(readMeanFlow), scenario.view.station),
    vortices: () => simulation.use(async (solver) => vortexCentres(solver.plan.map, await readFlow(solver))),
    scalars: () => readScalarReports(simulation),
    family: async () => [
      ...history.familySamples,
      { time: simulation.clock.time, readings: await readFamily(simulation) },
    ],
    sediment: () => simulation.use(async (solver) => solver.plan.scenario.sediment && readSediment(solver)),
    particles: () => readParticlesInside(simulation),
    dragSplit: (body) => dragSplitOf(history, scenario, body),
    medium: () => simulation.use(readMedium),
    enstrophy: () => history.enstrophy,
    updates: () => simulation.mesh?.updates ?? simulation.plan.map.grid.cells,
    bytes: () =>
      simulation.use((solver) => ({
        stored: solver.store.bytes / solver.store.grid.cells,
        moved: bytesMoved(solver),
      })),
  };
}
