import { bgk } from './bgk.ts';
import { cumulant } from './cumulant.ts';
import { regularized } from './regularized.ts';
import { trt } from './trt.ts';

export const COLLISIONS = [bgk, trt, regularized, cumulant] as const;
