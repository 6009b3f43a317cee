import type { ScenarioInput } from '../scenario/schema.ts';

export interface Scene {
  readonly id: string;
  /** One sentence on what there is to see. */
  readonly description: string;
  readonly scenario: ScenarioInput & { readonly title: string };
}
