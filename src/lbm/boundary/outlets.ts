// An outlet makes up the populations that would enter the last cell N from outside. No such rule fixes the pressure,
// so each also takes away a share of the excess density, unless the face is left unanchored.
import type { KernelBuilder } from '../../kernel/builder.ts';
import { add, div, mul, type Real } from '../../kernel/real.ts';
import type { RegistryEntry } from '../registry.ts';

export interface OutletRule<Id extends string = string> extends RegistryEntry<Id> {
  /**
   * What is drawn to zero: each cell's excess density; the face's mean, which leaves the low pressure in a vortex alone;
   * or the sound wave that enters through the face, which leaves outgoing sound alone as well.
   */
  readonly anchors: 'each cell' | 'mean' | 'entering wave';
  /** What to keep of the previous step's f_i(N) and f_i(N − 1). */
  remember?(last: Real, inner: Real): Real;
  /** f_i(N), from the new f_i(N − 1). */
  extend(inner: Real, remembered: Real, k: KernelBuilder): Real;
}

export const SOUND_SPEED = Math.sqrt(1 / 3);

const pressure: OutletRule<'pressure'> = {
  id: 'pressure',
  label: 'Fixed pressure',
  sentence: 'Holds the pressure at zero on the face: exact for steady channel flow, but it echoes sound.',
  source: 'After Guo, Zheng and Shi (2002)',
  anchors: 'each cell',
  extend: (inner) => inner,
};

const copy: OutletRule<'copy'> = {
  id: 'copy',
  label: 'Copy',
  sentence: 'Copies from the neighbour inside: simple, but it disturbs vortices and echoes some sound.',
  source: 'Geier et al. (2015), Eq. F.1',
  anchors: 'mean',
  extend: (inner) => inner,
};

const nonReflecting: OutletRule<'non-reflecting'> = {
  id: 'non-reflecting',
  label: 'Non-reflecting',
  sentence: 'Carries populations outwards at the speed of sound, so that pressure waves leave.',
  source: 'Geier et al. (2015), Eq. F.2',
  anchors: 'entering wave',
  remember: (last, inner) => add(mul(SOUND_SPEED, inner), mul(1 - SOUND_SPEED, last)),
  extend: (_inner, remembered) => remembered,
};

const convective: OutletRule<'convective'> = {
  id: 'convective',
  label: 'Convective',
  sentence: 'Carries populations outwards at the reference speed, so that vortices leave undisturbed.',
  source: 'Premnath, Pattison and Banerjee (2013), Eq. 14',
  anchors: 'mean',
  remember: (last) => last,
  extend: (inner, remembered, k) =>
    div(add(remembered, mul(k.parameter('speed'), inner)), add(1, k.parameter('speed'))),
};

export const OUTLET_RULES = [nonReflecting, pressure, convective, copy] as const;
