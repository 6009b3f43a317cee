// A drop that swings between flat and tall, in a liquid of its own density and viscosity.
import type { FamilySample } from './readings.ts';

/** Miller and Scriven's period of the lowest mode: Montessori et al. (2023), Eqs. 16-18, without their misprints. */
export function millerScrivenPeriod(radius: number, tensionOverDensity: number, viscosity: number): number {
  const inviscid = Math.sqrt((24 * tensionOverDensity) / (5 * radius ** 3));
  const damping = (5 * Math.sqrt(viscosity)) / (2 * Math.SQRT2 * radius);
  return (2 * Math.PI) / (inviscid - (damping * Math.sqrt(inviscid)) / 2 + damping ** 2 / 4);
}

/** The times at which the drop was as wide as it was high. The first and the third are a period apart. */
export function roundMoments(samples: readonly FamilySample[]): number[] {
  const flatness = samples.map(({ readings }) => Math.log(readings.aspect ?? NaN));
  return samples.slice(1).flatMap(({ time }, index) => {
    const [before, after] = [flatness[index]!, flatness[index + 1]!];
    return before * after < 0 ? time - ((time - samples[index]!.time) * after) / (after - before) : [];
  });
}
