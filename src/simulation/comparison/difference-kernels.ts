// The difference of two sides, in f32 from their own planes. Half floats come only after the subtraction.
import type { GridMap } from '../../geometry/grid-map.ts';
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { all } from '../../kernel/logic.ts';
import { add, clamp, dot, less, mul, select, sqrt, sub, type Real } from '../../kernel/real.ts';
import { storedVelocity, type FieldDefinition } from '../../lbm/fields.ts';
import { range } from '../../lbm/lattice.ts';
import { denseKernel, type Layout } from '../../lbm/site.ts';
import { PLANES, storePlanes } from '../../lbm/transfer.ts';
import { storeInAtlas } from '../display/atlas.ts';
import { LARGEST_HALF, shareOfLargest } from '../display/field-image.ts';
import { fieldValue } from '../field-values.ts';
import { TERMS } from '../measure/reduction.ts';
import type { Plan } from '../plan.ts';
import { commonMap, offsetsTo } from './common-grid.ts';

/** For each side: a plane that is 1 in the fluid, and then the field, or the components of the velocity. */
export const SIDE_PLANES: readonly BufferRef[] = ['planesA', 'planesB'].map((name) => ({
  name,
  type: 'f32',
}));
export const SIDE_HEALTH: readonly BufferRef[] = ['healthA', 'healthB'].map((name) => ({
  name,
  type: 'u32',
}));

export function sideKernel(layout: Layout, plan: Plan, field: FieldDefinition): Kernel {
  return denseKernel(`Compare ${field.id}`, layout, (site) => {
    const values = field.id === 'velocity' ? storedVelocity(site) : [fieldValue(field, site, plan)];
    storePlanes(site, PLANES, [1, ...values]);
  });
}

function planeAt(k: KernelBuilder, maps: readonly GridMap[], side: number, plane: number): Real {
  const { grid } = maps[side]!;
  const offsets = offsetsTo(maps[side]!, commonMap(maps[0]!, maps[1]!));
  const values = offsets.map((offset) => {
    const indices = offset.map((step, axis) => {
      const coordinate = int.add(k.invocation(axis), step);
      const wraps = step > 0 && grid.periodic[axis]! && int.equal(coordinate, grid.size[axis]!);
      return int.mul(int.select(wraps, 0, coordinate), grid.strides[axis]!);
    });
    return k.load(SIDE_PLANES[side]!, int.add(...indices, plane * grid.planeStride));
  });
  return mul(1 / values.length, add(...values));
}

/** Over the common grid, while both sides are sound. `build` gets the cell, and 1 if both sides have only fluid there. */
function commonKernel(
  name: string,
  maps: readonly GridMap[],
  build: (k: KernelBuilder, cell: int.Int, fluid: Real) => void,
): Kernel {
  const { size, strides } = commonMap(maps[0]!, maps[1]!).grid;
  return {
    name,
    domain: { kind: 'grid', size },
    build: (k) =>
      k.when(all(...SIDE_HEALTH.map((health) => int.equal(k.loadInt(health, 0), 0))), () => {
        const inFluid = all(...maps.map((_, side) => less(0.9, planeAt(k, maps, side, 0))));
        build(
          k,
          int.add(...strides.map((stride, axis) => int.mul(k.invocation(axis), stride))),
          select(inFluid, 1, 0),
        );
      }),
  };
}

/** In texels: `ratio` brings B to the lattice units of A, and `perUnit` those to texels. */
export function differenceKernel(maps: readonly GridMap[], isVector: boolean): Kernel {
  return commonKernel('Difference', maps, (k, cell, fluid) => {
    const gaps = range(isVector ? maps[0]!.grid.size.length : 1).map((component) => {
      const [a, b] = [planeAt(k, maps, 0, 1 + component), planeAt(k, maps, 1, 1 + component)];
      return mul(sub(a, mul(b, k.parameter('ratio'))), k.parameter('perUnit'));
    });
    k.store(TERMS, cell, mul(fluid, isVector ? sqrt(dot(gaps, gaps)) : gaps[0]!));
  });
}

export function differenceImageKernel(maps: readonly GridMap[], selfScaled: boolean): Kernel {
  const { size } = commonMap(maps[0]!, maps[1]!).grid;
  return commonKernel('Draw the difference', maps, (k, cell, fluid) => {
    const value = k.load(TERMS, cell);
    const texel = selfScaled ? shareOfLargest(k, value) : clamp(value, -LARGEST_HALF, LARGEST_HALF);
    storeInAtlas(
      k,
      size,
      size.map((_, axis) => k.invocation(axis)),
      [texel, 0, 0, fluid],
    );
  });
}
