// Adding and removing scalars, and painting with them.
import type { Shape } from '../geometry/shape.ts';
import { SCALAR_FIELDS } from '../lbm/scalar/fields.ts';
import { sideScenario, sidesOf, withSideMethod } from './compare.ts';
import { freshId, withView } from './edits.ts';
import { dimensionOf, latticeOf } from './grid.ts';
import { mapConditions, mapScalars, rounded } from './scalar-scaling.ts';
import { namedRange, scalarsOf, type Scalar, type ScalarCondition } from './scalars.ts';
import type { Scenario } from './schema.ts';

/** `lift` is the sign of its buoyancy, and `reach` how far from its start it is first painted. */
const USUAL = {
  heat: { id: 'temperature', unit: '°C', start: 20, reach: 10, prandtl: 0.71, lift: 1 },
  solute: { id: 'salt', unit: 'g/kg', start: 0, reach: 35, prandtl: 1, lift: -1 },
} as const;

/** Painted fluid then rises or sinks through the domain at about the reference speed. It is shown at once. */
export function withNewScalar(scenario: Scenario, kind: Scalar['kind']): Scenario {
  const [{ id, unit, start, reach, prandtl, lift }, { domain, fluid, reference }, others] = [
    USUAL[kind],
    scenario,
    scalarsOf(scenario),
  ];
  const buoyancy = domain.size.map((height, axis) =>
    axis === 1 ? rounded((lift * reference.speed ** 2) / (height * reach)) : 0,
  );
  const scalar: Scalar = {
    id: freshId(others, id),
    kind,
    unit,
    diffusivity: rounded(fluid.viscosity / prandtl),
    turbulentSchmidt: 1,
    neutral: start,
    buoyancy,
    developed: false,
    initial: { value: start, noise: 0, regions: [] },
  };
  const added = withView(
    { ...scenario, scalars: [...others, scalar] },
    { field: SCALAR_FIELDS[others.length]?.id ?? scenario.view.field },
  );
  if (others.length > 0) return added;
  // Most scenes diffuse too weakly for the default scheme.
  return sidesOf(scenario).reduce((whole, side) => {
    const alone = sideScenario(whole, side);
    const scalarScheme =
      latticeOf(alone).velocities.length === 3 ** dimensionOf(alone) ? 'central-moment' : 'regularized';
    return withSideMethod(whole, side, { ...alone.method, scalarScheme });
  }, added);
}

export function withoutScalar(scenario: Scenario, { id }: Scalar): Scenario {
  const bare = mapConditions(scenario, (condition, owner) => (owner === id ? undefined : condition));
  const [left, { space }] = [scalarsOf(scenario).filter((scalar) => scalar.id !== id), scenario.view];
  const view = space?.surface?.endsWith('scalar')
    ? { ...scenario.view, space: { ...space, surface: undefined, level: undefined } }
    : scenario.view;
  return { ...bare, view, scalars: left.length > 0 ? left : undefined };
}

/** The end of the range. Where the starting value is that end, as far beyond it as the other end is. */
export function extremeOf(scenario: Scenario, scalar: Scalar, sign: 1 | -1): number {
  const start = scalar.initial.value;
  const { low, high } = namedRange(scenario, scalar);
  const [own, other] = sign > 0 ? [high - start, start - low] : [start - low, high - start];
  const value = start + sign * (own || other || USUAL[scalar.kind].reach);
  return rounded(scalar.kind === 'solute' && start >= 0 ? Math.max(value, 0) : value);
}

export function withRegion(scenario: Scenario, { id }: Scalar, shape: Shape, value: number): Scenario {
  return mapScalars(scenario, (scalar) =>
    scalar.id === id
      ? { ...scalar, initial: { ...scalar.initial, regions: [...scalar.initial.regions, { shape, value }] } }
      : scalar,
  );
}

const USUAL_DAMKOEHLER = 10;

/** One that drives the scalar up, or a reaction that drives it away from where it starts. */
export function usualCondition(
  scenario: Scenario,
  scalar: Scalar,
  kind: ScalarCondition['kind'],
): ScalarCondition {
  const [{ value: start }, speed] = [scalar.initial, scalar.diffusivity / scenario.reference.length];
  const high = extremeOf(scenario, scalar, 1);
  if (kind === 'insulated') return { kind };
  if (kind === 'value') return { kind, value: high };
  if (kind === 'flux') return { kind, flux: rounded(speed * (high - start)) };
  const { low } = namedRange(scenario, scalar);
  return {
    kind,
    rate: rounded(USUAL_DAMKOEHLER * speed),
    equilibrium: scalar.kind === 'solute' && low < start && start > 0 ? Math.max(low, 0) : high,
    form: 'gradient',
  };
}

/** Undefined leaves the surface to do what it does unless told. */
export function withCondition<Surface extends { readonly scalars?: Record<string, ScalarCondition> }>(
  surface: Surface,
  { id }: Scalar,
  condition?: ScalarCondition,
): Surface {
  const entries = [
    ...Object.entries(surface.scalars ?? {}).filter(([other]) => other !== id),
    ...(condition ? [[id, condition]] : []),
  ];
  return { ...surface, scalars: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}
