// Isotropic differences of a phase field; Holzer et al. (2021), section 2.2.
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { add, mul, select, sub, type Real } from '../../kernel/real.ts';
import { directionOf, range, type Lattice, type Vector } from '../lattice.ts';
import type { Site } from '../site.ts';
import type { Bool } from '../../kernel/logic.ts';

export interface PhaseDifferences {
  readonly gradient: readonly Real[];
  readonly laplacian: Real;
}

/**
 * `valueAt` is given the cell at the end of a link, or the site's own where that is cut.
 * `stencil` is the site's lattice, or one with some of its velocities. Beyond a flat wall the field is taken to be its
 * mirror image, so that an interface meets every wall at a right angle.
 */
export function phaseDifferences(
  site: Site,
  valueAt: (cell: Int, direction: number) => Real,
  stencil: Lattice = site.layout.lattice,
): PhaseDifferences {
  const { velocities, weights, pairs, dimension } = stencil;
  const centre = valueAt(site.cell, 0);
  const linkOf = (c: Vector): number => directionOf(site.layout.lattice, c);
  const isCut = (c: Vector): Bool => site.isCut(linkOf(c));
  const open = velocities.map((c, i) =>
    i === 0 ? 0 : sub(valueAt(int.select(isCut(c), site.cell, site.neighbourCell(c)), linkOf(c)), centre),
  );
  const alongAxis = (c: Vector, axis: number): Real =>
    open[
      directionOf(
        stencil,
        c.map((component, other) => (other === axis ? component : 0)),
      )
    ]!;
  const rises = velocities.map((c, i) =>
    c.filter(Boolean).length < 2
      ? open[i]!
      : select(isCut(c), add(...c.map((_, axis) => alongAxis(c, axis))), open[i]!),
  );
  const lightestFirst = pairs.toReversed();
  return {
    gradient: range(dimension).map((axis) =>
      add(
        ...lightestFirst.map(([i, j]) =>
          mul(3 * weights[i]! * velocities[i]![axis]!, sub(rises[i]!, rises[j]!)),
        ),
      ),
    ),
    laplacian: add(...lightestFirst.map(([i, j]) => mul(6 * weights[i]!, add(rises[i]!, rises[j]!)))),
  };
}
