import type { ScenarioInput } from '../scenario/schema.ts';
import type { Divergence, Simulation } from '../simulation/simulation.ts';

export interface Source {
  /** Exact: from theory. Published: from the cited work. Regression: from an independent implementation, not from print. */
  readonly kind: 'exact' | 'published' | 'regression';
  readonly citation: string;
}

export interface Check {
  /** The measurement's name for the value. */
  readonly key: string;
  readonly quantity: string;
  readonly expected: number;
  /** Absolute. */
  readonly tolerance: number;
  /** By default the value must lie within the tolerance on both sides. */
  readonly comparison?: 'within' | 'at-least' | 'at-most';
  readonly source: Source;
}

export interface Run {
  readonly scenario: ScenarioInput;
  readonly steps: number;
  /** It starts from the flow that coarser grids have settled on, and counts their updates as its own. */
  readonly warm?: boolean;
  /** An edit made while it runs, and the steps after that. */
  readonly then?: { readonly scenario: ScenarioInput; readonly steps: number };
}

export interface Curve {
  readonly label: string;
  readonly style: 'line' | 'points' | 'both';
  /** Curves with one number share a colour. By default each has its own. */
  readonly colour?: number;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface Plot {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly logarithmic?: boolean;
  readonly curves: readonly Curve[];
}

export interface Findings {
  readonly values: Readonly<Record<string, number>>;
  readonly plot: Plot;
}

export interface Measurement<Observation = unknown> {
  /** Whether a run that diverges is an outcome to observe. Otherwise it fails the case. */
  readonly allowsDivergence?: boolean;
  /** To observe several times, evenly spread over the last stage of each run, and make one observation of them. */
  readonly repeat?: {
    readonly times: number;
    combine(observations: Observation[]): Observation;
    /** Ends the run early. */
    isSettled?(observations: Observation[]): boolean;
  };
  /** At the end of each run. */
  observe(simulation: Simulation, divergence: Divergence | undefined): Promise<Observation>;
  conclude(observations: Observation[]): Findings;
}

export interface ValidationCase {
  readonly id: string;
  readonly group:
    | 'flow'
    | 'forces'
    | 'collision'
    | 'streaming'
    | '3d'
    | 'refinement'
    | 'turbulence'
    | 'scalar'
    | 'two-phase'
    | 'particles';
  readonly title: string;
  /** Takes seconds, and runs with the tests. */
  readonly quick: boolean;
  /** It runs patterns that use workgroup memory. */
  readonly needsWebGpu?: boolean;
  readonly runs: readonly Run[];
  readonly measurement: Measurement;
  readonly checks: readonly Check[];
}

/** A published interval, widened at both ends by a share of its bounds. */
export function withinInterval(low: number, high: number, share = 0): Pick<Check, 'expected' | 'tolerance'> {
  const [least, most] = [low * (1 - share), high * (1 + share)];
  return {
    expected: Number(((least + most) / 2).toPrecision(9)),
    tolerance: Number(((most - least) / 2).toPrecision(9)),
  };
}

/** Figures that are not in print were taken from a separate double-precision implementation of the cited method. */
export function regression(method: string): Source {
  return { kind: 'regression', citation: `an independent f64 run of ${method}` };
}

export function withinShare(expected: number, share: number): Pick<Check, 'expected' | 'tolerance'> {
  return { expected, tolerance: Number(Math.abs(expected * share).toPrecision(6)) };
}

export function atMost(limit: number): Pick<Check, 'expected' | 'tolerance' | 'comparison'> {
  return { expected: limit, tolerance: 0, comparison: 'at-most' };
}

export function atLeast(limit: number): Pick<Check, 'expected' | 'tolerance' | 'comparison'> {
  return { expected: limit, tolerance: 0, comparison: 'at-least' };
}

export function checksFrom(
  source: Source,
  ...checks: [key: string, quantity: string, Pick<Check, 'expected' | 'tolerance'>][]
): Check[] {
  return checks.map(([key, quantity, target]) => ({ key, quantity, ...target, source }));
}
