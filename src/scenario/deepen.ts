import type { Point } from '../geometry/shape.ts';
import { tidy } from '../geometry/transform.ts';
import { sideScenario, sidesOf } from './compare.ts';
import { withMethod } from './edits.ts';
import { isRefined, withRefinement } from './refinement.ts';
import { problemsOf } from './rules.ts';
import type { FaceCondition, Method, Scenario } from './schema.ts';
import { USUAL_SPACE_VIEW } from './space-view.ts';
import type { Scalar } from './scalars.ts';

/** About what a processor moves smoothly. */
const CELL_BUDGET = 300_000;
/** Depth, as a share of the shorter side. */
const DEPTH = 0.5;
const LEAST_CELLS = 4;

/**
 * The 3D scene that has a 2D one as every slice. Its bodies run through the depth, which is periodic, and its
 * coefficients refer to that depth, so they mean what they did.
 */
export function deepened(flat: Scenario): Scenario {
  const [width = 1, height = 1] = flat.domain.size;
  const wanted = DEPTH * Math.min(width, height);
  // A refined grid keeps one finer level, whose cells count, and needs whole tiles along periodic axes.
  const [budget, multiple] = isRefined(flat) ? [CELL_BUDGET / 8, LEAST_CELLS] : [CELL_BUDGET, 1];
  const cellsFor = (count: number): number => Math.max(multiple * Math.round(count / multiple), LEAST_CELLS);
  const coarsest = Math.cbrt((width * height * wanted) / budget);
  const across = Math.min(flat.domain.cells[0]!, cellsFor(width / coarsest));
  const spacing = width / across;
  const deep = cellsFor(wanted / spacing);
  const depth = tidy(deep * spacing);

  const level = (vector: Point): number[] => [...vector, 0];
  const midway = (point: Point): number[] => [...point, depth / 2];
  const faces = Object.entries(flat.faces).map(([name, face]): [string, FaceCondition | undefined] => [
    name,
    face?.kind === 'wall' && face.velocity
      ? { ...face, velocity: level(face.velocity) }
      : withDeepEddies(face),
  ]);
  const deepScalar = ({ buoyancy, initial: start, ...scalar }: Scalar): Scalar => ({
    ...scalar,
    buoyancy: buoyancy && level(buoyancy),
    initial: {
      ...start,
      gradient: start.gradient && level(start.gradient),
      wave: start.wave && { ...start.wave, periods: level(start.wave.periods) },
    },
  });
  const periodic = { kind: 'periodic', sponge: 0 } as const;
  const { fluid, reference, initial, view, family, particles } = flat;
  const scene: Scenario = {
    ...(isRefined(flat) ? withRefinement(flat, { levels: 2, blocks: undefined }) : flat),
    domain: {
      size: [width, height, depth],
      cells: [across, Math.max(Math.round(height / spacing), 1), deep],
    },
    fluid: { ...fluid, acceleration: fluid.acceleration && level(fluid.acceleration) },
    reference: { ...reference, area: tidy(reference.length * depth) },
    faces: { ...(Object.fromEntries(faces) as Scenario['faces']), zMin: periodic, zMax: periodic },
    probes: flat.probes.map(({ id, at }) => ({ id, at: midway(at) })),
    lines: flat.lines.map(({ id, from, to }) => ({ id, from: midway(from), to: midway(to) })),
    initial: initial.kind === 'uniform' ? { ...initial, velocity: level(initial.velocity) } : initial,
    ...(flat.scalars && { scalars: flat.scalars.map(deepScalar) }),
    ...(family && {
      family: {
        ...family,
        regions: family.regions.map((region) =>
          'velocity' in region && region.velocity ? { ...region, velocity: level(region.velocity) } : region,
        ),
      } as typeof family,
    }),
    ...(particles && {
      particles: {
        ...particles,
        diameter: Math.max(particles.diameter, tidy(LEAST_CELLS * spacing)),
        gravity: particles.gravity && level(particles.gravity),
        placed: particles.placed.map(({ at, velocity }) => ({
          at: midway(at),
          velocity: velocity && level(velocity),
        })),
      },
    }),
    view: {
      ...view,
      dye: false,
      arrows: false,
      vortices: false,
      space: { ...USUAL_SPACE_VIEW, slices: { z: 0 }, surface: family ? 'phase' : 'q' },
    },
  };
  const [method, rival] = sidesOf(scene).map((side) => methodInSpace(sideScenario(scene, side)));
  return { ...scene, method: method!, ...(rival && { compare: { method: rival } }) };
}

/** On D3Q27, where every model is at its most stable. A variant that only 2D has gives way to the usual one. */
function methodInSpace(scene: Scenario): Method {
  const candidates = [{}, { [scene.method.collision]: undefined }].map((options) =>
    withMethod(scene, { ...options, lattice: 'D3Q27' }),
  );
  // A scheme with one diffusivity holds less of it in 3D.
  if (scene.scalars) candidates.push(withMethod(candidates[1]!, { scalarScheme: 'central-moment' }));
  if (scene.family) candidates.unshift(withMethod(scene, { lattice: 'D3Q19' }));
  return (candidates.find((candidate) => problemsOf(candidate).length === 0) ?? candidates[1]!).method;
}

/** The third component is as strong as the second, and independent of both. */
function withDeepEddies(face: FaceCondition | undefined): FaceCondition | undefined {
  if (face?.kind !== 'inlet' || face.turbulence?.kind !== 'eddies' || !face.turbulence.stress) return face;
  const [xx = 1, xy = 0, yy = 1] = face.turbulence.stress;
  return { ...face, turbulence: { ...face.turbulence, stress: [xx, xy, 0, yy, 0, yy] } };
}
