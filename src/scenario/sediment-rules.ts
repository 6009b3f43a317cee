// What sediment needs of the rest of the scenario.
import type { Refusal } from '../lbm/options.ts';
import { surfacesOf } from './grid.ts';
import { isRefined } from './refinement.ts';
import { regionProblems } from './scalar-rules.ts';
import type { Scenario } from './schema.ts';
import { grainOf } from './sediment.ts';
import { unitsOf } from './units.ts';

/** Those that know walls from the mask alone, and give each link two slots of its own. */
export const PATTERNS_FOR_SAND = [
  'pull',
  'push',
  'two-step',
  'aa',
  'esoteric-twist',
  'esoteric-pull',
  'esoteric-push',
];

/** In cells a step. With the flow's own speed it must stay under 1/4, or an equilibrium turns negative. */
const FASTEST_SETTLING = 0.15;

export function* sedimentFits(scenario: Scenario): Iterable<string> {
  const { sediment, domain, fluid, faces } = scenario;
  if (!sediment) return;
  const { depth, grainDensity, regions, plume, toppling } = sediment;
  for (const problem of regionProblems(regions, domain.size.length)) yield `sediment.regions${problem}`;
  if (plume && plume.center.length > domain.size.length)
    yield 'sediment.plume.center is 3D, but the domain is 2D.';
  if (depth >= domain.size[1]!) yield `sediment.depth is ${depth}; it must be less than the domain’s height.`;
  if (toppling && faces.yMin.kind === 'periodic')
    yield 'sediment.toppling needs a floor, but faces.yMin is periodic.';
  if (grainDensity <= fluid.density)
    return yield `sediment.grainDensity is ${grainDensity}; to sink, it must be more than the fluid’s.`;
  const settling = grainOf(fluid, sediment).settlingSpeed / unitsOf(scenario).speed;
  if (settling > FASTEST_SETTLING)
    yield `The sediment would sink ${settling.toPrecision(2)} cells a step; the limit is ${FASTEST_SETTLING}. Use finer grains, or a lower lattice speed.`;
}

export function* sedimentRefusals(scenario: Scenario): Iterable<Refusal> {
  const { sediment, scalars, method } = scenario;
  if (!sediment) return;
  const refuse = (what: string, remedy?: Refusal['remedy']): Refusal => ({
    reason: `Sand moves the walls in each step, which ${what} cannot follow.`,
    remedy,
  });
  if (isRefined(scenario)) yield refuse('the levels of a refined grid');
  if (scenario.family) yield refuse('the equations of other families');
  if (scalars) yield refuse('the wall conditions of scalars');
  if (surfacesOf(scenario).length > 0) yield refuse('shear walls and the wall model');
  if (method.subgrid === 'van-driest') yield refuse('van Driest’s distances', { subgrid: 'smagorinsky' });
  if (method.faces !== 'half-way') yield refuse(`${method.faces} faces`, { faces: 'half-way' });
  if (!PATTERNS_FOR_SAND.includes(method.streaming))
    yield refuse(`the ${method.streaming} pattern`, { streaming: 'pull' });
  if (method.precision !== 'f32')
    yield {
      reason: 'Sixteen bits are too few for the stress that moves sand.',
      remedy: { precision: 'f32' },
    };
}
