import { denseKernel } from '../../lbm/site.ts';
import { PLANES, storePlanes } from '../../lbm/transfer.ts';
import { strainAt } from '../../lbm/turbulence/cell-strain.ts';
import type { Level } from '../field-values.ts';
import { fetchPlanes } from '../planes.ts';
import type { Job } from '../population-store.ts';
import { colliderKey } from '../step-passes.ts';

/** At each node of a level. Solid cells hold zeros, and so do all if there is no model. */
export interface SubgridField {
  /** In the scenario's units. */
  readonly eddyViscosity: Float64Array;
  /** C = C_s² */
  readonly coefficient: Float64Array;
}

export async function readSubgrid({ plan, store }: Level): Promise<SubgridField> {
  const kernels: Job['kernels'] = (layout) =>
    denseKernel('Eddy viscosity and coefficient', layout, (site) =>
      storePlanes(site, PLANES, [
        strainAt(site, plan).eddyViscosity,
        plan.model.subgrid?.model.coefficient(site) ?? 0,
      ]),
    );
  const [viscosity, coefficient] = await fetchPlanes(store, 2, (planes) =>
    store.run(
      { key: `subgrid ${colliderKey(plan)}`, kernels, bindings: { [PLANES.name]: planes } },
      plan.parameters,
    ),
  );
  const unit = plan.units.length * plan.units.speed;
  return {
    eddyViscosity: new Float64Array(viscosity!).map((value) => value * unit),
    coefficient: new Float64Array(coefficient!),
  };
}
