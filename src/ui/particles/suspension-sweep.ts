// Sweeps the Reynolds number twice on the live flow: with the particles, and then with none.
import { create } from 'zustand';
import { withParticles } from '../../scenario/particle-edits.ts';
import { equivalentFluidOf } from '../../scenario/particle-numbers.ts';
import type { Scenario, Sweep } from '../../scenario/schema.ts';
import { reynoldsOf, withReynolds } from '../../scenario/units.ts';
import type { SweepPoint } from '../../simulation/sweep.ts';
import { startSweep, useSweep } from '../runtime/sweep.ts';
import { currentScenario, editQuietly, useScenario } from '../state/scenario-store.ts';

/** In terms of the equivalent fluid. */
export interface EffectivePoint {
  readonly reynolds: number;
  readonly cd: number;
  readonly strouhal: number | null;
}

interface SuspensionSweep {
  readonly suspension: readonly EffectivePoint[];
  readonly clear: readonly EffectivePoint[];
  readonly isRunning: boolean;
}

const NOTHING: SuspensionSweep = { suspension: [], clear: [], isRunning: false };
export const useSuspensionSweep = create<SuspensionSweep>()(() => NOTHING);

useScenario.subscribe(({ opening }, previous) => {
  if (opening !== previous.opening) useSuspensionSweep.setState(NOTHING);
});

/** Of the effective Reynolds number, where a cylinder sheds vortices and its wake is still flat. */
const RANGE = { from: 60, to: 150, points: 3 } as const;

export function effectivePoint(scenario: Scenario, cd: number, strouhal: number | null): EffectivePoint {
  const { reynolds, density } = equivalentFluidOf(scenario);
  return { reynolds, cd: cd / density, strouhal };
}

/** False if it was stopped. */
async function sweepInto(curve: 'suspension' | 'clear', body: string): Promise<boolean> {
  const scenario = currentScenario();
  const factor = reynoldsOf(scenario) / equivalentFluidOf(scenario).reynolds;
  const sweep: Sweep = { over: 'reynolds', body, ...RANGE, from: factor * RANGE.from, to: factor * RANGE.to };
  const convert = ({ value, cd, strouhal }: SweepPoint): EffectivePoint =>
    effectivePoint(withReynolds(scenario, value), cd.mean, strouhal);
  const stopListening = useSweep.subscribe(({ points }) =>
    useSuspensionSweep.setState({ [curve]: points.map(convert) }),
  );
  await startSweep(sweep).finally(stopListening);
  return useSweep.getState().points.length === RANGE.points;
}

/** If it ends by itself, the particles and the viscosity are put back. */
export async function sweepSuspension(body: string): Promise<void> {
  const { particles, fluid } = currentScenario();
  useSuspensionSweep.setState({ ...NOTHING, isRunning: true });
  try {
    if (!(await sweepInto('suspension', body))) return;
    // Another seed takes away those that were fed.
    editQuietly((scenario) =>
      withParticles(scenario, { fill: 0, feed: 0, placed: [], seed: Number(particles!.seed === 0) }),
    );
    if (await sweepInto('clear', body)) editQuietly((scenario) => ({ ...scenario, particles, fluid }));
  } finally {
    useSuspensionSweep.setState({ isRunning: false });
  }
}
