// From one family to another, keeping the domain, the bodies and the instruments.
import { withMethod } from '../edits.ts';
import { gridMapOf } from '../grid.ts';
import { methodSchema } from '../method.ts';
import { withOfferedField } from '../offered-fields.ts';
import type { FaceCondition, Scenario } from '../schema.ts';
import { spaceOf, type SurfaceField } from '../space-view.ts';
import { defaultMethodOf, familyOf, familySchema, type FamilySettings } from './index.ts';

function withDefaultMethod(scenario: Scenario, latticeSpeed: number, surface?: SurfaceField): Scenario {
  const [family, { view, domain }] = [familyOf(scenario), scenario];
  const space = domain.size.length === 3 ? { ...spaceOf(view), surface, level: undefined } : view.space;
  const method = methodSchema.parse({ ...(family && defaultMethodOf(family)), latticeSpeed });
  return withOfferedField(
    withMethod(
      {
        ...scenario,
        method,
        compare: undefined,
        view: { ...view, space, plot: undefined, field: family?.field ?? view.field },
      },
      {},
    ),
  );
}

export function withOneFluid(scenario: Scenario): Scenario {
  return withDefaultMethod({ ...scenario, family: undefined }, scenario.method.latticeSpeed);
}

/** Open faces become walls, and all else that no family can take is left out. */
export function withFamily(scenario: Scenario, settings: unknown, latticeSpeed: number): Scenario {
  const family: FamilySettings = familySchema.parse(settings);
  const still = ({ kind }: FaceCondition): FaceCondition => ({
    kind: kind === 'periodic' || kind === 'slip' ? kind : 'wall',
    sponge: 0,
  });
  const { version, title, notes, domain, fluid, reference, faces, bodies, probes, lines, method, view } =
    scenario;
  const closed: Scenario = {
    ...{ version, title, notes, domain, fluid, reference, probes, lines, method, view, family },
    faces: Object.fromEntries(
      Object.entries(faces).map(([name, face]) => [name, face && still(face)]),
    ) as Scenario['faces'],
    bodies: bodies.map(({ id, shape, cuts }) => ({ id, shape, cuts, spin: 0 })),
    initial: { kind: 'rest' },
  };
  return withDefaultMethod(closed, latticeSpeed, familyOf(closed)!.field === 'phase' ? 'phase' : undefined);
}

/** For the numbers of a first flow, which people read. */
export const short = (value: number): number => Number(value.toPrecision(4));

const BUBBLE = { shareOfSide: 0.3, leastCells: 16, reynolds: 35, eotvos: 10, latticeSpeed: 0.02 } as const;

/** One bubble low in the domain, under the gravity that makes √(gD) the reference speed. */
export function withRisingBubble(scenario: Scenario): Scenario {
  const { domain, fluid, reference } = scenario;
  const diameter = short(
    Math.max(BUBBLE.shareOfSide * Math.min(...domain.size), BUBBLE.leastCells * gridMapOf(scenario).spacing),
  );
  const center = domain.size.map((length, axis) => short(length * (axis === 1 ? 0.25 : 0.5)));
  const scene: Scenario = {
    ...scenario,
    reference: { length: diameter, speed: reference.speed },
    fluid: {
      density: fluid.density,
      viscosity: (reference.speed * diameter) / BUBBLE.reynolds,
      acceleration: center.map((_, axis) => (axis === 1 ? -(reference.speed ** 2) / diameter : 0)),
    },
  };
  const family = {
    kind: 'allen-cahn',
    densityRatio: 10,
    viscosityRatio: 10,
    mobility: 0.08,
    surfaceTension: (fluid.density * reference.speed ** 2 * diameter) / BUBBLE.eotvos,
    regions: [{ shape: { kind: center.length === 2 ? 'circle' : 'sphere', center, radius: diameter / 2 } }],
  };
  return withFamily(scene, family, BUBBLE.latticeSpeed);
}
