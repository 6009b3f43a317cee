import type { Backend } from '../../backend/backend.ts';
import { sideScenario, type Side } from '../../scenario/compare.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Checkpoint } from '../checkpoint.ts';
import { copyPopulations } from '../planes.ts';
import { Simulation } from '../simulation.ts';

export type BySide<Value> = Readonly<Partial<Record<Side, Value>>>;

const secondSides = new WeakMap<Scenario, Scenario>();

/** What a side's simulation is given: the same object each time, and for A the whole scenario, whose `compare` it ignores. */
export function runningScenario(scenario: Scenario, side: Side): Scenario {
  if (side === 'A') return scenario;
  if (!secondSides.has(scenario)) secondSides.set(scenario, sideScenario(scenario, side));
  return secondSides.get(scenario)!;
}

/** The present state of a run, for another to start from at once. It stays on the device. */
export function stateOf(source: Simulation): Checkpoint {
  const { scenario, clock, epoch } = source;
  return {
    scenario,
    start: {
      steps: clock.steps,
      epoch,
      fill: (store) => source.use((solver) => copyPopulations(solver.store, store)),
      finer: () => source.use(({ hierarchy }) => hierarchy?.copySeed()),
    },
  };
}

/** Populations fit only the scenario that they were saved with, so the wanted one is applied as an edit. */
export async function startFrom(
  backend: Backend,
  scenario: Scenario,
  state?: Checkpoint,
): Promise<Simulation> {
  const simulation = await Simulation.create(backend, state?.scenario ?? scenario, state?.start);
  try {
    await simulation.update(scenario);
    return simulation;
  } catch (error) {
    await simulation.dispose();
    throw error;
  }
}
