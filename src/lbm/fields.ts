// The quantities that can be drawn or exported, in lattice units.
import { add, mul, type Real } from '../kernel/real.ts';
import { derivative, FLOW, magnitude, storedVelocity, vorticityAt } from './differences.ts';
import { fluidAt } from './dynamics.ts';
import { range } from './lattice.ts';
import type { RegistryEntry } from './registry.ts';
import { knudsenSensor } from './sensors/knudsen.ts';
import type { Site } from './site.ts';
import type { Viscous } from './turbulence/cell-strain.ts';
import { TURBULENCE_FIELDS } from './turbulence/fields.ts';
import { SCALAR_FIELDS } from './scalar/fields.ts';
import { FAMILY_FIELDS } from './families/fields.ts';
import { SEDIMENT_FIELDS } from './sediment/fields.ts';
import { meansAt } from './turbulence/means.ts';

export { FLOW, storedVelocity };

export type FieldDimension =
  | 'length'
  | 'speed'
  | 'squared speed'
  | 'rate'
  | 'squared rate'
  | 'per length'
  | 'pressure'
  | 'viscosity'
  | 'knudsen'
  | 'number';
export type FieldNeed =
  | 'subgrid'
  | 'statistics'
  | 'turbulence'
  | 'scalar'
  | 'second scalar'
  | 'two fluids'
  | 'shallow water'
  | 'one density'
  | 'sediment';

export interface FieldDefinition<Id extends string = string> extends RegistryEntry<Id> {
  readonly dimension: FieldDimension;
  /** What a scenario must have for it to exist. With `statistics`, `loadKept` reads the running means. */
  readonly needs?: FieldNeed;
  readonly alsoNeeds?: FieldNeed;
  /** It may read the site's populations and scalars, and `FLOW` anywhere. */
  value(site: Site, viscous: Viscous): Real;
}

const velocity: FieldDefinition<'velocity'> = {
  id: 'velocity',
  label: 'Velocity',
  sentence: 'How fast the fluid moves.',
  source: 'The first moment of the populations',
  dimension: 'speed',
  value: (site) => magnitude(storedVelocity(site)),
};

const vorticity: FieldDefinition<'vorticity'> = {
  id: 'vorticity',
  label: 'Vorticity',
  sentence: 'How fast the fluid spins: positive is anticlockwise.',
  source: 'Central differences of the velocity',
  dimension: 'rate',
  value: vorticityAt,
};

const pressure: FieldDefinition<'pressure'> = {
  id: 'pressure',
  label: 'Pressure',
  sentence: 'The pressure above that of the fluid at rest.',
  source: 'The zeroth moment of the populations',
  dimension: 'pressure',
  value: (site) => mul(1 / 3, site.k.load(FLOW, site.slot(0))),
};

const knudsen: FieldDefinition<'knudsen'> = {
  id: 'knudsen',
  label: 'Refinement sensor',
  sentence: 'Where the grid is too coarse: every doubling above 1 asks for a grid twice as fine.',
  source: 'Thorimbert et al. (2022)',
  dimension: 'knudsen',
  needs: 'one density',
  value: (site, { model }) => knudsenSensor(fluidAt(site, model), site.arrivals()),
};

const q: FieldDefinition<'q'> = {
  id: 'q',
  label: 'Q criterion',
  sentence: 'Positive where the fluid turns more than it is stretched: in the core of a vortex.',
  source: 'Hunt, Wray and Moin (1988)',
  dimension: 'squared rate',
  // Half the squared rotation rate less half the squared strain rate is −tr(∇u ∇u)/2.
  value(site) {
    const axes = range(site.layout.lattice.dimension);
    const gradient = axes.map((a) => axes.map((b) => derivative(site, a, b)));
    return mul(-0.5, add(...axes.flatMap((a) => axes.map((b) => mul(gradient[a]![b]!, gradient[b]![a]!)))));
  },
};

const backflow: FieldDefinition<'backflow'> = {
  id: 'backflow',
  label: 'Mean backflow',
  sentence: 'The running mean of the velocity along −x. Where it is positive, the flow recirculates.',
  source: '',
  dimension: 'speed',
  needs: 'statistics',
  value: (site) => mul(-1, meansAt(site).velocity[0]!),
};

const ALL = [
  velocity,
  vorticity,
  pressure,
  knudsen,
  q,
  ...FAMILY_FIELDS,
  ...SCALAR_FIELDS,
  ...TURBULENCE_FIELDS,
  backflow,
  ...SEDIMENT_FIELDS,
] as const;
export type FieldId = (typeof ALL)[number]['id'];
export const FIELDS: readonly [typeof velocity, ...FieldDefinition<FieldId>[]] = ALL;
