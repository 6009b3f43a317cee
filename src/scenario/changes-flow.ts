import type { Scenario } from './schema.ts';

/** The parts of a scenario that say what flows, as opposed to how it is started, computed or shown. */
export const PHYSICAL_KEYS = [
  'domain',
  'fluid',
  'reference',
  'faces',
  'bodies',
  'scalars',
  'family',
  'sediment',
  'particles',
] as const;

/** Whether what was measured before an edit describes another flow than what comes after. */
export function changesFlow(before: Scenario, after: Scenario): boolean {
  const physics = (scenario: Scenario): string =>
    JSON.stringify([
      PHYSICAL_KEYS.map((key) => scenario[key]),
      { ...scenario.method, streaming: null },
      (scenario.refinement?.levels ?? 1) > 1 && scenario.refinement,
    ]);
  return physics(before) !== physics(after);
}

/** An edit leaves the parts that it does not touch the same objects. */
export function differOnlyInView(before: Scenario, after: Scenario): boolean {
  const keys = Object.keys({ ...before, ...after }) as (keyof Scenario)[];
  return keys.every((key) => key === 'view' || before[key] === after[key]);
}
