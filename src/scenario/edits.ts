// Operations on a scenario that keep it consistent.
import { distanceToShape, distanceToSolid } from '../geometry/distance.ts';
import { boundsOf, centerOf } from '../geometry/outline.ts';
import { covers, overlaps } from '../geometry/overlap.ts';
import type { Point, Shape } from '../geometry/shape.ts';
import { tidy, transformSolid } from '../geometry/transform.ts';
import { faceName, oppositeFace, type Face } from '../lbm/face.ts';
import { changedSettings, type Setting } from '../lbm/options.ts';
import { entryOf } from '../lbm/registry.ts';
import { conditionOn, gridMapOf, latticeOf } from './grid.ts';
import { completeMethod, PARTS, type PartId } from './method.ts';
import {
  statisticsSchema,
  type Body,
  type FaceCondition,
  type Method,
  type Scenario,
  type View,
} from './schema.ts';
import type { Surface } from './walls-and-inflow.ts';
import { withScaledRates } from './scalar-scaling.ts';
import type { Scalar } from './scalars.ts';
import { familyOf, type FamilySettings } from './families/index.ts';
import type { Sediment } from './sediment.ts';
import { scaledParticles } from './particles.ts';

export function withMethod(scenario: Scenario, change: Partial<Method>): Scenario {
  const changed = { ...scenario, method: { ...scenario.method, ...change } };
  return { ...changed, method: completeMethod(changed.method, latticeOf(changed)) };
}

export function withSetting(scenario: Scenario, part: PartId, key: string, value: Setting): Scenario {
  const { options = [] } = entryOf(PARTS, part);
  return withMethod(scenario, { [part]: changedSettings(options, scenario.method[part], key, value) });
}

export function withView(scenario: Scenario, change: Partial<View>): Scenario {
  return { ...scenario, view: { ...scenario.view, ...change } };
}

/** Undefined turns the running means off. */
export function withStatistics(
  { statistics, ...rest }: Scenario,
  change: Partial<Scenario['statistics']>,
): Scenario {
  return change ? { ...rest, statistics: statisticsSchema.parse({ ...statistics, ...change }) } : rest;
}

/** Periodic faces come in pairs, so the face across may change too. */
export function withFace(scenario: Scenario, face: Face, condition: FaceCondition): Scenario {
  const other = oppositeFace(face);
  const across = conditionOn(scenario, other);
  const unpaired: FaceCondition =
    condition.kind === 'inlet' ? defaultCondition(scenario, 'outlet') : defaultCondition(scenario, 'wall');
  const partner =
    condition.kind === 'periodic'
      ? { kind: 'periodic', sponge: across.sponge }
      : across.kind === 'periodic'
        ? unpaired
        : across;
  const faces = { ...scenario.faces, [faceName(face)]: condition, [faceName(other)]: partner };
  const { particles } = scenario;
  const isFeedCut = particles && !Object.values(faces).some((each) => each?.kind === 'inlet');
  return { ...scenario, faces, ...(isFeedCut && { particles: { ...particles, feed: 0 } }) };
}

export function defaultCondition(scenario: Scenario, kind: FaceCondition['kind']): FaceCondition {
  if (kind === 'inlet') return { kind, speed: scenario.reference.speed, profile: 'uniform', sponge: 0 };
  return kind === 'outlet'
    ? { kind, rule: 'non-reflecting', anchored: true, sponge: 0 }
    : { kind, sponge: 0 };
}

/** "plate", "plate 2", "plate 3", … */
export function freshId(taken: readonly { readonly id: string }[], name: string): string {
  const stem = name.replace(/ \d+$/, '').slice(0, 90);
  const ids = new Set(taken.map(({ id }) => id));
  let id = stem;
  for (let number = 2; ids.has(id); number++) id = `${stem} ${number}`;
  return id;
}

export function newBody(scenario: Scenario, name: string, shape: Shape): Body {
  return { id: freshId(scenario.bodies, name), shape, cuts: [], spin: 0 };
}

/** Replaces the item with the same id, or else adds it. */
export function upsert<Item extends { readonly id: string }>(items: readonly Item[], item: Item): Item[] {
  return items.some(({ id }) => id === item.id)
    ? items.map((other) => (other.id === item.id ? item : other))
    : [...items, item];
}

