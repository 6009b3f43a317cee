import { adaptiveCavity } from './adaptive-cavity/scene.ts';
import { dipoleWall } from './dipole-wall/scene.ts';
import { followingMesh } from './following-mesh/scene.ts';
import { refinedSphere } from './refined-sphere/scene.ts';
import type { Scene } from './scene.ts';

/** The scenes with finer levels. */
export const REFINED_SCENES: readonly Scene[] = [followingMesh, dipoleWall, adaptiveCavity, refinedSphere];
