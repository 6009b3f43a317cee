// The Tamm-Mott-Smith step of Chikatamarla and Karlin (2013), as Morrison and Leder (2018) apply it after a wall rule.
// It keeps a cell's density and velocity, and gives up most of its stress.
import type { Bool } from '../../kernel/logic.ts';
import { add, select, sub, type Real } from '../../kernel/real.ts';
import { flowOf, reconstruct, type Fluid } from '../moments.ts';

/** `meetsWall` tells the links along which a wall has sent a population back. */
export function tammMottSmith(fluid: Fluid, f: readonly Real[], meetsWall: (link: number) => Bool): Real[] {
  const target = reconstruct(fluid, flowOf(fluid, f));
  const mixed = f.map((value, i) =>
    i === 0 ? value : select(meetsWall(fluid.lattice.opposite[i]!), target[i]!, value),
  );
  const local = reconstruct(fluid, flowOf(fluid, mixed));
  return mixed.map((value, i) => add(value, sub(target[i]!, local[i]!)));
}
