import type { Scenario } from './schema.ts';

/** Whether what was measured before an edit describes another flow than what comes after. */
export function changesFlow(before: Scenario, after: Scenario): boolean {
  const physics = ({
    domain,
    fluid,
    reference,
    faces,
    bodies,
    method,
    refinement,
    scalars,
    family,
    sediment,
    particles,
  }: Scenario): string =>
    JSON.stringify([
      domain,
      fluid,
      reference,
      faces,
      bodies,
      scalars,
      family,
      sediment,
      particles,
      { ...method, streaming: null },
      (refinement?.levels ?? 1) > 1 && refinement,
    ]);
  return physics(before) !== physics(after);
}

/** An edit leaves the parts that it does not touch the same objects. */
export function differOnlyInView(before: Scenario, after: Scenario): boolean {
  const keys = Object.keys({ ...before, ...after }) as (keyof Scenario)[];
  return keys.every((key) => key === 'view' || before[key] === after[key]);
}
