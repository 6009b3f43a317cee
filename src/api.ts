import type { Backend } from './backend/backend.ts';
import type { FieldId } from './lbm/fields.ts';
import type { SensorFieldId } from './lbm/sensors/index.ts';
import { InputError } from './scenario/errors.ts';
import { parseScenario } from './scenario/parse.ts';
import type { Scenario, ScenarioInput } from './scenario/schema.ts';
import { describeDivergence } from './simulation/diagnosis.ts';
import { readFieldOrSensor } from './simulation/measure/sensors.ts';
import { reportOf, type Report } from './simulation/report.ts';
import { runSteps } from './simulation/run.ts';
import { Simulation as Engine } from './simulation/simulation.ts';

export interface SimulationOptions {
  /** The CPU unless given. In Node, WebGPU needs the optional `webgpu` package. */
  readonly backend?: 'cpu' | 'webgpu';
  /** For the CPU backend. By default, one for each core, up to 8. */
  readonly threads?: number;
}

/** A field in the scenario's units, with x running fastest. Solid cells hold zero. */
export interface Field {
  readonly size: readonly number[];
  readonly values: Float64Array;
}

export interface Simulation {
  /** The duration of one step, in the scenario's units. */
  readonly timeStep: number;
  /** Settles when the steps have run. Rejects with a `DivergenceError` if the run fails. */
  step(count?: number): Promise<void>;
  /** Changes the scenario and keeps the flow, unless the domain's shape changes. */
  update(scenario: ScenarioInput | Scenario): Promise<void>;
  read(): Promise<Report>;
  /** A sensor, such as `vorticity-sensor`, comes as a multiple of its reference. A refined run gives its base grid. */
  readField(field: FieldId | SensorFieldId): Promise<Field>;
  dispose(): Promise<void>;
}

export class DivergenceError extends Error {
  override readonly name = 'DivergenceError';
}

export type BackendFactory = (id: 'cpu' | 'webgpu', threads?: number) => Promise<Backend>;

export async function openSimulation(
  createBackend: BackendFactory,
  scenario: ScenarioInput | Scenario,
  { backend: id = 'cpu', threads }: SimulationOptions,
): Promise<Simulation> {
  if (id !== 'cpu' && id !== 'webgpu')
    throw new InputError(`backend is ${JSON.stringify(id)}; it must be "cpu" or "webgpu".`);
  if (threads !== undefined) expectWhole('threads', threads, 1, MOST_THREADS);
  const checked = parseScenario(scenario);
  const backend = await createBackend(id, threads);
  let running: Engine | undefined = await Engine.create(backend, checked).catch((error: unknown) => {
    backend.dispose();
    throw error;
  });
  const engine = (): Engine => {
    if (!running) throw new Error('The simulation has been disposed.');
    return running;
  };

  return {
    get timeStep() {
      return engine().plan.units.time;
    },
    async step(count = 1) {
      expectWhole('The number of steps', count, 0, Number.MAX_SAFE_INTEGER);
      const divergence = await runSteps(engine(), count);
      if (divergence) throw new DivergenceError(describeDivergence(engine().plan, divergence));
    },
    update: async (next) => engine().update(parseScenario(next)),
    read: async () => reportOf(engine()),
    readField: async (field) =>
      engine().use(async (solver) => ({
        size: solver.store.grid.size,
        values: await readFieldOrSensor(solver, field),
      })),
    async dispose() {
      const last = running;
      running = undefined;
      await last?.dispose();
      if (last) backend.dispose();
    },
  };
}

export const MOST_THREADS = 64;

function expectWhole(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(`${name} is ${value}; it must be a whole number from ${least} to ${most}.`);
  }
}