export function withBody(scenario: Scenario, body: Body): Scenario {
  return { ...scenario, bodies: upsert(scenario.bodies, body) };
}

export function without(scenario: Scenario, list: 'bodies' | 'probes' | 'lines', id: string): Scenario {
  return { ...scenario, [list]: scenario[list].filter((item) => item.id !== id) };
}

/** The copy lies beside the original, on the side with more room. */
export function duplicateOf(scenario: Scenario, body: Body): Body {
  const { low, high } = boundsOf(body.shape);
  const height = scenario.domain.size[1]!;
  const shift = Math.min(high[1]! - low[1]! + 0.08 * height, 0.3 * height);
  const move = [0, centerOf(body.shape)[1]! > height / 2 ? -shift : shift];
  return { ...transformSolid(body, { move }), id: freshId(scenario.bodies, body.id) };
}

/** Cuts a shape out of the bodies that it touches, and drops those of which nothing is left. A cut body cannot spin, and a mesh cannot be cut. */
export function erase(scenario: Scenario, cut: Shape): Scenario {
  const precision = gridMapOf(scenario).spacing / 4;
  const eraser = distanceToShape(cut);
  const bodies = scenario.bodies.flatMap((body) => {
    if (body.shape.kind === 'mesh') return [body];
    const [field, { low, high }] = [distanceToSolid(body), boundsOf(body.shape)];
    // A planar shape in a 3D domain is bounded by the domain's depth.
    const depth = scenario.domain.size.slice(low.length);
    const bounds = { low: [...low, ...depth.map(() => 0)], high: [...high, ...depth] };
    if (!overlaps(field, eraser, bounds, precision)) return [body];
    return covers(eraser, field, bounds, precision) ? [] : [{ ...body, cuts: [...body.cuts, cut], spin: 0 }];
  });
  return { ...scenario, bodies };
}

