// One pair of arrays holds the phase lattice's populations, then φ, then the velocity.
import { singleArray, type Arrangement, type PlaneArray } from '../../arrangement.ts';
import { D3Q15, type Lattice } from '../../lattice.ts';

/** Beside D3Q27 it is D3Q15, as in the timings of Holzer et al. (2021). */
export function phaseLattice(flow: Lattice): Lattice {
  return flow.id === 'D3Q27' ? D3Q15 : flow;
}

export function phaseArrays({
  grid,
  lattice,
}: Pick<Arrangement, 'grid' | 'lattice'>): [current: PlaneArray, next: PlaneArray] {
  const planes = phaseLattice(lattice).weights.length + 1 + lattice.dimension;
  return [singleArray('phase', planes, grid.planeStride), singleArray('nextPhase', planes, grid.planeStride)];
}
