// The enstrophy, summed on the host over the cells that no finer level covers.
import { isSolid } from '../../lbm/link-mask.ts';
import { readFlow } from '../field-values.ts';
import { forEachLeafCell, meshLevelsOf } from '../refinement/read-levels.ts';
import type { Solver } from '../solver.ts';

/** ½ ∫ ω² over the fluid, in the scenario's units. Each cell's vorticity comes from its corners. */
export async function readEnstrophy(solver: Solver): Promise<number> {
  const levels = meshLevelsOf(solver);
  const flows = await Promise.all(levels.map(readFlow));
  let total = 0;
  levels.forEach((level, index) => {
    const [{ velocity }, { spacing }] = [flows[index]!, level.plan.map];
    const planes =
      velocity.length === 2
        ? [[0, 1]]
        : [
            [0, 1],
            [1, 2],
            [2, 0],
          ];
    forEachLeafCell(level, (_, corners) => {
      if (corners.every((cell) => isSolid(level.layout.mask, cell))) return;
      for (const [a = 0, b = 0] of planes) {
        let curl = 0;
        for (let corner = 0; corner < corners.length; corner++) {
          const cell = corners[corner]!;
          curl +=
            ((corner >> a) & 1 ? 1 : -1) * velocity[b]![cell]! -
            ((corner >> b) & 1 ? 1 : -1) * velocity[a]![cell]!;
        }
        total += 0.5 * (curl / (corners.length / 2) / spacing) ** 2 * spacing ** velocity.length;
      }
    });
  });
  return total;
}
