import type { Parameters, Stage } from '../backend/backend.ts';
import type { Point } from '../geometry/shape.ts';
import { hash } from '../kernel/random.ts';
import { rampAt } from '../scenario/face-velocity.ts';
import type { Boundaries } from './boundaries/boundaries.ts';
import type { Level } from './field-values.ts';
import { PointSampler, requestPoints, stencilFinder, type PointValue } from './measure/points.ts';
import { Recorder } from './measure/recorder.ts';
import type { Plan } from './plan.ts';
import type { PopulationStore } from './population-store.ts';
import type { Resources } from './resources.ts';
import { buildStepPasses, type StepPasses } from './step-passes.ts';
import { isDry } from '../scenario/particles.ts';

/** What a solver steps with: one grid, or a hierarchy of them. Stages are for the base grid's present parity. */
export interface Stepper {
  readonly recorder: Recorder;
  /** From the base grid down. */
  readonly levels: readonly Level[];
  /** Those of the base grid. */
  readonly passes: readonly [StepPasses, StepPasses];
  /** Node updates in the next step. With none, the fluid stands still. */
  readonly updates: number;
  /** What must come first after an edit. */
  prime(): Stage[];
  /** One step, which ends at `time`. With `measuring`, it fills a slot of the recorder. */
  step(time: number, evenlySpaced: boolean, measuring: boolean): readonly Stage[];
  /** Submits the reading and returns it wrapped, so that a caller need not wait for the device. */
  requestPoints(points: readonly Point[]): Promise<{ values: Promise<PointValue[]> }>;
}

export async function uniformStepper(
  store: PopulationStore,
  plan: Plan,
  boundaries: Boundaries,
  resources: Resources,
): Promise<Stepper> {
  const findStencil = stencilFinder(plan, boundaries.mask);
  const sampler = new PointSampler(
    plan,
    plan.scenario.probes.map(({ at }) => findStencil(at)),
  );
  const recorder = new Recorder(store.backend, resources, plan, sampler.width);
  const probeJob = sampler.job(resources, recorder.readings);
  const passes = await buildStepPasses(
    store,
    plan,
    boundaries,
    { loads: recorder.loads, probeJob },
    resources,
  );
  store.clearWallViscosity();
  const usual: Parameters = { ...plan.parameters, ...boundaries.parameters };
  const flows = !isDry(plan.scenario);
  const roundsAtRandom = plan.pattern.holdsMoments && plan.arrangement.precision === 'f16';
  const roundingKeyAt = (time: number): number => hash(0, Math.round(time / plan.units.time)) as number;
  return {
    recorder,
    levels: [{ plan, store }],
    passes,
    updates: flows ? store.grid.cells : 0,
    prime: () => [{ passes: passes[store.parity].refresh, parameters: usual }],
    step(time, evenlySpaced, measuring) {
      const ramp = rampAt(plan.scenario, time);
      const parameters =
        ramp < 1 || boundaries.inflowAt || roundsAtRandom
          ? { ...usual, ramp, roundingKey: roundingKeyAt(time), ...boundaries.inflowAt?.(time) }
          : usual;
      const { plain, sampling } = flows ? passes[store.parity] : { plain: [], sampling: [] };
      if (!measuring) return [{ passes: plain, parameters }];
      return [
        { passes: sampling, parameters: { ...parameters, ...recorder.reserve(time, evenlySpaced, sampler) } },
      ];
    },
    requestPoints: (points) => requestPoints(store, plan, points),
  };
}
