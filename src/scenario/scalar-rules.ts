import { liesOnNodes } from '../lbm/boundary/node-faces.ts';
import type { Refusal } from '../lbm/options.ts';
import { entryOf } from '../lbm/registry.ts';
import { STREAMING_PATTERNS } from '../lbm/streaming/index.ts';
import { quote } from './describe-issue.ts';
import { dimensionOf, latticeOf } from './grid.ts';
import { isRefined } from './refinement.ts';
import { conditionsFor, scalarsOf, type Scalar } from './scalars.ts';
import type { Scenario } from './schema.ts';
import { unitsOf } from './units.ts';
import { imposedSpeeds } from './face-velocity.ts';
import { scalarSchemeOf } from './method.ts';

export function latticeDiffusivity(scenario: Scenario, { diffusivity }: Scalar): number {
  const { length, speed } = unitsOf(scenario);
  return diffusivity / (length * speed);
}

export function* scalarsFit(scenario: Scenario): Iterable<string> {
  const [scalars, dimension] = [scalarsOf(scenario), dimensionOf(scenario)];
  const surfaces = [
    ...Object.entries(scenario.faces).map(([name, face]) => [`faces.${name}`, face] as const),
    ...scenario.bodies.map((body, index) => [`bodies[${index}]`, body] as const),
  ];
  for (const [key, surface] of surfaces) {
    for (const name of Object.keys(surface?.scalars ?? {})) {
      if (!scalars.some(({ id }) => id === name))
        yield `${key}.scalars names ${quote(name)}, but no scalar has that id.`;
      else if (surface && 'kind' in surface && surface.kind === 'periodic')
        yield `${key} is periodic, so it can hold no condition for ${quote(name)}.`;
    }
  }
  if (scalars.length > 0 && isRefined(scenario))
    yield 'Scalars cannot cross the levels of a refined grid. Set refinement.levels to 1.';
  for (const [index, scalar] of scalars.entries()) {
    const [key, { initial }] = [`scalars[${index}]`, scalar];
    if (scalars.findIndex(({ id }) => id === scalar.id) < index)
      yield `${key}.id is ${quote(scalar.id)}, which is already used; each must be different.`;
    const vectors = {
      buoyancy: scalar.buoyancy,
      'initial.gradient': initial.gradient,
      'initial.wave.periods': initial.wave?.periods,
    };
    for (const [name, vector] of Object.entries(vectors))
      if (vector && vector.length !== dimension)
        yield `${key}.${name} is ${quote(vector)}; it must have ${dimension} entries, like domain.size.`;
    for (const problem of regionProblems(initial.regions, dimension))
      yield `${key}.initial.regions${problem}`;
    if (scalar.gate !== undefined && !(scalar.gate < scenario.domain.size[0]! && scalar.buoyancy?.[1]))
      yield `${key}.gate needs a buoyancy along y, and must lie inside the domain.`;
    if (scalar.developed) yield* developedProblems(scenario, scalar, key);
  }
}

/** Each begins with the region's index. */
export function* regionProblems(
  regions: readonly Pick<Scenario['bodies'][number], 'shape'>[],
  dimension: number,
): Iterable<string> {
  for (const [index, { shape }] of regions.entries()) {
    if (shape.kind === 'mesh') yield `[${index}] is a mesh; a region must be another shape.`;
    if ('center' in shape && shape.center.length > dimension)
      yield `[${index}] has a 3D ${shape.kind}, but the domain is 2D.`;
    if (
      shape.kind === 'box' &&
      (shape.size.length !== shape.center.length || (shape.tilt && shape.size.length === 2))
    )
      yield `[${index}] has a box whose size, center and tilt differ in their dimension.`;
  }
}

function* developedProblems(scenario: Scenario, scalar: Scalar, key: string): Iterable<string> {
  if (scenario.faces.xMin.kind !== 'periodic') yield `${key}.developed needs the x faces to be periodic.`;
  if (scalar.buoyancy?.some(Boolean))
    yield `${key}.developed needs a scalar with no buoyancy, or the flow would not repeat.`;
  const scales = conditionsFor(scenario, scalar).every(
    (condition) =>
      condition.kind === 'insulated' ||
      (condition.kind !== 'flux' &&
        (condition.kind === 'value' ? condition.value : condition.equilibrium) === scalar.neutral),
  );
  if (!scales)
    yield `${key}.developed needs every wall to insulate, or to draw the scalar towards its neutral value, ${scalar.neutral}.`;
}

export function* scalarRefusals(scenario: Scenario): Iterable<Refusal> {
  const [scalars, { method }] = [scalarsOf(scenario), scenario];
  if (scalars.length === 0) return;
  if (entryOf(STREAMING_PATTERNS, method.streaming).calls)
    yield {
      reason: `The ${method.streaming} pattern never collides a whole cell at once, so it cannot carry a scalar.`,
      remedy: { streaming: 'pull' },
    };
  if (liesOnNodes(method.faces))
    yield {
      reason: 'A scalar’s walls lie half-way between cells, so the faces must too.',
      remedy: { faces: 'half-way' },
    };
  const [scheme, dimension] = [scalarSchemeOf(method), dimensionOf(scenario)];
  const sturdier = { scalarScheme: 'central-moment' };
  if (scheme.stencil === 'full' && latticeOf(scenario).velocities.length < 3 ** dimension)
    yield {
      reason: `The ${scheme.id} scheme streams scalars along all 27 velocities, so the flow must have them.`,
      remedy: { lattice: 'D3Q27', scalarScheme: 'regularized' },
    };
  if (!scheme.takesLocalDiffusivity && (method.subgrid ?? 'none') !== 'none')
    yield {
      reason: `The ${scheme.id} scheme has one diffusivity for all cells, so it cannot take an eddy diffusivity.`,
      remedy: { ...sturdier, subgrid: 'none' },
    };
  for (const scalar of scalars) {
    const diffusivity = latticeDiffusivity(scenario, scalar);
    const largest = scheme.largestDiffusivity?.(dimension) ?? Infinity;
    const [named, short] = [
      `The diffusivity of ${quote(scalar.id)} is ${scalar.diffusivity}`,
      (value: number): number => Number(value.toPrecision(3)),
    ];
    if (diffusivity >= largest)
      yield {
        reason: `${named}, but with this time step the ${scheme.id} scheme holds only below ${short((scalar.diffusivity * largest) / diffusivity)}. A lower lattice speed raises that.`,
        remedy: sturdier,
      };
    if (
      scheme.lostAlongFlow(
        Math.max(...imposedSpeeds(scenario)) / unitsOf(scenario).speed,
        diffusivity,
        dimension,
      ) >= 1
    )
      yield {
        reason: `${named}, which the ${scheme.id} scheme would turn negative along so fast a flow.`,
        remedy: sturdier,
      };
  }
}
