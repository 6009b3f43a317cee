import { sandblast } from './sandblast/scene.ts';
import type { Scene } from './scene.ts';
import { segreSilberberg } from './segre-silberberg/scene.ts';
import { settlingDiscs } from './settling-discs/scene.ts';

/** The scenes with resolved particles. */
export const PARTICLE_SCENES: readonly Scene[] = [settlingDiscs, segreSilberberg, sandblast];
