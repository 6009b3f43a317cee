// Finds the two sides of a thin film between drops: Montessori et al. (2023), section 2.2. The paper gives the idea in
// words, so the constants are Eddylab's own.
import * as int from '../../../kernel/integer.ts';
import type { Int } from '../../../kernel/integer.ts';
import { all, any, not, type Bool } from '../../../kernel/logic.ts';
import { add, less, type Real } from '../../../kernel/real.ts';
import { range, type Vector } from '../../lattice.ts';
import { maskRef } from '../../link-mask.ts';
import type { Site } from '../../site.ts';

/** The colour in the middle of a film is below this, and on both its sides it is higher by `RISE`. */
const FILM_COLOUR = -0.9;
const RISE = 0.05;
/** In links, from the middle to a side. */
const REACH = 3;
/** An interface is too wide for a cell this deep in a drop to be within reach of a film. */
const DEEP_INSIDE = 0.999;

/**
 * Calls `mark` where the cell is one side of a film. Each cell tests itself, so that none writes to another. A film
 * does not pass through a wall. `colourIn` is 1 in the drops and −1 between them.
 */
export function whenBesideFilm(site: Site, colourIn: (cell: Int) => Real, mark: () => void): void {
  const { k, layout } = site;
  const { lattice, grid } = layout;
  const own = colourIn(site.cell);
  k.when(all(less(RISE - 1, own), less(own, DEEP_INSIDE)), () => {
    for (const i of lattice.pairs.flat()) {
      const cells = range(2 * REACH + 1).map((links) => cellAlong(site, lattice.velocities[i]!, links));
      const colourAt = (links: number): Real => colourIn(cells[links]!);
      const isOpen = (links: number): Bool =>
        all(
          ...cells
            .slice(0, links)
            .map((cell) => not(int.hasBit(k.lookUp(maskRef(lattice, grid.cells), cell), i))),
        );
      const middles = range(REACH).map((index) => colourAt(index + 1));
      k.when(any(...middles.map((middle) => less(middle, FILM_COLOUR))), () =>
        middles.forEach((middle, index) => {
          const [links, least] = [2 * (index + 1), add(middle, RISE)];
          k.when(all(less(middle, FILM_COLOUR), less(least, own), less(least, colourAt(links))), () =>
            k.when(isOpen(links), mark),
          );
        }),
      );
    }
  });
}

/** As if every axis were periodic: the links through other faces are cut. */
function cellAlong({ position, layout }: Site, velocity: Vector, links: number): Int {
  const { size, strides } = layout.grid;
  return int.add(
    ...position.map((coordinate, axis) => {
      const n = size[axis]!;
      const shift = (((links * velocity[axis]!) % n) + n) % n;
      const moved = int.add(coordinate, shift);
      // Unsigned, the difference is the smaller only once the far face is passed.
      return int.mul(shift === 0 ? coordinate : int.min(moved, int.sub(moved, n)), strides[axis]!);
    }),
  );
}
