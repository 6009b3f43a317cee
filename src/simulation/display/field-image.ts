// The picture of a field. A texel is (value, the share of any second fluid, 0, 1) in 2D, and (value, the isosurface's field, pressure, 1) in 3D,
// times the node's share of fluid. So a view can divide a filtered sample by its alpha and get the fluid's value right
// up to a wall.
import type { KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { clamp, div, less, max, mix, mul, select, sqrt, type Real } from '../../kernel/real.ts';
import { HEALTH } from '../../lbm/health.ts';
import { TOTALS } from '../measure/reduction.ts';
import { storeInAtlas } from './atlas.ts';
import type { PictureNode } from './source.ts';
import type { Channel, Subject } from './subjects.ts';

/** What the picture shows at each node, in lattice units: the field, or its running mean. */
export const SHOWN: BufferRef = { name: 'shown', type: 'f32' };

export const LARGEST_HALF = 60_000;
/** Keeps a field of zeros from being divided by zero. */
const SMALLEST_RANGE = 1e-36;

/** Once a run has failed, the picture stays as it was. */
export function whileHealthy(k: KernelBuilder, build: () => void): void {
  k.when(int.equal(k.loadInt(HEALTH, 0), 0), build);
}

/** A mean moves towards the present value by the parameter `share`. */
export function updateShown({ k, cell, read }: PictureNode, { field, averaged }: Subject): Real {
  const [value, share] = [read(field), k.parameter('share')];
  const shown = averaged ? select(less(share, 1), mix(k.load(SHOWN, cell), value, share), value) : value;
  k.store(SHOWN, cell, shown);
  return shown;
}

/** A sensor that is quadratic in the gradients is shown by its root, so that a doubling is a level for all four. */
export function inTexels({ sensor }: Subject, value: Real, perTexel: Real): Real {
  const scaled = mul(value, perTexel);
  return sensor?.levelsPerDoubling === 0.5 ? sqrt(max(scaled, 0)) : scaled;
}

export function storeTexel(node: PictureNode, { surface, pressure }: Subject, value: Real): void {
  const { k, size, position, fluid } = node;
  const other = (channel: Channel | undefined, factor: string): Real =>
    channel ? mul(node.read(channel.field), k.parameter(factor)) : 0;
  const [r = 0, g = 0, b = 0] = [value, other(surface, 'perSurface'), other(pressure, 'perPressure')].map(
    (part) => mul(fluid, clamp(part, -LARGEST_HALF, LARGEST_HALF)),
  );
  storeInAtlas(k, size, position, [r, g, b, fluid]);
}

/** A value as a share of the largest, which a reduction has just found. */
export function shareOfLargest(k: KernelBuilder, value: Real): Real {
  return div(value, max(k.load(TOTALS, 0), SMALLEST_RANGE));
}
