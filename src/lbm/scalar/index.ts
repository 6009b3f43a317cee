import { centralScalar, withoutRest } from './adekanye.ts';
import { corrected, plainBgk, regularizedScalar } from './latt.ts';
import { xu } from './xu.ts';

export const SCALAR_SCHEMES = [
  xu,
  centralScalar,
  regularizedScalar,
  corrected,
  plainBgk,
  withoutRest,
] as const;
