import { bubbleSwarm } from './bubble-swarm/scene.ts';
import { laplaceLaw } from './laplace-law/scene.ts';
import { rayleighTaylor } from './rayleigh-taylor/scene.ts';
import { risingBubble } from './rising-bubble/scene.ts';
import type { Scene } from './scene.ts';

/** The scenes of the phase field. */
export const PHASE_FIELD_SCENES: readonly Scene[] = [bubbleSwarm, risingBubble, rayleighTaylor, laplaceLaw];
