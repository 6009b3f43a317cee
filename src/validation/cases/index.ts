import type { BackendInfo } from '../../backend/backend.ts';
import type { ValidationCase } from '../case.ts';
import { BODY_FORCES } from './body-forces.ts';
import { CAVITIES } from './cavity.ts';
import { COLOUR_GRADIENT_MASS } from './colour-gradient-mass.ts';
import { CONVECTION } from './convection.ts';
import { COUPLINGS } from './coupling.ts';
import { CURVED_WALLS } from './curved-walls.ts';
import { DAM_BREAKS } from './dam-break.ts';
import { DIPOLES } from './dipole.ts';
import { DROP_REBOUND } from './drop-rebound.ts';
import { EQUIVALENCE } from './equivalence.ts';
import { EXACT_FLOWS } from './exact-flows.ts';
import { FUSED_AND_PLAIN } from './fused-and-plain.ts';
import { GENERATED_CODE } from './generated-code.ts';
import { GRAINS } from './grains.ts';
import { GRAVITY_CURRENTS } from './gravity-currents.ts';
import { INFLOWS } from './inflows.ts';
import { LAYERED_CHANNEL } from './layered-channel.ts';
import { MESHES } from './meshes.ts';
import { MOMENT_STORAGE } from './moment-storage.ts';
import { MOVING_WALLS } from './moving-walls.ts';
import { NODE_FACES } from './node-faces.ts';
import { OUTLETS } from './outlets.ts';
import { PATTERN_FLOWS } from './pattern-flows.ts';
import { PHASE_FIELD_MASS } from './phase-field-mass.ts';
import { POROUS_MEDIA } from './porous-media.ts';
import { RAYLEIGH_TAYLOR } from './rayleigh-taylor.ts';
import { REFINED_FLOWS } from './refined-flows.ts';
import { RISING_BUBBLES } from './rising-bubbles.ts';
import { SAND_BED } from './sand-bed.ts';
import { SAND_BUDGETS } from './sand-budget.ts';
import { SAND_SCOUR } from './sand-scour.ts';
import { SAND_TOPPLING } from './sand-toppling.ts';
import { SCALAR_SCHEME_CASES } from './scalar-schemes.ts';
import { SENSOR_CAVITIES } from './sensor-cavities.ts';
import { SENSOR_CASES } from './sensors.ts';
import { SHEAR_WALLS } from './shear-walls.ts';
import { SINGLE_DROPS } from './single-drops.ts';
import { SPACE_FLOWS } from './space-flows.ts';
import { STABILITY } from './stability.ts';
import { STATIC_BUBBLES } from './static-bubbles.ts';
import { SUBGRID_CHANNEL } from './subgrid-channel.ts';
import { SUBGRID_COLLISION } from './subgrid-collision.ts';
import { LINEAR_FIELDS } from './subgrid-dynamic.ts';
import { SUBGRID_FLOWS } from './subgrid-flows.ts';
import { SUBGRID_LEVELS } from './subgrid-levels.ts';
import { SUSPENDED_PARTICLES } from './suspended-particles.ts';
import { SUSPENDED_SAND } from './suspended-sand.ts';
import { SWIRL_INJECTOR } from './swirl-injector.ts';
import { TAYLOR_COUETTE } from './taylor-couette.ts';
import { TMS_WALLS } from './tms-walls.ts';
import { TOWED_CYLINDER } from './towed-cylinder.ts';
import { VISCOSITIES } from './viscosity.ts';
import { WALL_MODEL } from './wall-model.ts';
import { WARM_STARTS } from './warm-start.ts';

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
  ...SENSOR_CAVITIES,
  ...COUPLINGS,
  ...DIPOLES,
  ...REFINED_FLOWS,
  ...WARM_STARTS,
  SUBGRID_COLLISION,
  SUBGRID_CHANNEL,
  LINEAR_FIELDS,
  SUBGRID_LEVELS,
  ...SUBGRID_FLOWS,
  SHEAR_WALLS,
  ...WALL_MODEL,
  ...TAYLOR_COUETTE,
  ...INFLOWS,
  ...SCALAR_SCHEME_CASES,
  ...CONVECTION,
  ...POROUS_MEDIA,
  ...GRAVITY_CURRENTS,
  ...STATIC_BUBBLES,
  LAYERED_CHANNEL,
  FUSED_AND_PLAIN,
  PHASE_FIELD_MASS,
  ...RISING_BUBBLES,
  ...RAYLEIGH_TAYLOR,
  ...SINGLE_DROPS,
  DROP_REBOUND,
  COLOUR_GRADIENT_MASS,
  ...DAM_BREAKS,
  ...TMS_WALLS,
  ...SUSPENDED_SAND,
  ...SAND_BED,
  SAND_SCOUR,
  SAND_TOPPLING,
  ...SAND_BUDGETS,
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
