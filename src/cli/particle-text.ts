import type { Report } from '../simulation/report.ts';
import { figure } from './terminal.ts';

/** Each begins with its heading. */
export function particleTables({ particles }: Pick<Report, 'particles'>): string[][][] {
  if (!particles) return [];
  const { count, fraction, restitution, stokes, effectiveReynolds, drag } = particles;
  return [
    [
      ['Particles', 'Volume fraction', 'Restitution', 'Stokes number', 'Effective Re'],
      [String(count), ...[fraction, restitution, stokes, effectiveReynolds].map((value) => figure(value))],
    ],
    [
      ['Mean Cd of', 'From the fluid', 'From contacts'],
      ...Object.entries(drag).map(([id, { fluid, contacts }]) => [id, figure(fluid), figure(contacts)]),
    ],
  ];
}
