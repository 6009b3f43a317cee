// The picture of a field. A texel is (value, u, v, 1) in 2D, and (value, the isosurface's field, pressure, 1) in 3D.
// It is zero in a solid, so that a view can divide a filtered sample by its alpha and get the fluid's value right up
// to a wall.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { clamp, div, less, max, mix, mul, select, type Real } from '../../kernel/real.ts';
import { listKernel, SCRATCH } from '../../lbm/boundary/link-list.ts';
import { fluidIn, type FluidModel } from '../../lbm/dynamics.ts';
import { FIELDS, storedVelocity, type FieldDefinition } from '../../lbm/fields.ts';
import { HEALTH } from '../../lbm/health.ts';
import { entryOf } from '../../lbm/registry.ts';
import { denseKernel, type Layout, type Site } from '../../lbm/site.ts';
import { storeFlow } from '../field-values.ts';
import { TERMS, TOTALS } from '../measure/reduction.ts';
import type { Plan } from '../plan.ts';
import { storeInAtlas } from './atlas.ts';

/** The running mean of the field. */
export const MEAN: BufferRef = { name: 'mean', type: 'f32' };

export const LARGEST_HALF = 60_000;
/** Keeps a field of zeros from being divided by zero. */
const SMALLEST_RANGE = 1e-36;

/** The lattice value that a texel of 1 stands for. It keeps texels near 1, where half floats do not underflow. */
export function texelUnit({ dimension }: FieldDefinition, { scenario, units }: Plan): number {
  const speed = scenario.method.latticeSpeed;
  const rate = units.time / units.referenceTime;
  return {
    speed,
    rate,
    'squared rate': rate ** 2,
    'per length': rate / speed,
    pressure: speed ** 2 / 2,
    knudsen: speed / 256,
  }[dimension];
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
function shownValue(site: Site, { model, field, averaged }: Subject): Real {
  const { k } = site;
  const value = select(site.isSolid, 0, field.value(site, fluidIn(k, model)));
  if (!averaged) return value;
  const share = k.parameter('share');
  const mean = select(less(share, 1), mix(k.load(MEAN, site.cell), value, share), value);
  k.store(MEAN, site.cell, mean);
  return mean;
}

/** What a picture holds. Only a 3D one has a `surface`. */
export interface Subject {
  readonly model: FluidModel;
  readonly field: FieldDefinition;
  readonly averaged: boolean;
  readonly surface?: FieldDefinition;
}

export const PRESSURE = entryOf(FIELDS, 'pressure');

function storeTexel(site: Site, { model, surface }: Subject, value: Real): void {
  const { k, layout, position } = site;
  const inTexels = (field: FieldDefinition | undefined, factor: string): Real =>
    field ? select(site.isSolid, 0, mul(field.value(site, fluidIn(k, model)), k.parameter(factor))) : 0;
  const others =
    position.length === 2
      ? storedVelocity(site).map((component) => mul(component, k.parameter('perSpeed')))
      : [inTexels(surface, 'perSurface'), inTexels(PRESSURE, 'perPressure')];
  const [r = 0, g = 0, b = 0] = [value, ...others].map((part) => clamp(part, -LARGEST_HALF, LARGEST_HALF));
  storeInAtlas(k, layout.grid.size, position, [r, g, b, select(site.isSolid, 0, 1)]);
}

export function imageKernel(layout: Layout, subject: Subject): Kernel {
  return denseKernel(`Draw ${subject.field.id}`, layout, (site, k) =>
    whileHealthy(site, () =>
      storeTexel(site, subject, mul(shownValue(site, subject), k.parameter('perUnit'))),
    ),
  );
}

/** The first pass of a self-scaled picture: the values, as the terms of a reduction. */
export function valuesKernel(layout: Layout, subject: Subject): Kernel {
  return denseKernel(`Values of ${subject.field.id}`, layout, (site, k) =>
    whileHealthy(site, () => k.store(TERMS, site.cell, shownValue(site, subject))),
  );
}

/** A value as a share of the largest, which a reduction has just found. */
export function shareOfLargest(k: KernelBuilder, value: Real): Real {
  return div(value, max(k.load(TOTALS, 0), SMALLEST_RANGE));
}

export function selfScaledKernel(layout: Layout, subject: Subject): Kernel {
  return denseKernel('Draw to scale', layout, (site, k) =>
    whileHealthy(site, () => storeTexel(site, subject, shareOfLargest(k, k.load(TERMS, site.cell)))),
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
