// The cells, and their weights, that give a field's value at a point.
import { forEachPosition, positionOf, shifted, wrappedCellAt, type Grid } from '../../lbm/grid.ts';
import { range, type Lattice, type Vector } from '../../lbm/lattice.ts';
import { isCut, isSolid, type MaskView } from '../../lbm/link-mask.ts';
import { tensorComponents } from '../../lbm/moments.ts';

export type Stencil = readonly { readonly cell: number; readonly weight: number }[];

/** In cells: enough for a quadratic fit from one side of a wall. */
const FIT_RADIUS = 3;
const FIT_DAMPING = 1e-6;

/** Beyond the outermost cells, the nearest value holds. */
export function multilinearStencil(grid: Grid, position: Vector): Stencil {
  const stencil = [];
  for (let corner = 0; corner < 2 ** position.length; corner++) {
    let cell = 0;
    let weight = 1;
    for (let axis = 0; axis < position.length; axis++) {
      const n = grid.size[axis]!;
      const below = Math.floor(position[axis]!);
      const upper = (corner >> axis) & 1;
      weight *= upper ? position[axis]! - below : 1 - position[axis]! + below;
      const coordinate = grid.periodic[axis]
        ? (below + upper + n) % n
        : Math.min(Math.max(below + upper, 0), n - 1);
      cell += coordinate * grid.strides[axis]!;
    }
    stencil.push({ cell, weight });
  }
  return stencil;
}

/**
 * Multilinear in open fluid. Beside a wall or face, a quadratic is fitted to the cells on this side of it, so that a probe
 * on a surface reads the surface. Empty inside a body, and outside the domain.
 */
export function pointStencil(grid: Grid, lattice: Lattice, mask: MaskView, position: Vector): Stencil {
  if (
    position.length !== grid.size.length ||
    position.some((value, axis) => value < -1 || value > grid.size[axis]!)
  )
    return [];
  const corners = multilinearStencil(grid, position).filter(({ weight }) => weight > 1e-12);
  if (corners.every(({ cell }) => mask[cell] === 0)) return corners;
  const seed = corners.filter(({ cell }) => !isSolid(mask, cell)).sort((a, b) => b.weight - a.weight)[0];
  return seed ? fitQuadratic(reachable(grid, lattice, mask, seed.cell, position)) : [];
}

interface Sample {
  readonly cell: number;
  readonly offset: Vector;
}

/** The cells within the radius that open links join to the seed. */
function reachable(grid: Grid, lattice: Lattice, mask: MaskView, seed: number, position: Vector): Sample[] {
  const offsets = new Map<number, Vector>();
  const low = position.map((value) => Math.ceil(value - FIT_RADIUS));
  forEachPosition(
    low,
    position.map((value) => Math.floor(value + FIT_RADIUS) + 1),
    (candidate) => {
      const [cell, offset] = [wrappedCellAt(grid, candidate), shifted(candidate, position, -1)];
      const shortest = Math.hypot(...(offsets.get(cell) ?? [FIT_RADIUS]));
      if (cell >= 0 && Math.hypot(...offset) < shortest) offsets.set(cell, offset);
    },
  );
  const found = new Set([seed]);
  for (const cell of found) {
    lattice.velocities.forEach((c, direction) => {
      const other = wrappedCellAt(grid, shifted(positionOf(grid, cell), c));
      if (!isCut(mask, cell, direction) && offsets.has(other)) found.add(other);
    });
  }
  return [...found].map((cell) => ({ cell, offset: offsets.get(cell)! }));
}

/** Weighted least squares. Slopes and curvatures are slightly damped, so that too few cells still give an answer. */
function fitQuadratic(samples: readonly Sample[]): Stencil {
  const rows = samples.map(({ offset }) => ({
    basis: [1, ...offset, ...tensorComponents(offset.length).map(([a, b]) => offset[a]! * offset[b]!)],
    weight: (1 - (Math.hypot(...offset) / FIT_RADIUS) ** 2) ** 2,
  }));
  const terms = range(rows[0]!.basis.length);
  const normal = terms.map((i) => [
    ...terms.map((j) =>
      rows.reduce(
        (sum, { basis, weight }) => sum + weight * basis[i]! * basis[j]!,
        i === j && i > 0 ? FIT_DAMPING : 0,
      ),
    ),
    i === 0 ? 1 : 0,
  ]);
  // Gauss-Jordan elimination; the matrix is positive definite, so it needs no pivoting.
  for (const i of terms) {
    const pivotRow = normal[i]!.map((value) => value / normal[i]![i]!);
    for (const j of terms) normal[j] = j === i ? pivotRow : shifted(normal[j]!, pivotRow, -normal[j]![i]!);
  }
  return rows.map(({ basis, weight }, index) => ({
    cell: samples[index]!.cell,
    weight: weight * basis.reduce((sum, value, term) => sum + value * normal[term]!.at(-1)!, 0),
  }));
}
