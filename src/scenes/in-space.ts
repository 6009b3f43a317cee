import { car } from './car/scene.ts';
import { cubicCavity } from './cubic-cavity/scene.ts';
import { roundJet } from './round-jet/scene.ts';
import type { Scene } from './scene.ts';
import { sphere } from './sphere/scene.ts';
import { taylorGreenVortex } from './taylor-green-vortex/scene.ts';
import { wingTip } from './wing-tip/scene.ts';

/** The three-dimensional scenes. */
export const SPACE_SCENES: readonly Scene[] = [
  sphere,
  wingTip,
  car,
  cubicCavity,
  taylorGreenVortex,
  roundJet,
];
