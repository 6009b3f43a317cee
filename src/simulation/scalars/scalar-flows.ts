// How scalars get into a solver: from their starting values, from the solver before an edit, or from a brush.
import { LinkList, listKernel } from '../../lbm/boundary/link-list.ts';
import { fluidAt } from '../../lbm/dynamics.ts';
import { range } from '../../lbm/lattice.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { flowOf } from '../../lbm/moments.ts';
import { storeScalarPlane } from '../../lbm/scalar/storage.ts';
import { paintedArrivals } from '../../lbm/scalar/transport.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import type { Level } from '../field-values.ts';
import { modelKey, type Plan } from '../plan.ts';
import { writeMoments, type Planes } from '../planes.ts';
import { resamplePlanes } from '../resample.ts';
import { Resources } from '../resources.ts';
import { initialMoments } from '../start/initial-moments.ts';
import { forEachCovered, initialScalar } from './initial-scalar.ts';
import { readScalars, writeScalars } from './scalar-values.ts';

function velocityIn(moments: Planes, { model }: Plan): Planes {
  return moments.slice(1, 1 + model.lattice.dimension);
}

/** Starts the flow too, since its pressure depends on the buoyancy. */
export async function startWithScalars(level: Level): Promise<void> {
  const { plan, store } = level;
  const [scalars, { units, model }] = [scalarsOf(plan.scenario), plan];
  const values = scalars.map((scalar) => initialScalar(plan, scalar));
  const buoyancyAlong = (axis: number): Float64Array =>
    values[0]!.map((_, cell) =>
      scalars.reduce(
        (sum, { buoyancy, neutral }, index) =>
          sum + ((buoyancy?.[axis] ?? 0) * (values[index]![cell]! - neutral) * units.time) / units.speed,
        0,
      ),
    );
  const moments = await initialMoments(
    plan,
    store.mask,
    model.buoyantAxes && range(model.lattice.dimension).map(buoyancyAlong),
  );
  await writeScalars(level, values, velocityIn(moments, plan));
  await writeMoments(store, plan, moments);
}

/** A scalar goes on from the old one of its id, or of its place if that has been renamed. A new one starts afresh. */
export async function carryScalars(old: Level, level: Level, moments: Planes): Promise<void> {
  const [before, after] = [scalarsOf(old.plan.scenario), scalarsOf(level.plan.scenario)];
  const [known, { mask }] = [await readScalars(old), old.store];
  const values = after.map((scalar, index) => {
    const source =
      before.length === after.length && !before.some(({ id }) => id === scalar.id)
        ? index
        : before.findIndex(({ id }) => id === scalar.id);
    if (source < 0) return initialScalar(level.plan, scalar);
    const centred = known[source]!.map((value, cell) => (isSolid(mask, cell) ? 0 : value - scalar.neutral));
    return resamplePlanes([centred], old.plan, mask, level.plan)[0]!.map((value) => value + scalar.neutral);
  });
  await writeScalars(level, values, velocityIn(moments, level.plan));
}

/** Paints the regions that the plan has and `before` had not. */
export async function paintNewRegions({ store, plan }: Level, before: Plan): Promise<void> {
  for (const [index, { id, neutral, initial }] of scalarsOf(plan.scenario).entries()) {
    const old = scalarsOf(before.scenario).find((scalar) => scalar.id === id)?.initial.regions;
    if (!old || old === initial.regions) continue;
    const known = new Set(old.map((region) => JSON.stringify(region)));
    for (const { shape, value } of initial.regions.filter((region) => !known.has(JSON.stringify(region)))) {
      const list = new LinkList();
      forEachCovered(plan, shape, (cell, share) => {
        if (!isSolid(store.mask, cell)) list.set(cell, 0, [value - neutral, share]);
      });
      await Resources.during(store.backend, (resources) =>
        store.run(
          {
            key: `paint ${index} ${modelKey(plan)}`,
            bindings: resources.uploadList(list),
            count: list.count,
            kernels: (layout) =>
              listKernel('Paint a scalar', layout, (entry) => {
                const [{ site }, set, [target = 0, share = 0]] = [
                  entry,
                  layout.scalars![index]!,
                  entry.record(0, 2),
                ];
                const { velocity } = flowOf(fluidAt(site, plan.model), site.arrivals());
                paintedArrivals(site, set, velocity, target, share).forEach((population, plane) =>
                  storeScalarPlane(site, set, plane, population),
                );
              }),
          },
          plan.parameters,
        ),
      );
    }
  }
}
