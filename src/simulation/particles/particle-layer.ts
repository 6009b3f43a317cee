import type { DeviceBuffer } from '../../backend/backend.ts';
import type { Kernel } from '../../kernel/builder.ts';
import * as int from '../../kernel/integer.ts';
import { all } from '../../kernel/logic.ts';
import { add, floor, mul, select, sub } from '../../kernel/real.ts';
import type { Grid } from '../../lbm/grid.ts';
import { Particle, particleShape, POOL } from '../../lbm/particles/pool.ts';
import { IMAGE } from '../display/atlas.ts';
import type { Layer } from '../display/layers.ts';
import { PARTICLE_COLUMNS } from '../display/particle-image.ts';
import { PLACE_STEPS } from '../display/pen.ts';
import type { Solver } from '../solver.ts';
import { poolOf } from './records.ts';

function drawParticles(grid: Grid): Kernel {
  return {
    name: 'Draw particles',
    domain: { kind: 'list' },
    build(k) {
      const [slot, last] = [k.invocation(), k.intParameter('lastSlot')];
      const { cell, offset, exists, row } = new Particle(k, grid, int.min(slot, last));
      const [x = 0, y = 0, z = 0] = cell.map((whole, axis) =>
        mul(add(whole, offset[axis]!, 0.5), PLACE_STEPS / grid.size[axis]!),
      );
      const opacity = select(all(exists, int.less(slot, int.add(last, 1))), 1, 0);
      const image = { name: IMAGE, width: 2 * PARTICLE_COLUMNS };
      const [column, line] = [int.mul(int.rem(slot, PARTICLE_COLUMNS), 2), int.div(slot, PARTICLE_COLUMNS)];
      k.storeTexel(image, [column, line], [floor(x), sub(x, floor(x)), floor(y), sub(y, floor(y))]);
      k.storeTexel(
        image,
        [int.add(column, 1), line],
        [opacity, floor(z), sub(z, floor(z)), row.one('turns')],
      );
    },
  };
}

function slotsOf(solver: Solver): { pool: DeviceBuffer; count: number } {
  const pool = poolOf(solver)!;
  return { pool, count: pool.length / particleShape(solver.store.lattice.dimension).width };
}

/** The layer that there is, if its image still has the right number of rows. */
export function particleLayer(first: Solver, present?: Layer): Layer {
  const rows = Math.ceil(slotsOf(first).count / PARTICLE_COLUMNS);
  if (present?.image.height === rows) return present;
  const image = first.backend.createImage(2 * PARTICLE_COLUMNS, rows);
  return {
    image,
    travels: false,
    async stages(solver) {
      const { pool, count } = slotsOf(solver);
      const passes = await solver.store.passes({
        key: 'draw particles',
        kernels: ({ grid }) => drawParticles(grid),
        bindings: { [POOL.name]: pool, [IMAGE]: image },
        count: rows * PARTICLE_COLUMNS,
        ignoresParity: true,
      });
      return [{ passes, parameters: { lastSlot: count - 1 } }];
    },
    destroy: () => image.destroy(),
  };
}
