import { collidingDrops } from './colliding-drops/scene.ts';
import { damBreak } from './dam-break/scene.ts';
import { oscillatingDrop } from './oscillating-drop/scene.ts';
import type { Scene } from './scene.ts';

export const DROP_AND_WAVE_SCENES: readonly Scene[] = [collidingDrops, oscillatingDrop, damBreak];
