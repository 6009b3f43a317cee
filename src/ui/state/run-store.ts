// What the running flow reports to the page, and what the page asks of it.
import { create } from 'zustand';
import type { Point } from '../../geometry/shape.ts';
import type { Method } from '../../scenario/schema.ts';
import type { BySide } from '../../simulation/comparison/sides.ts';
import type { Diagnosis } from '../../simulation/diagnosis.ts';
import type { SensorMeans } from '../../simulation/display/sheets.ts';
import type { Clock } from '../../simulation/solver.ts';
import type { PaneId } from '../../view/panes.ts';
import type { Runner } from '../runtime/runner.ts';

export interface Failure extends Diagnosis {
  readonly point: Point;
  readonly time: number;
  /** The one that failed, which the user may have changed since. */
  readonly method: Method;
}

export interface RunState {
  /** Missing until the backend has started. */
  readonly runner?: Runner;
  /** The opening of the scene that the picture is of. It lags while another is being prepared. */
  readonly pictured?: object;
  readonly playing: boolean;
  /** Run as fast as the device can, whatever speed is set. */
  readonly hurrying: boolean;
  readonly clock: Clock;
  readonly updatesPerSecond: number;
  readonly bytes: number;
  /** The time that the flow would resume from, if the backend failed. */
  readonly copiedAt?: number;
  readonly valueUnderPointer?: number;
  /** The largest value of each picture that scales itself, and of the difference. */
  readonly largest: Readonly<Partial<Record<PaneId, number>>>;
  /** Of each normalised sensor that a side shows. */
  readonly sensorMeans: BySide<SensorMeans>;
  readonly failures: BySide<Failure>;
  /** Side A's, once no side is left to run. */
  readonly failure?: Failure;
}

/** The flow then waits to be started. */
export const PREFERS_STILLNESS = matchMedia('(prefers-reduced-motion: reduce)').matches;

export const useRun = create<RunState>()(() => ({
  playing: !PREFERS_STILLNESS,
  hurrying: false,
  clock: { steps: 0, time: 0 },
  updatesPerSecond: 0,
  bytes: 0,
  largest: {},
  sensorMeans: {},
  failures: {},
}));
