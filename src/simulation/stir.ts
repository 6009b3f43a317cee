import { toGrid } from '../geometry/grid-map.ts';
import { distanceBetween } from '../geometry/outline.ts';
import type { Point } from '../geometry/shape.ts';
import { LinkList } from '../lbm/boundary/link-list.ts';
import { forEachPosition, wrappedCellAt } from '../lbm/grid.ts';
import { isSolid } from '../lbm/link-mask.ts';
import { nudgeCells } from '../lbm/transfer.ts';
import type { Level } from './field-values.ts';
import { modelKey } from './plan.ts';
import { Resources } from './resources.ts';
import type { Simulation } from './simulation.ts';

/** In the scenario's units. */
export interface Stir {
  readonly at: Point;
  readonly radius: number;
  readonly velocity: Point;
}

/** A spoon moves no faster than this many reference speeds, nor this lattice speed: a hand easily breaks the sound barrier. */
const FASTEST = { relative: 2, lattice: 0.2 } as const;
/** The share of the way to the spoon's velocity that one push takes the fluid at its centre. */
const GRIP = 0.35;
/** In cells of the base grid. */
const LEAST_REACH = 2;

export function stir(simulation: Simulation, push: Stir): Promise<void> {
  return simulation.use(async ({ levels, plan }) => {
    simulation.history.disturbedAt = simulation.clock.time;
    const radius = Math.max(push.radius, LEAST_REACH * plan.units.length);
    for (const level of levels) await stirLevel(level, { ...push, radius });
  });
}

async function stirLevel({ store, plan, layout }: Level, { at, radius, velocity }: Stir): Promise<void> {
  const { map, units, scenario } = plan;
  const limit = Math.min(FASTEST.relative * scenario.method.latticeSpeed, FASTEST.lattice);
  const target = velocity.map((u) => u / Math.max(units.speed, Math.hypot(...velocity) / limit));
  const [centre, reach] = [toGrid(map, at), radius / units.length];

  const list = new LinkList();
  const corner = (sign: number): number[] => centre.map((value) => Math.ceil(value + sign * reach));
  forEachPosition(corner(-1), corner(1), (position) => {
    const node = wrappedCellAt(map.grid, position);
    const cell = layout && node >= 0 ? layout.cellOf(node) : node;
    const depth = 1 - (distanceBetween(position, centre) / reach) ** 2;
    if (cell >= 0 && depth > 0 && !isSolid(store.mask, cell))
      list.set(cell, 0, [GRIP * depth ** 2, ...target]);
  });
  const stirCells = scenario.family && (await import('../lbm/families/transfer.ts')).stirCells;
  return Resources.during(store.backend, (resources) =>
    store.run(
      {
        key: `stir ${modelKey(plan)}`,
        kernels: stirCells ?? ((arranged) => nudgeCells(arranged, plan.model)),
        bindings: resources.uploadList(list),
        count: list.count,
      },
      plan.parameters,
    ),
  );
}
