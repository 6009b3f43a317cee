// A comparison is one scene run with two methods.
import type { Method, Scenario } from './schema.ts';

export type Side = 'A' | 'B';

export function sidesOf(scenario: Scenario): Side[] {
  return scenario.compare ? ['A', 'B'] : ['A'];
}

/** What one side runs: a scenario with no comparison. */
export function sideScenario(scenario: Scenario, side: Side): Scenario {
  const { compare, ...alone } = scenario;
  if (!compare) return scenario;
  return side === 'A' ? alone : { ...alone, method: compare.method };
}

export function withSideMethod(scenario: Scenario, side: Side, method: Method): Scenario {
  const { compare } = scenario;
  if (!compare) return { ...scenario, method };
  const [first, second] = side === 'A' ? [method, compare.method] : [scenario.method, method];
  // When the scenario is read back, a key that the second side lacks is taken from the first.
  const stated: Method = {
    ...second,
    ...(first.subgrid && !second.subgrid && { subgrid: 'none' }),
    ...(first.scalarScheme && !second.scalarScheme && { scalarScheme: 'mrt' }),
  };
  return { ...scenario, method: first, compare: { ...compare, method: stated } };
}
