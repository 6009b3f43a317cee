// How a flow gets into a solver: from a starting profile, or from the solver of the scenario before an edit.
import { BackendError, type Backend, type BackendInfo, type DeviceBuffer } from '../backend/backend.ts';
import type { StreamingPattern } from '../lbm/streaming/pattern.ts';
import { InputError } from '../scenario/errors.ts';
import { isRefined } from '../scenario/refinement.ts';
import { boundaryStages } from './boundaries/boundaries.ts';
import { loadBoundaryCode, sandCode } from './boundaries/on-demand.ts';
import { breathe, inSlices } from './breathe.ts';
import { editMask } from './edit-mask.ts';
import { memoryRefusal } from './memory.ts';
import { gridKey, memoryKey, scalarKey, type Plan } from './plan.ts';
import { copyPopulations, readMoments, writeMoments } from './planes.ts';
import { PopulationStore } from './population-store.ts';
import type { Seed } from './refinement/seeds.ts';
import { latticeSpeedRatio, resampleMoments } from './resample.ts';
import { Solver } from './solver.ts';
import { initialMoments } from './start/initial-moments.ts';
import type { Kept } from './turbulence/companion.ts';
import type { Arrangement } from '../lbm/arrangement.ts';

/** Puts populations into a new store. */
export type Fill = (store: PopulationStore, plan: Plan) => Promise<void>;

/** Gives the flow of the finer levels. It is called only for a refined grid. */
export type FinerFill = () => Promise<Seed | undefined>;

export const finerFromProfile: FinerFill = async () => (await import('./refinement/seeds.ts')).profileSeed();

export const fillFromProfile: Fill = async (store, plan) => {
  if (plan.scenario.family) return (await familyFlows()).startFamily({ store, plan });
  if (plan.arrangement.scalars) return (await scalarFlows()).startWithScalars({ store, plan });
  const mask = sandCode(plan)?.startingMask(plan, store.mask) ?? store.mask;
  return writeMoments(store, plan, await initialMoments(plan, mask));
};

function scalarFlows(): Promise<typeof import('./scalars/scalar-flows.ts')> {
  return import('./scalars/scalar-flows.ts');
}

function familyFlows(): Promise<typeof import('./families/family-flows.ts')> {
  return import('./families/family-flows.ts');
}

/** With the kernels of its family, if it has one. */
async function loadedArrangement(plan: Plan): Promise<Arrangement> {
  if (!plan.scenario.family) return plan.arrangement;
  const { loadFamily } = await import('./families/code.ts');
  return { ...plan.arrangement, physics: (await loadFamily(plan.scenario)).kernels(plan) };
}

/** Why this backend cannot run a pattern, if it cannot. */
export function backendRefusal({ id }: BackendInfo, pattern: StreamingPattern): string | undefined {
  if (!pattern.needsWorkgroups || id !== 'cpu') return undefined;
  return `The ${pattern.id} pattern streams in workgroup memory, which only WebGPU has. On the CPU, moment-pull gives the same flow.`;
}

function expectRunnable({ info }: Backend, { pattern, scenario }: Plan): void {
  const refusal = backendRefusal(info, pattern);
  if (refusal) throw new InputError(refusal);
  const shortage = memoryRefusal(scenario, info);
  const ways = isRefined(scenario)
    ? 'fewer levels, or a lower refinement.blocks'
    : 'an in-place pattern such as aa, or 16 bits';
  if (shortage) throw new BackendError(`${shortage} Use fewer cells${scenario.family ? '' : `, ${ways}`}.`);
}

export async function startSolver(
  backend: Backend,
  plan: Plan,
  health: DeviceBuffer,
  fill: Fill,
  finer?: FinerFill,
  kept?: Kept,
): Promise<Solver> {
  expectRunnable(backend, plan);
  return backend.tryAllocating(async () => {
    await loadBoundaryCode(plan);
    const boundaries = await inSlices(boundaryStages(plan));
    await breathe();
    const kernels = isRefined(plan.scenario)
      ? (await import('./refinement/kept-kernels.ts')).keptKernels(backend, plan)
      : undefined;
    const store = new PopulationStore(backend, await loadedArrangement(plan), boundaries.mask, kernels);
    try {
      await fill(store, plan);
      await breathe();
      return await completed(await Solver.create(store, plan, boundaries, health), finer, kept);
    } catch (error) {
      store.destroy();
      throw error;
    }
  }, discard);
}

function discard(solver: Solver): void {
  solver.destroy();
  solver.store.destroy();
}

/** The old solver is left able to run if this fails. It may share its store with the new one. */
export async function carrySolver(old: Solver, plan: Plan, health: DeviceBuffer): Promise<Solver> {
  expectRunnable(old.backend, plan);
  const samePopulations =
    gridKey(old.plan) === gridKey(plan) &&
    scalarKey(old.plan) === scalarKey(plan) &&
    Math.abs(latticeSpeedRatio(old.plan, plan) - 1) < 1e-9 &&
    old.plan.model.incompressible === plan.model.incompressible;
  if (!samePopulations) {
    const fill: Fill = async (store) => {
      if (plan.scenario.family) return (await familyFlows()).carryFamily(old, { store, plan });
      const moments = resampleMoments(await readMoments(old.store, old.plan), old.plan, old.store.mask, plan);
      if (plan.arrangement.scalars) await (await scalarFlows()).carryScalars(old, { store, plan }, moments);
      await writeMoments(store, plan, moments);
    };
    const solids = {
      ...old.kept,
      parts: old.kept.parts.filter(({ id }) => id === 'sediment' || id === 'particles'),
    };
    return startSolver(old.backend, plan, health, fill, undefined, solids);
  }

  await loadBoundaryCode(plan);
  const boundaries = await inSlices(boundaryStages(plan, old));
  const finer: FinerFill = async () =>
    memoryKey(plan) === memoryKey(old.plan) ? old.hierarchy?.seedFor(plan) : old.hierarchy?.copySeed();
  const edited = async (store: PopulationStore): Promise<Solver> =>
    completed(await Solver.create(store, plan, boundaries, health), finer, old.kept, async () => {
      if (store === old.store) old.setLaid(false);
      await editMask(store, plan, boundaries);
      if (plan.scenario.family) await (await familyFlows()).paintAddedRegions({ store, plan }, old.plan);
      if (plan.arrangement.scalars) await (await scalarFlows()).paintNewRegions({ store, plan }, old.plan);
    });
  if (memoryKey(plan) === memoryKey(old.plan)) {
    return edited(old.store).catch((error: unknown) => {
      old.setLaid(true);
      throw error;
    });
  }
  return old.backend.tryAllocating(async () => {
    const store = new PopulationStore(old.backend, await loadedArrangement(plan), old.store.mask);
    try {
      await copyPopulations(old.store, store);
      return await edited(store);
    } catch (error) {
      store.destroy();
      throw error;
    }
  }, discard);
}

async function completed(
  solver: Solver,
  finer?: FinerFill,
  kept?: Kept,
  editBase?: () => Promise<void>,
): Promise<Solver> {
  try {
    await editBase?.();
    await solver.hierarchy?.start(await finer?.());
    await solver.accompany(kept);
    return solver;
  } catch (error) {
    solver.destroy();
    throw error;
  }
}
