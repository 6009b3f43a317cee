// A turbulent boundary layer from four standing modes: one for the streaks at the wall, three for the outer layer.
// Premnath, Pattison and Banerjee (2013), Eqs. 12-13 and Table 1, after Sandham, Yao and Lawal (2003). In wall units.
import * as int from '../../../kernel/integer.ts';
import { hash, uniformFrom } from '../../../kernel/random.ts';
import { add, mul, sub } from '../../../kernel/real.ts';
import { faceName, type Face } from '../../face.ts';
import { range } from '../../lattice.ts';
import { gustParameter, type Gusts } from './gusts.ts';

const MODES = [
  { streamwise: 15.2, normal: -7, period: 100, wavelength: 100, phase: 0, peak: 12 },
  { streamwise: 5.6, normal: -2.8, period: 32, wavelength: 133, phase: 0.1, peak: 49 },
  { streamwise: 5.6, normal: -2.8, period: 58, wavelength: 200, phase: 0.2, peak: 98 },
  { streamwise: 5.6, normal: -2.8, period: 109, wavelength: 400, phase: 0.3, peak: 147 },
] as const;

/** Nothing is disturbed further from the wall. */
export const MODES_TOP = 250;
const NOISE_BITS = 10;

/**
 * Each mode's velocity along the stream, away from the wall and across the span. The last leaves no divergence.
 * Wavelengths are rounded to divide the span.
 */
export function modeShapes(height: number, across: number, span: number): number[][] {
  return MODES.map(({ streamwise, normal, wavelength, phase, peak }, mode) => {
    if (height <= 0 || height > MODES_TOP) return [0, 0, 0];
    const envelope = (z: number): number => {
      const power = (z / peak) ** (mode === 0 ? 1 - (1 + Math.tanh(10 * (z - peak))) / 6 : 1);
      return power * Math.exp(-power);
    };
    const normalEnvelope = (z: number): number => envelope(z) ** (mode === 0 ? 1 : 2);
    const step = 1e-5 * height;
    const slope = (normalEnvelope(height + step) - normalEnvelope(height - step)) / (2 * step);
    const wavenumber = (2 * Math.PI * Math.max(1, Math.round(span / wavelength))) / span;
    const angle = wavenumber * across + phase;
    return [
      streamwise * Math.cos(angle) * envelope(height),
      normal * Math.cos(angle) * normalEnvelope(height),
      (-normal * Math.sin(angle) * slope) / wavenumber,
    ];
  });
}

export function modeSwings(time: number): number[] {
  return MODES.map(({ period }) => Math.sin((2 * Math.PI * time) / period));
}

/** A record is the rms of the cell's noise, its key for that, and then each mode's velocity. `tick` keys the step. */
export function fourModes(face: Face): Gusts {
  return {
    key: `four modes ${faceName(face)}`,
    width: 2 + 3 * MODES.length,
    velocity(k, [noise = 0, key = 0, ...shapes]) {
      const bits = hash(k.intParameter(gustParameter(face, 'tick')), int.round(key));
      return range(3).map((axis) =>
        add(
          mul(Math.sqrt(12), noise, sub(uniformFrom(bits, NOISE_BITS * axis, NOISE_BITS), 0.5)),
          ...MODES.map((_, mode) =>
            mul(shapes[3 * mode + axis]!, k.parameter(gustParameter(face, `swing${mode}`))),
          ),
        ),
      );
    },
  };
}
