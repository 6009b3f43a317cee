// The largest grids that the page runs on this device.
import type { BackendInfo } from '../../backend/backend.ts';
import { productOf } from '../../kernel/numbers.ts';
import { resolutionsFor, withResolution } from '../../scenario/grid.ts';
import { problemsOf } from '../../scenario/rules.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { memoryCostOf, memoryRefusal } from '../../simulation/memory.ts';

/** A start is worked out on the page's own thread, in double precision, which bounds the grid whatever the device. */
const MOST_CELLS = 2 ** 23;
/** In GiB, for browsers that do not tell. Half of it keeps a page well below the size at which iOS ends it. */
const ASSUMED_MEMORY = 2;

/** WebGPU does not tell how much memory there is, so the solver may take half of what the browser reports. */
function memoryBudget(): number {
  const { deviceMemory = ASSUMED_MEMORY } = navigator as { deviceMemory?: number };
  return deviceMemory * 2 ** 29;
}

/** Why the page cannot run the scenario's grid, if it cannot. */
export function capacityRefusal(scenario: Scenario, info: BackendInfo): string | undefined {
  const { cells } = scenario.domain;
  const memoryBytes = Math.min(info.memoryBytes ?? Infinity, memoryBudget());
  const refusal = memoryRefusal(scenario, { ...info, memoryBytes });
  if (refusal || productOf(cells) <= MOST_CELLS) return refusal;
  return `The grid has ${cells.join(' × ')} cells, but the page takes at most ${MOST_CELLS.toLocaleString('en')}.`;
}

/** Learnt from a failed allocation. It holds only for that grid, so another choice is tried afresh. */
let shortage: { readonly grid: string; readonly bytes: number } | undefined;
let coarsened = new WeakMap<Scenario, { readonly info: BackendInfo; readonly fitted: Scenario }>();

/** What runs in the scenario's place, the same object each time: itself, or the finest grid of the menu that fits. */
export function fittedScenario(scenario: Scenario, info: BackendInfo): Scenario {
  if (coarsened.get(scenario)?.info !== info) {
    const most = shortage?.grid === scenario.domain.cells.join() ? shortage.bytes : Infinity;
    const fits = (candidate: Scenario): boolean =>
      !capacityRefusal(candidate, info) && (most === Infinity || memoryCostOf(candidate).peak <= most);
    const coarser = (): Scenario | undefined =>
      resolutionsFor(scenario)
        .map(([alongX]) => withResolution(scenario, alongX!))
        .findLast((candidate) => fits(candidate) && problemsOf(candidate).length === 0);
    coarsened.set(scenario, { info, fitted: fits(scenario) ? scenario : (coarser() ?? scenario) });
  }
  return coarsened.get(scenario)!.fitted;
}

/** From now on the scenario runs in half the memory that it has failed in. Tells whether any grid is that small. */
export function halveMemory(scenario: Scenario, info: BackendInfo): boolean {
  const bytes = memoryCostOf(fittedScenario(scenario, info)).peak / 2;
  [shortage, coarsened] = [{ grid: scenario.domain.cells.join(), bytes }, new WeakMap()];
  return fittedScenario(scenario, info) !== scenario;
}

export function forgetShortage(): void {
  if (shortage) [shortage, coarsened] = [undefined, new WeakMap()];
}

/** What to tell the user, if a coarser grid runs. */
export function describeCoarsening(scenario: Scenario, info: BackendInfo): string | undefined {
  const fitted = fittedScenario(scenario, info);
  if (fitted === scenario) return undefined;
  const reason =
    capacityRefusal(scenario, info) ??
    `There was no memory for the grid of ${scenario.domain.cells.join(' × ')} cells.`;
  return `${reason} It runs on ${fitted.domain.cells.join(' × ')} cells here. The scenario and its link keep their own grid.`;
}
