// What must happen to the scalars when the scene around them is scaled.
import type { Scalar, ScalarCondition } from './scalars.ts';
import type { Scenario } from './schema.ts';

export const rounded = (value: number): number => Number(value.toPrecision(10));

export function mapScalars(scenario: Scenario, change: (scalar: Scalar) => Scalar): Scenario {
  return scenario.scalars ? { ...scenario, scalars: scenario.scalars.map(change) } : scenario;
}

/** On faces and bodies. Undefined removes a condition. A surface with none stays the same object, and so is not rasterised again. */
export function mapConditions(
  scenario: Scenario,
  change: (condition: ScalarCondition, id: string) => ScalarCondition | undefined,
): Scenario {
  function changed<Surface extends { readonly scalars?: Readonly<Record<string, ScalarCondition>> }>(
    surface: Surface,
  ): Surface {
    if (!surface.scalars) return surface;
    const kept = Object.entries(surface.scalars).flatMap(([id, old]) => {
      const condition = change(old, id);
      return condition ? [[id, condition]] : [];
    });
    return { ...surface, scalars: kept.length > 0 ? Object.fromEntries(kept) : undefined };
  }
  if (!scenario.scalars) return scenario;
  const faces = Object.entries(scenario.faces).map(([name, face]) => [name, face && changed(face)]);
  return {
    ...scenario,
    faces: Object.fromEntries(faces) as Scenario['faces'],
    bodies: scenario.bodies.map(changed),
  };
}

/** Multiplies the fluxes and the rates of reaction, of one scalar or of all. */
export function withScaledRates(scenario: Scenario, factor: number, only?: string): Scenario {
  return mapConditions(scenario, (condition, id) => {
    if (id !== (only ?? id)) return condition;
    if (condition.kind === 'flux') return { ...condition, flux: rounded(factor * condition.flux) };
    return condition.kind === 'reactive'
      ? { ...condition, rate: rounded(factor * condition.rate) }
      : condition;
  });
}

/** Of one scalar or of all. The walls follow, so the Damköhler number and the range of values stay. */
export function withScaledDiffusion(scenario: Scenario, factor: number, only?: string): Scenario {
  const scaled = (scalar: Scalar): Scalar =>
    scalar.id === (only ?? scalar.id)
      ? { ...scalar, diffusivity: rounded(factor * scalar.diffusivity) }
      : scalar;
  return mapScalars(withScaledRates(scenario, factor, only), scaled);
}
