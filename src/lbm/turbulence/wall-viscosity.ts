// In the cells beside a modelled wall, the eddy viscosity of a mixing length takes the place of the subgrid model's:
// Schneider (2015), Eq. 4.37. The wall's list writes it before each step.
import type { BufferRef } from '../../kernel/graph.ts';
import { less, max, named, select, type Real } from '../../kernel/real.ts';
import type { Site } from '../site.ts';

/** Zero in every other cell. */
export const WALL_VISCOSITY: BufferRef = { name: 'wallViscosity', type: 'f32' };

/** Marks a cell in the viscous layer, which has no eddy viscosity. */
const NEXT_TO_NOTHING = 1e-30;

export function setWallViscosity({ k, cell }: Site, eddyViscosity: Real): void {
  k.store(WALL_VISCOSITY, cell, max(eddyViscosity, NEXT_TO_NOTHING));
}

export function byWallViscosity(site: Site, beside: (eddyViscosity: Real) => Real, elsewhere: Real): Real {
  if (!site.layout.holdsWallViscosity) return elsewhere;
  const eddyViscosity = named('wallViscosity', site.k.load(WALL_VISCOSITY, site.cell));
  return select(less(0, eddyViscosity), beside(eddyViscosity), elsewhere);
}