/** The same scene with every length and every speed multiplied. The fluid stays, so the Reynolds number changes. */
export function rescaled(original: Scenario, lengthFactor: number, speedFactor: number): Scenario {
  const scenario = withScaledRates(original, 1 / lengthFactor);
  const times =
    (factor: number) =>
    (value: number): number =>
      Number((value * factor).toPrecision(12));
  const [length, speed] = [times(lengthFactor), times(speedFactor)];
  const { domain, fluid, reference, faces, method, compare, refinement } = scenario;
  const size = domain.size.map(length);
  const place = (point: Point): number[] => point.map(length);

  const scaleSurface = ({ surface }: { readonly surface?: Surface }): { surface: Surface } | undefined =>
    surface && 'stress' in surface
      ? { surface: { ...surface, stress: speed(speed(surface.stress)) } }
      : undefined;
  const scaleFace = (face: FaceCondition): FaceCondition => ({
    ...face,
    sponge: length(face.sponge),
    ...(face.kind === 'inlet' && { speed: speed(face.speed), span: face.span?.map(length) }),
    ...(face.kind === 'inlet' && face.thickness && { thickness: length(face.thickness) }),
    ...(face.kind === 'inlet' &&
      face.turbulence?.kind === 'eddies' && {
        turbulence: { ...face.turbulence, size: length(face.turbulence.size) },
      }),
    ...(face.kind === 'wall' && scaleSurface(face)),
    ...(face.kind === 'wall' && face.velocity && { velocity: face.velocity.map(speed) }),
  });
  const scaleRamp = (old: Method): Method => ({
    ...old,
    rampTime: times(lengthFactor / speedFactor)(old.rampTime),
    ...(old.period && { period: times(lengthFactor / speedFactor)(old.period) }),
  });
  const scaleRegion = <Region extends { readonly shape: Shape }>(region: Region): Region => ({
    ...region,
    shape: transformSolid({ shape: region.shape, cuts: [] }, { pivot: [0, 0, 0], scale: lengthFactor }).shape,
  });
  const scaleScalar = (scalar: Scalar): Scalar => ({
    ...scalar,
    buoyancy: scalar.buoyancy?.map(times(speedFactor ** 2 / lengthFactor)),
    gate: scalar.gate && length(scalar.gate),
    initial: {
      ...scalar.initial,
      gradient: scalar.initial.gradient?.map(times(1 / lengthFactor)),
      regions: scalar.initial.regions.map(scaleRegion),
    },
  });
  const scaleFamily = (settings: FamilySettings): FamilySettings =>
    familyOf(scenario)!.rescaled(
      {
        ...settings,
        regions: settings.regions.map((region) => ({
          ...scaleRegion(region),
          ...('velocity' in region && region.velocity && { velocity: region.velocity.map(speed) }),
        })),
      } as FamilySettings,
      length,
      speed,
    );
  // The grains stay, like the fluid.
  const scaleSediment = ({ plume, criticalStress, settlingSpeed, ...sediment }: Sediment): Sediment => ({
    ...sediment,
    depth: length(sediment.depth),
    apron: length(sediment.apron),
    regions: sediment.regions.map(scaleRegion),
    from: times(lengthFactor / speedFactor)(sediment.from),
    plume: plume && { center: place(plume.center), width: length(plume.width) },
    criticalStress: criticalStress && speed(speed(criticalStress)),
    settlingSpeed: settlingSpeed && speed(settlingSpeed),
  });
  const initial = { ...scenario.initial };
  if ('speed' in initial) initial.speed = speed(initial.speed);
  if ('frictionSpeed' in initial) initial.frictionSpeed = speed(initial.frictionSpeed);
  if ('drift' in initial) initial.drift = speed(initial.drift);
  if ('origin' in initial) initial.origin = place(initial.origin);
  if (initial.kind === 'jet') initial.radius = length(initial.radius);
  if (initial.kind === 'uniform') initial.velocity = initial.velocity.map(speed);
  if (initial.kind === 'sound-pulse')
    [initial.position, initial.width] = [length(initial.position), length(initial.width)];
  if (initial.kind === 'pressure-pulse')
    [initial.center, initial.width] = [place(initial.center), length(initial.width)];
  if (initial.kind === 'dipole') {
    [initial.center, initial.radius] = [place(initial.center), length(initial.radius)];
    initial.vorticity = times(speedFactor / lengthFactor)(initial.vorticity);
  }
  if ('vortex' in initial && initial.vortex) {
    initial.vortex = {
      center: place(initial.vortex.center),
      radius: length(initial.vortex.radius),
      speed: speed(initial.vortex.speed),
    };
  }

  return {
    ...scenario,
    domain: { ...domain, size },
    fluid: { ...fluid, acceleration: fluid.acceleration?.map(times(speedFactor ** 2 / lengthFactor)) },
    reference: {
      length: length(reference.length),
      speed: speed(reference.speed),
      area: reference.area && length(length(reference.area)),
    },
    faces: Object.fromEntries(
      Object.entries(faces).map(([name, face]) => [name, face && scaleFace(face)]),
    ) as Scenario['faces'],
    bodies: scenario.bodies.map((body) => ({
      ...transformSolid(body, { pivot: [0, 0, 0], scale: lengthFactor }),
      ...scaleSurface(body),
      spin: tidy((body.spin * speedFactor) / lengthFactor),
    })),
    probes: scenario.probes.map(({ id, at }) => ({ id, at: place(at) })),
    lines: scenario.lines.map(({ id, from, to }) => ({ id, from: place(from), to: place(to) })),
    initial,
    ...(refinement && { refinement: { ...refinement, regions: refinement.regions.map(scaleRegion) } }),
    ...(scenario.family && { family: scaleFamily(scenario.family) }),
    ...(scenario.scalars && { scalars: scenario.scalars.map(scaleScalar) }),
    ...(scenario.sediment && { sediment: scaleSediment(scenario.sediment) }),
    ...(scenario.particles && { particles: scaledParticles(scenario.particles, lengthFactor, speedFactor) }),
    ...(scenario.statistics && {
      statistics: {
        ...scenario.statistics,
        from: times(lengthFactor / speedFactor)(scenario.statistics.from),
      },
    }),
    method: scaleRamp(method),
    ...(compare && { compare: { ...compare, method: scaleRamp(compare.method) } }),
  };
}
