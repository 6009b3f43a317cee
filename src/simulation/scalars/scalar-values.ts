// Whole scalar fields between a store and the host, in the scenario's units.
import { range } from '../../lbm/lattice.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { scalarValue, setAllScalarPlanes } from '../../lbm/scalar/storage.ts';
import { planesAtEquilibrium } from '../../lbm/scalar/transport.ts';
import { denseKernel } from '../../lbm/site.ts';
import { loadPlanes, PLANES, storePlanes } from '../../lbm/transfer.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import type { Level } from '../field-values.ts';
import { sendPlanes, type Planes } from '../planes.ts';
import { Resources } from '../resources.ts';

/** One array for each scalar. Solid cells hold zeros. */
export async function readScalars(level: Level): Promise<Float64Array[]> {
  return (await requestScalars(level)).values;
}

/** Submits the reading and returns it wrapped, so that a caller need not wait for the device. */
export async function requestScalars({ store, plan }: Level): Promise<{ values: Promise<Float64Array[]> }> {
  const [
    scalars,
    {
      mask,
      grid: { planeStride, cells },
    },
  ] = [scalarsOf(plan.scenario), store];
  if (scalars.length === 0) return { values: Promise.resolve([]) };
  return Resources.during(store.backend, async (resources) => {
    const buffer = resources.create('f32', scalars.length * planeStride);
    await store.run({
      key: 'scalar values',
      bindings: { [PLANES.name]: buffer },
      kernels: (layout) =>
        denseKernel('Values of the scalars', layout, (site) =>
          storePlanes(
            site,
            PLANES,
            layout.scalars!.map((set) => scalarValue(site, set)),
          ),
        ),
    });
    const values = store.backend
      .read(buffer)
      .then((data) =>
        scalars.map(({ neutral }, index) =>
          new Float64Array(cells).map((_, cell) =>
            isSolid(mask, cell) ? 0 : data[index * planeStride + cell]! + neutral,
          ),
        ),
      );
    return { values };
  });
}

/** At equilibrium with a velocity in lattice units. This comes before the flow, whose populations depend on the buoyancy. */
export function writeScalars({ store, plan }: Level, values: Planes, velocity: Planes): Promise<void> {
  const scalars = scalarsOf(plan.scenario);
  const centred = values.map((plane, index) =>
    new Float64Array(plane).map((value) => value - scalars[index]!.neutral),
  );
  return sendPlanes(store, [...velocity, ...centred], (buffer) =>
    store.run(
      {
        key: 'set scalars',
        bindings: { [PLANES.name]: buffer },
        kernels: (layout) =>
          denseKernel('Set the scalars', layout, (site) => {
            const given = loadPlanes(site, velocity.length + scalars.length);
            const flow = range(velocity.length).map((axis) => given[axis]!);
            setAllScalarPlanes(
              site,
              layout.scalars!.flatMap((set) =>
                planesAtEquilibrium(site, set, given[flow.length + set.index]!, flow),
              ),
            );
          }),
      },
      plan.parameters,
    ),
  );
}
