// Whole scalar fields between a store and the host, in the scenario's units.
import { range } from '../../lbm/lattice.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { scalarValue, setAllScalarPlanes } from '../../lbm/scalar/storage.ts';
import { planesAtEquilibrium } from '../../lbm/scalar/transport.ts';
import { denseKernel } from '../../lbm/site.ts';
import { loadPlanes, PLANES, storePlanes } from '../../lbm/transfer.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import type { Level } from '../field-values.ts';
import { fetchPlanes, sendPlanes, type Planes } from '../planes.ts';

/** One array for each scalar. Solid cells hold zeros. */
export async function readScalars({ store, plan }: Level): Promise<Float64Array[]> {
  const scalars = scalarsOf(plan.scenario);
  if (scalars.length === 0) return [];
  const planes = await fetchPlanes(store, scalars.length, (buffer) =>
    store.run({
      key: 'scalar values',
      bindings: { [PLANES.name]: buffer },
      kernels: (layout) =>
        denseKernel('Values of the scalars', layout, (site) => storePlanes(site, PLANES, layout.scalars!.map((set) => scalarValue(site, set)))),
    }),
  );
  const { mask } = store;
  return planes.map((values, index) => new Float64Array(values).map((value, cell) => (isSolid(mask, cell) ? 0 : value + scalars[index]!.neutral)));
}

/** At equilibrium with a velocity in lattice units. This comes before the flow, whose populations depend on the buoyancy. */
export function writeScalars({ store, plan }: Level, values: Planes, velocity: Planes): Promise<void> {
  const scalars = scalarsOf(plan.scenario);
  const centred = values.map((plane, index) => new Float64Array(plane).map((value) => value - scalars[index]!.neutral));
  return sendPlanes(store, [...velocity, ...centred], (buffer) =>
    store.run(
      {
        key: 'set scalars',
        bindings: { [PLANES.name]: buffer },
        kernels: (layout) =>
          denseKernel('Set the scalars', layout, (site) => {
            const given = loadPlanes(site, velocity.length + scalars.length);
            const flow = range(velocity.length).map((axis) => given[axis]!);
            setAllScalarPlanes(site, layout.scalars!.flatMap((set) => planesAtEquilibrium(site, set, given[flow.length + set.index]!, flow)));
          }),
      },
      plan.parameters,
    ),
  );
}
