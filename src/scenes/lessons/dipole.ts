// The dipole that runs into a wall, of Clercx and Bruneau (2006), Computers & Fluids 35, 245.
import type { Scenario } from '../../scenario/schema.ts';
import { reynoldsOf } from '../../scenario/units.ts';

/** In a box of side 2, with a root-mean-square speed of 1. */
export const DIPOLE = { kind: 'dipole', center: [1, 1], radius: 0.1, vorticity: 299.5286 } as const;
/** The first peak of the enstrophy at Re 625, from their spectral run. */
export const SPECTRAL_PEAK = { reynolds: 625, time: 0.371, enstrophy: 933.6 } as const;

/** Whether the scene is that benchmark, in any units. */
export function hasSpectralPeak(scenario: Scenario): boolean {
  const { initial, domain, reference, faces, bodies } = scenario;
  if (initial.kind !== 'dipole' || bodies.length > 0 || domain.size.length > 2) return false;
  const lengths = [...domain.size, ...initial.center, initial.radius].map(
    (value) => value / reference.length,
  );
  const found = [...lengths, (initial.vorticity * reference.length) / reference.speed, reynoldsOf(scenario)];
  const wanted = [2, 2, ...DIPOLE.center, DIPOLE.radius, DIPOLE.vorticity, SPECTRAL_PEAK.reynolds];
  return (
    Object.values(faces).every((face) => face?.kind === 'wall' && !face.velocity?.some(Boolean)) &&
    found.every((value, index) => Math.abs(value / wanted[index]! - 1) < 1e-3)
  );
}
