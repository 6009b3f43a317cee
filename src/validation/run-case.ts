import type { Backend } from '../backend/backend.ts';
import { parseScenario } from '../scenario/parse.ts';
import { startFrom } from '../simulation/comparison/sides.ts';
import { describeDivergence } from '../simulation/diagnosis.ts';
import { runSteps } from '../simulation/run.ts';
import { warmStart } from '../simulation/warm-start.ts';
import type { Check, Findings, Plot, Run, ValidationCase } from './case.ts';

/** One checked quantity. `measured` is null if the run diverged. */
export interface Verdict {
  readonly id: string;
  readonly group: string;
  readonly quantity: string;
  readonly measured: number | null;
  readonly expected: number;
  readonly tolerance: number;
  readonly comparison: NonNullable<Check['comparison']>;
  /** "exact: …", "published: …" or "regression: …" */
  readonly source: string;
  readonly passed: boolean;
}

export interface Outcome {
  readonly verdicts: readonly Verdict[];
  readonly plot?: Plot;
  readonly failure?: string;
}

export interface CaseOptions {
  /** Hears the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
  readonly signal?: AbortSignal;
}

function stagesOf(run: Run): Run[] {
  return run.then ? [run, run.then] : [run];
}

function updatesOf({ scenario, steps }: Run): number {
  return scenario.domain.cells.reduce((product, n) => product * n, steps);
}

/** Cell updates, as a measure of how long a case takes. */
export function costOfCase({ runs }: ValidationCase): number {
  return runs.flatMap(stagesOf).reduce((sum, stage) => sum + updatesOf(stage), 0);
}

export async function runCase(
  validation: ValidationCase,
  backend: Backend,
  { onProgress, signal }: CaseOptions = {},
): Promise<Outcome> {
  const { measurement } = validation;
  const observations: unknown[] = [];
  let updatesDone = 0;
  for (const run of validation.runs) {
    const scenario = parseScenario(run.scenario);
    const warm = run.warm ? await warmStart(backend, scenario, { signal }) : undefined;
    const simulation = await startFrom(backend, scenario, warm?.state);
    for (const { updates } of warm?.stages ?? []) simulation.updates += updates;
    try {
      const looks: unknown[] = [];
      for (const stage of stagesOf(run)) {
        if (stage !== run) await simulation.update(parseScenario(stage.scenario));
        const isLast = stage === (run.then ?? run);
        const parts = isLast ? (measurement.repeat?.times ?? 1) : 1;
        for (let part = 0; part < parts; part++) {
          const steps =
            Math.round(((part + 1) * stage.steps) / parts) - Math.round((part * stage.steps) / parts);
          const report = (done: number): void =>
            onProgress?.((updatesDone + updatesOf({ ...stage, steps: done })) / costOfCase(validation));
          const divergence = await runSteps(simulation, steps, { onProgress: report, signal });
          updatesDone += updatesOf({ ...stage, steps });
          if (divergence && !measurement.allowsDivergence) {
            return {
              verdicts: judge(validation, {}),
              failure: describeDivergence(simulation.plan, divergence),
            };
          }
          if (isLast) looks.push(await measurement.observe(simulation, divergence));
          if (isLast && measurement.repeat?.isSettled?.(looks)) break;
        }
      }
      observations.push(measurement.repeat ? measurement.repeat.combine(looks) : looks[0]);
    } finally {
      await simulation.dispose();
    }
  }
  const { values, plot } = measurement.conclude(observations);
  return { verdicts: judge(validation, values), plot };
}

export function judge({ id, group, checks }: ValidationCase, values: Findings['values']): Verdict[] {
  return checks.map(({ key, quantity, expected, tolerance, comparison = 'within', source }) => {
    const value = values[key] ?? NaN;
    const notTooLow = comparison === 'at-most' || value >= expected - tolerance;
    const notTooHigh = comparison === 'at-least' || value <= expected + tolerance;
    return {
      id: `${id}/${key}`,
      group,
      quantity,
      measured: Number.isFinite(value) ? value : null,
      expected,
      tolerance,
      comparison,
      source: `${source.kind}: ${source.citation}`,
      passed: notTooLow && notTooHigh,
    };
  });
}

export function describeTarget({
  expected,
  tolerance,
  comparison,
}: Pick<Check, 'expected' | 'tolerance' | 'comparison'>): string {
  const short = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));
  if (comparison === 'at-least') return `≥ ${short(expected - tolerance, 5)}`;
  if (comparison === 'at-most') return `≤ ${short(expected + tolerance, 5)}`;
  return tolerance === 0 ? short(expected, 5) : `${short(expected, 5)} ± ${short(tolerance, 2)}`;
}

export function describeMeasured({ measured }: Verdict): string {
  return measured === null
    ? 'no result'
    : String(Number(measured.toPrecision(Math.abs(measured) < 0.01 ? 3 : 5)));
}
