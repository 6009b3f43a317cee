// A steady flow settles on coarser grids first, where a unit of time is 8 or 16 times cheaper for each halving.
// Lagrava (2012), section 3.2.3.
import type { Backend } from '../backend/backend.ts';
import { sideScenario } from '../scenario/compare.ts';
import { InputError } from '../scenario/errors.ts';
import { withResolution } from '../scenario/grid.ts';
import { problemsOf } from '../scenario/rules.ts';
import type { Scenario } from '../scenario/schema.ts';
import { unitsOf } from '../scenario/units.ts';
import { openCheckpoint, saveCheckpoint, type Checkpoint } from './checkpoint.ts';
import { startFrom } from './comparison/sides.ts';
import { readFlow, type FlowField } from './field-values.ts';
import { runSteps, stepsFor } from './run.ts';
import type { Simulation } from './simulation.ts';

export interface WarmStage {
  readonly cells: readonly number[];
  readonly steps: number;
  readonly updates: number;
  /** A grid on which the run diverges is passed over. */
  readonly outcome: 'settled' | 'unsteady' | 'diverged';
}

export interface WarmStart {
  readonly stages: readonly WarmStage[];
  /** On the last coarse grid that held, if any did. Starting from it carries the flow to the scenario's own. */
  readonly state?: Checkpoint;
}

export interface WarmOptions {
  /** Hears the grid that is running, and how far its changes have fallen, as a share of the way in decades. */
  readonly onProgress?: (share: number, cells: readonly number[]) => void;
  readonly signal?: AbortSignal;
}

const COARSENINGS = [4, 2] as const;
const FEWEST_CELLS = { alongReference: 5, alongDomain: 16 } as const;
/** Of the velocity field in one reference time, relative to its size. */
export const SETTLED_CHANGE = 1e-3;
/** A flow counts as unsteady once its change has not fallen by a tenth in this many looks, or two crossings. */
const PATIENCE = { looks: 20, crossings: 2, fall: 0.9 } as const;

/** The uniform grids on the way to side A's base grid, coarsest first. */
export function coarserGrids(scenario: Scenario): Scenario[] {
  const plain = {
    ...sideScenario(scenario, 'A'),
    refinement: undefined,
    statistics: undefined,
    particles: undefined,
  };
  return COARSENINGS.map((ratio) => withResolution(plain, scenario.domain.cells[0]! / ratio)).filter(
    (coarse) =>
      Math.max(...coarse.domain.cells) >= FEWEST_CELLS.alongDomain &&
      coarse.reference.length / unitsOf(coarse).length >= FEWEST_CELLS.alongReference - 1e-9 &&
      problemsOf(coarse).length === 0,
  );
}

export function warmStartRefusal(scenario: Scenario): string | undefined {
  if (coarserGrids(scenario).length > 0) return undefined;
  const { alongReference, alongDomain } = FEWEST_CELLS;
  return `The grid is too coarse for a warm start: at half its resolution, it must keep ${alongReference} cells along the reference length and ${alongDomain} along the domain.`;
}

export async function warmStart(
  backend: Backend,
  scenario: Scenario,
  { onProgress, signal }: WarmOptions = {},
): Promise<WarmStart> {
  const refusal = warmStartRefusal(scenario);
  if (refusal) throw new InputError(refusal);
  const [grids, stages] = [coarserGrids(scenario), [] as WarmStage[]];
  let state: Checkpoint | undefined;
  for (const coarse of grids) {
    const { cells } = coarse.domain;
    const simulation = await startFrom(backend, coarse, state);
    try {
      const first = simulation.clock.steps;
      const report = (share: number): void => onProgress?.((stages.length + share) / grids.length, cells);
      const outcome = await settle(simulation, report, signal);
      stages.push({ cells, steps: simulation.clock.steps - first, updates: simulation.updates, outcome });
      if (outcome !== 'diverged') state = openCheckpoint(await saveCheckpoint(simulation));
    } finally {
      await simulation.dispose();
    }
  }
  return { stages, state };
}

/** Runs until the flow has settled, or has shown that it will not. */
export async function settle(
  simulation: Simulation,
  onProgress?: (share: number) => void,
  signal?: AbortSignal,
): Promise<WarmStage['outcome']> {
  const { domain, reference, method } = simulation.scenario;
  const steps = Math.max(stepsFor(simulation, simulation.plan.units.referenceTime), 1);
  const patience = Math.max(
    PATIENCE.looks,
    (PATIENCE.crossings * Math.max(...domain.size)) / reference.length,
  );
  let before = await simulation.use(readFlow);
  for (let [least, idle] = [Infinity, 0]; idle < patience;) {
    if (await runSteps(simulation, steps, { signal })) return 'diverged';
    const now = await simulation.use(readFlow);
    const change = relativeChange(before, now);
    before = now;
    if (simulation.clock.time < method.rampTime) continue;
    if (change <= SETTLED_CHANGE) return 'settled';
    [least, idle] = change < PATIENCE.fall * least ? [change, 0] : [least, idle + 1];
    onProgress?.(Math.max(Math.log(least) / Math.log(SETTLED_CHANGE), 0));
  }
  return 'unsteady';
}

export function relativeChange(before: FlowField, after: FlowField): number {
  let [change, size] = [0, 0];
  after.velocity.forEach((component, axis) =>
    component.forEach((u, cell) => {
      change += (u - before.velocity[axis]![cell]!) ** 2;
      size += u ** 2;
    }),
  );
  return change && Math.sqrt(change / size);
}

export function describeStage({ cells, steps, outcome }: WarmStage): string {
  const ending = { settled: 'settled in', unsteady: 'was still unsteady after', diverged: 'diverged within' };
  return `On ${cells.join(' × ')} cells the flow ${ending[outcome]} ${steps} steps.`;
}
