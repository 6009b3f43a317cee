// Shear walls, turbulent inlets and sand are kept out of the page's first download.
import { facesWith, surfacesOf } from '../../scenario/grid.ts';
import type { Plan } from '../plan.ts';

type TurbulentCode = typeof import('./turbulent.ts');

type SandCode = typeof import('../sediment/starting-bed.ts');

let loaded: TurbulentCode | undefined;
let loadedSand: SandCode | undefined;

function isNeeded({ scenario }: Plan): boolean {
  const inlets = facesWith(scenario, (face) => face.kind === 'inlet' && face.turbulence !== undefined);
  return inlets.length + surfacesOf(scenario).length > 0;
}

/** Must have ended before a plan's boundaries are built. */
export async function loadBoundaryCode(plan: Plan): Promise<void> {
  if (isNeeded(plan)) loaded ??= await import('./turbulent.ts');
  if (plan.scenario.sediment) loadedSand ??= await import('../sediment/starting-bed.ts');
}

/** Undefined for a plan that has no use for it. */
export function turbulentCode(plan: Plan): TurbulentCode | undefined {
  if (!isNeeded(plan)) return undefined;
  if (!loaded) throw new Error('The code of shear walls and turbulent inlets has not been loaded.');
  return loaded;
}

export function sandCode({ scenario }: Plan): SandCode | undefined {
  if (!scenario.sediment) return undefined;
  if (!loadedSand) throw new Error('The code of sand has not been loaded.');
  return loadedSand;
}
