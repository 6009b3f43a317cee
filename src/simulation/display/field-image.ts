// The picture of a field. A texel is (value, u, v, 1) in fluid and zero in a solid, so that a view can
// divide a filtered sample by its alpha and get the fluid's value right up to a wall.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { clamp, less, mix, mul, select, type Real } from '../../kernel/real.ts';
import { listKernel, SCRATCH } from '../../lbm/boundary/link-list.ts';
import { fluidIn, type FluidModel } from '../../lbm/dynamics.ts';
import { storedVelocity, type FieldDefinition } from '../../lbm/fields.ts';
import { HEALTH } from '../../lbm/health.ts';
import { denseKernel, type Layout, type Site } from '../../lbm/site.ts';
import { storeFlow } from '../field-values.ts';
import type { Plan } from '../plan.ts';

export const IMAGE = 'image';
/** The running mean of the field. */
export const MEAN: BufferRef = { name: 'mean', type: 'f32' };

const LARGEST_HALF = 60_000;

/** The lattice value that a texel of 1 stands for. It keeps texels near 1, where half floats do not underflow. */
export function texelUnit({ dimension }: FieldDefinition, { scenario, units }: Plan): number {
  const speed = scenario.method.latticeSpeed;
  return { speed, rate: units.time / units.referenceTime, pressure: speed ** 2 / 2, knudsen: speed / 256 }[
    dimension
  ];
}

/** Once a run has failed, the picture stays as it was. */
function whileHealthy(site: Site, build: () => void): void {
  site.k.when(int.equal(site.k.loadInt(HEALTH, 0), 0), build);
}

export function flowKernel(layout: Layout, model: FluidModel): Kernel {
  return denseKernel('Density and velocity to display', layout, (site) =>
    whileHealthy(site, () => storeFlow(site, model)),
  );
}

/** With `averaged`, the mean first moves towards the present value by the parameter `share`. */
export function imageKernel(
  layout: Layout,
  model: FluidModel,
  field: FieldDefinition,
  averaged: boolean,
): Kernel {
  return denseKernel(`Draw ${field.id}`, layout, (site, k) =>
    whileHealthy(site, () => {
      const inFluid = (value: Real): Real => select(site.isSolid, 0, value);
      let value = inFluid(field.value(site, fluidIn(k, model)));
      if (averaged) {
        const share = k.parameter('share');
        value = select(less(share, 1), mix(k.load(MEAN, site.cell), value, share), value);
        k.store(MEAN, site.cell, value);
      }
      const [u = 0, v = 0] = storedVelocity(site).map((component) => mul(component, k.parameter('perSpeed')));
      const texel = clamp(mul(value, k.parameter('perUnit')), -LARGEST_HALF, LARGEST_HALF);
      const image = { name: IMAGE, width: layout.grid.size[0]! };
      k.storeTexel(image, [site.position[0]!, site.position[1]!], [texel, u, v, inFluid(1)]);
    }),
  );
}

/** The value that is shown in each listed cell. */
export function pickKernel(
  layout: Layout,
  model: FluidModel,
  field: FieldDefinition,
  averaged: boolean,
): Kernel {
  return listKernel(`Pick ${field.id}`, layout, ({ site }, k) =>
    k.store(
      SCRATCH,
      k.invocation(),
      averaged ? k.load(MEAN, site.cell) : field.value(site, fluidIn(k, model)),
    ),
  );
}
