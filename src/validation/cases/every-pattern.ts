// Cases that put each streaming pattern through the same runs.
import { STREAMING_PATTERNS } from '../../lbm/streaming/index.ts';
import type { StreamingPattern } from '../../lbm/streaming/pattern.ts';
import { entryOf } from '../../lbm/registry.ts';
import type { Method } from '../../scenario/schema.ts';
import type { Check, Measurement, Run, ValidationCase } from '../case.ts';

export interface Entrant {
  readonly label: string;
  readonly method: Partial<Method> & Pick<Method, 'streaming'>;
}

export function patternOf({ method }: Entrant): StreamingPattern {
  return entryOf(STREAMING_PATTERNS, method.streaming);
}

/** Each pattern with the simplest collision that it takes. */
export const ENTRANTS: readonly Entrant[] = STREAMING_PATTERNS.map(({ id, calls }) => ({
  label: id,
  method: { streaming: id, collision: calls === 'fromMoments' ? 'regularized' : 'bgk', walls: 'half-way' },
}));

export const IN_HALVES: readonly Entrant[] = ENTRANTS.filter(
  (entrant) => !patternOf(entrant).needsWorkgroups,
).map(({ label, method }) => ({
  label: `${label}-f16`,
  method: { ...method, precision: 'f16' },
}));

export interface Trial<Observation> {
  readonly id: string;
  readonly title: string;
  readonly quick: boolean;
  /** Runs that every entrant is compared with. */
  readonly references?: readonly Run[];
  runs(entrant: Entrant): readonly Run[];
  readonly watch: Omit<Measurement<Observation>, 'conclude'>;
  values(own: Observation[], references: Observation[]): Record<string, number>;
  /** The first is plotted. */
  checks(entrant: Entrant): readonly Check[];
}

/** One case for the entrants that run anywhere, and one for those that need WebGPU. */
export function trialOf<Observation>(
  entrants: readonly Entrant[],
  trial: Trial<Observation>,
): ValidationCase[] {
  return [false, true].flatMap((needsWebGpu) => {
    const chosen = entrants.filter(
      (entrant) => (patternOf(entrant).needsWorkgroups ?? false) === needsWebGpu,
    );
    return chosen.length === 0 ? [] : [caseOf(chosen, trial, needsWebGpu)];
  });
}

function caseOf<Observation>(
  entrants: readonly Entrant[],
  trial: Trial<Observation>,
  needsWebGpu: boolean,
): ValidationCase {
  const { id, title, quick, references = [] } = trial;
  const measurement: Measurement<Observation> = {
    ...trial.watch,
    conclude(observations) {
      const common = observations.splice(0, references.length);
      const found = entrants.map((entrant) =>
        trial.values(observations.splice(0, trial.runs(entrant).length), common),
      );
      const [plotted] = trial.checks(entrants[0]!);
      return {
        values: Object.fromEntries(
          found.flatMap((values, index) =>
            Object.entries(values).map(([key, value]) => [`${entrants[index]!.label}-${key}`, value]),
          ),
        ),
        plot: {
          xLabel: 'Pattern, in the order of the table',
          yLabel: plotted!.quantity,
          curves: [
            {
              label: 'Measured',
              style: 'points',
              x: found.map((_, index) => index + 1),
              y: found.map((values) => values[plotted!.key]!),
            },
          ],
        },
      };
    },
  };
  return {
    id: needsWebGpu ? `${id}-workgroups` : id,
    group: 'streaming',
    title: needsWebGpu ? `${title}, in workgroup memory` : title,
    // A software adapter takes minutes over workgroup barriers.
    quick: quick && !needsWebGpu,
    needsWebGpu,
    runs: [...references, ...entrants.flatMap((entrant) => trial.runs(entrant))],
    measurement,
    checks: entrants.flatMap((entrant) =>
      trial.checks(entrant).map((check) => ({
        ...check,
        key: `${entrant.label}-${check.key}`,
        quantity: `${check.quantity}, ${entrant.label}`,
      })),
    ),
  };
}
