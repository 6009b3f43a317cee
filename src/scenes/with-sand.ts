import { pipelineScour } from './pipeline-scour/scene.ts';
import type { Scene } from './scene.ts';
import { seabedObject } from './seabed-object/scene.ts';
import { swirlInjector } from './swirl-injector/scene.ts';

export const SAND_SCENES: readonly Scene[] = [pipelineScour, seabedObject, swirlInjector];
