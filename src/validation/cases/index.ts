import type { BackendInfo } from '../../backend/backend.ts';
import type { ValidationCase } from '../case.ts';
import { BODY_FORCES } from './body-forces.ts';
import { CAVITIES } from './cavity.ts';
import { CONVECTION } from './convection.ts';
import { COUPLINGS } from './coupling.ts';
import { CURVED_WALLS } from './curved-walls.ts';
import { DIPOLES } from './dipole.ts';
import { EQUIVALENCE } from './equivalence.ts';
import { EXACT_FLOWS } from './exact-flows.ts';
import { GENERATED_CODE } from './generated-code.ts';
import { INFLOWS } from './inflows.ts';
import { MESHES } from './meshes.ts';
import { MOMENT_STORAGE } from './moment-storage.ts';
import { NODE_FACES } from './node-faces.ts';
import { OUTLETS } from './outlets.ts';
import { PATTERN_FLOWS } from './pattern-flows.ts';
import { REFINED_FLOWS } from './refined-flows.ts';
import { SCALAR_SCHEME_CASES } from './scalar-schemes.ts';
import { SENSOR_CASES } from './sensors.ts';
import { SHEAR_WALLS } from './shear-walls.ts';
import { SPACE_FLOWS } from './space-flows.ts';
import { STABILITY } from './stability.ts';
import { SUBGRID_EXACT } from './subgrid-exact.ts';
import { SUBGRID_FLOWS } from './subgrid-flows.ts';
import { VISCOSITIES } from './viscosity.ts';
import { GRAVITY_CURRENTS } from './gravity-currents.ts';
import { POROUS_MEDIA } from './porous-media.ts';
import { WARM_STARTS } from './warm-start.ts';
import { PHASE_FIELD_CASES } from './phase-field.ts';
import { RAYLEIGH_TAYLOR } from './rayleigh-taylor.ts';
import { RISING_BUBBLES } from './rising-bubbles.ts';
import { SAND_BED } from './sand-bed.ts';
import { SUSPENDED_SAND } from './suspended-sand.ts';
import { TMS_WALLS } from './tms-walls.ts';
import { COLOUR_GRADIENT_CASES } from './colour-gradient.ts';
import { DAM_BREAKS } from './dam-break.ts';
import { GRAINS } from './grains.ts';
import { MOVING_WALLS } from './moving-walls.ts';
import { SUSPENDED_PARTICLES } from './suspended-particles.ts';
import { SWIRL_INJECTOR } from './swirl-injector.ts';
import { TOWED_CYLINDER } from './towed-cylinder.ts';

/** The one list behind the command line, the tests and the page's Validation panel. */
export const CASES: readonly ValidationCase[] = [
  ...EXACT_FLOWS,
  ...CAVITIES,
  ...BODY_FORCES,
  ...CURVED_WALLS,
  ...NODE_FACES,
  ...OUTLETS,
  ...GENERATED_CODE,
  ...VISCOSITIES,
  ...STABILITY,
  ...EQUIVALENCE,
  ...PATTERN_FLOWS,
  ...MOMENT_STORAGE,
  ...SPACE_FLOWS,
  ...MESHES,
  ...SENSOR_CASES,
  ...COUPLINGS,
  ...DIPOLES,
  ...REFINED_FLOWS,
  ...WARM_STARTS,
  ...SUBGRID_EXACT,
  ...SUBGRID_FLOWS,
  ...SHEAR_WALLS,
  ...INFLOWS,
  ...SCALAR_SCHEME_CASES,
  ...CONVECTION,
  ...POROUS_MEDIA,
  ...GRAVITY_CURRENTS,
  ...PHASE_FIELD_CASES,
  ...RISING_BUBBLES,
  ...RAYLEIGH_TAYLOR,
  ...COLOUR_GRADIENT_CASES,
  ...DAM_BREAKS,
  ...TMS_WALLS,
  ...SUSPENDED_SAND,
  ...SAND_BED,
  TOWED_CYLINDER,
  ...SWIRL_INJECTOR,
  ...MOVING_WALLS,
  ...SUSPENDED_PARTICLES,
  ...GRAINS,
];

export const GROUPS: readonly string[] = [...new Set(CASES.map(({ group }) => group))];

export function runsOn({ needsWebGpu }: ValidationCase, backend: BackendInfo['id']): boolean {
  return !needsWebGpu || backend !== 'cpu';
}
