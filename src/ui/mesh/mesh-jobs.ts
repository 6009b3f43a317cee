// What the Mesh section does that needs the running flow.
import { differOnlyInView } from '../../scenario/changes-flow.ts';
import { refinementOf, withRefinement, type Refinement } from '../../scenario/refinement.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { meanSensor, MeshProposal, usualCostShare } from '../../simulation/refinement/mean-sensor.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { warmStart, type WarmStage } from '../../simulation/warm-start.ts';
import type { JobControls } from '../dialogs/use-job.ts';
import { useRun } from '../state/run-store.ts';
import { currentScenario, edit, openScenario, useScenario } from '../state/scenario-store.ts';

const CHECK_MILLISECONDS = 20;

export function setRefinement(change: Partial<Refinement>): void {
  edit((scenario) => withRefinement(scenario, change));
}

/** Gives a way to wait for the flow, which fails once the scene is no longer the one of now. */
function watchScene(
  signal?: AbortSignal,
): (isDone?: (simulation: Simulation) => boolean) => Promise<Simulation> {
  const { scenario, opening } = useScenario.getState();
  return async (isDone = () => true) => {
    for (;;) {
      signal?.throwIfAborted();
      const [{ runner, failures }, now] = [useRun.getState(), useScenario.getState()];
      if (failures.A) throw new Error('The run has diverged. Roll back or reset first.');
      if (now.opening !== opening || !differOnlyInView(scenario, now.scenario))
        throw new Error('The scene was changed meanwhile.');
      if (runner?.simulation && runner.isCurrent && isDone(runner.simulation)) return runner.simulation;
      await new Promise((resolve) => setTimeout(resolve, CHECK_MILLISECONDS));
    }
  };
}

/** From the sensor of the moment. */
export async function fittedTolerance(): Promise<number> {
  const until = watchScene();
  const values = await meanSensor(await until());
  const { scenario } = await until();
  return new MeshProposal(scenario, values).toleranceFor(usualCostShare(scenario));
}

/** The mean behind each mesh that was built here, so that another tolerance needs no new average. */
const proposals = new WeakMap<object, { proposal: MeshProposal; key: string }>();

function proposalKey(scenario: Scenario): string {
  const { levels, sensor, blocks } = refinementOf(scenario);
  return [levels, sensor, blocks].join();
}

function withProposal(scenario: Scenario, proposal: MeshProposal, tolerance: number): Scenario {
  const stored = proposal.meshAt(tolerance) ?? { cells: scenario.domain.cells, runs: [] };
  proposals.set(stored, { proposal, key: proposalKey(scenario) });
  return withRefinement(scenario, { follow: false, tolerance, stored });
}

export function withTolerance(scenario: Scenario, tolerance: number): Scenario {
  const { stored, follow } = refinementOf(scenario);
  const built = stored && !follow ? proposals.get(stored) : undefined;
  return built?.key === proposalKey(scenario)
    ? withProposal(scenario, built.proposal, tolerance)
    : withRefinement(scenario, { tolerance });
}

export async function buildFromMean(duration: number, { signal, onProgress }: JobControls): Promise<void> {
  const until = watchScene(signal);
  useRun.setState({ playing: true });
  const simulation = await until();
  let reached = simulation.clock.time;
  const mean = await meanSensor(simulation, duration, async (time, share) => {
    onProgress(share);
    await until(({ clock }) => {
      if (clock.time < reached) throw new Error('The run was reset meanwhile.');
      return (reached = clock.time) >= time;
    });
  });
  const proposal = new MeshProposal((await until()).scenario, mean);
  const { tolerance } = refinementOf(currentScenario());
  edit((scenario) => withProposal(scenario, proposal, tolerance));
  if (!proposal.meshAt(tolerance))
    throw new Error('At this tolerance the sensor asks for no block. Lower it.');
}

export async function freezeMesh(): Promise<void> {
  const simulation = await watchScene()();
  setRefinement({ follow: false, stored: await simulation.use(({ hierarchy }) => hierarchy?.freeze()) });
}

/** The page's own flow waits, and then starts again from what the coarser grids have settled on. */
export async function startWarm({ signal, onProgress }: JobControls): Promise<readonly WarmStage[]> {
  const until = watchScene(signal);
  const [running, { playing }] = [await until(), useRun.getState()];
  useRun.setState({ playing: false });
  try {
    const { stages, state } = await warmStart(running.backend, running.scenario, { signal, onProgress });
    await until();
    const scenario = currentScenario();
    if (state) openScenario(scenario, { scenario, sides: { A: state } });
    return stages;
  } finally {
    useRun.setState({ playing });
  }
}
