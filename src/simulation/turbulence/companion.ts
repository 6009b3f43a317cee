import type { DeviceBuffer, HostArray, Parameters, Stage } from '../../backend/backend.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Level } from '../field-values.ts';
import type { Resources } from '../resources.ts';
import type { Clock } from '../solver.ts';

export const COMPANIONS = ['coefficients', 'statistics', 'sediment', 'particles'] as const;
export type CompanionId = (typeof COMPANIONS)[number];

/** One level's planes, in the form of `KEPT`. The base grid has no tiles. */
export interface KeptLevel<Values = DeviceBuffer | HostArray> {
  readonly tiles: readonly number[];
  readonly values: Values;
}

export interface KeptPart<Values = DeviceBuffer | HostArray> {
  readonly id: CompanionId;
  readonly samples: number;
  readonly levels: readonly KeptLevel<Values>[];
}

/** All that a run keeps beside its populations. A solver takes over the parts that still hold for its own scenario. */
export interface Kept<Values = DeviceBuffer | HostArray> {
  readonly scenario: Scenario;
  readonly parts: readonly KeptPart<Values>[];
}

/** Work between steps that has a state of its own. */
export interface Companion {
  /** Valid until the next step. */
  readonly state: KeptPart<DeviceBuffer>;
  readonly bytes: number;
  /** At fixed step numbers, so that a run does not depend on how its steps are batched. */
  isDue(clock: Clock): boolean;
  /** For the present step, with every level uncovered. They must be submitted. `step` are its parameters. */
  stages(clock: Clock, step: Parameters): readonly Stage[];
  /** For one that has walls of its own in the device's mask: takes them out for an edit, or puts them back. */
  setLaid?(isLaid: boolean): void;
  /** After the mesh may have changed. */
  follow?(levels: readonly Level[]): Promise<void>;
  /** A state that lasts as long as `resources`. */
  copy(resources: Resources): Promise<KeptPart<DeviceBuffer>>;
  destroy(): void;
}
