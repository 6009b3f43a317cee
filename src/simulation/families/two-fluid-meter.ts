// The bubbles or drops, taken as one body: the fluid that is not the background. The quantities are those of Hysing et al. (2009).
import * as int from '../../kernel/integer.ts';
import { add, clamp, div, max, mix, mul, sub, type Real } from '../../kernel/real.ts';
import { magnitude } from '../../lbm/differences.ts';
import { phaseDifferences } from '../../lbm/families/phase-stencil.ts';
import type { Site } from '../../lbm/site.ts';
import { dimensionOf } from '../../scenario/grid.ts';
import type { Meter } from './code.ts';

/** Shares this close to 0 or 1 count as bulk, whose ripples would otherwise add to the outline. */
const BULK = 0.02;
/** In cells. Less than this is no bubble. */
const LEAST_VOLUME = 0.5;

function dispersedShare(site: Site): Real {
  const { field } = site.layout.physics!.cell(site);
  return mix(field, sub(1, field), site.k.parameter('backgroundField'));
}

export const TWO_FLUID_METER: Meter = {
  quantities(scenario) {
    const isFlat = dimensionOf(scenario) === 2;
    const unit = isFlat ? 'm²' : 'm³';
    return [
      { id: 'riseSpeed', label: 'Rise speed', unit: 'm/s' },
      { id: 'centroid', label: 'Height of the centroid', unit: 'm' },
      { id: 'circularity', label: isFlat ? 'Circularity' : 'Sphericity', unit: '' },
      { id: 'volume', label: 'Volume', unit },
      { id: 'backgroundVolume', label: 'Volume of the rest', unit },
    ];
  },
  termCount: 6,
  terms(site) {
    const share = dispersedShare(site);
    const slope = magnitude(
      phaseDifferences(site, (_, direction) =>
        clamp(mul(1 / (1 - 2 * BULK), sub(dispersedShare(site.beside(direction)), BULK)), 0, 1),
      ).gradient,
    );
    // How much of the cell lies within the contour of one half.
    const inside = clamp(add(0.5, div(sub(share, 0.5), max(slope, 1e-6))), 0, 1);
    const rise = site.layout.physics!.cell(site).velocity[1]!;
    return [
      share,
      sub(1, share),
      inside,
      mul(inside, int.toReal(site.position[1]!)),
      mul(inside, rise),
      slope,
    ];
  },
  interpret([volume = 0, rest = 0, inside = 0, height = 0, rise = 0, outline = 0], { units, map }) {
    const dimension = map.grid.size.length;
    const ofBall = dimension === 2 ? Math.sqrt(4 * Math.PI * inside) : Math.cbrt(36 * Math.PI * inside ** 2);
    const exists = inside > LEAST_VOLUME;
    return {
      riseSpeed: exists ? (rise / inside) * units.speed : null,
      centroid: exists ? (height / inside + map.offset) * units.length : null,
      circularity: exists && outline > 0 ? ofBall / outline : null,
      volume: volume * units.length ** dimension,
      backgroundVolume: rest * units.length ** dimension,
    };
  },
};
