// The kernels that lay the levels of a refined grid over each other. They work on planes of the share of fluid and then
// of each field, in the lattice units of the base grid. Every plane has the stride of the last and finest grid.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, any, not, type Bool } from '../../kernel/logic.ts';
import { add, clamp, div, dot, less, max, min, mul, select, type Real } from '../../kernel/real.ts';
import type { FieldDefinition } from '../../lbm/fields.ts';
import { createGrid, type Grid } from '../../lbm/grid.ts';
import { HEALTH } from '../../lbm/health.ts';
import { range } from '../../lbm/lattice.ts';
import { denseKernel, type Layout } from '../../lbm/site.ts';
import { fieldValue } from '../field-values.ts';
import type { Plan } from '../plan.ts';

export const COARSER: BufferRef = { name: 'coarser', type: 'f32' };
export const LAID: BufferRef = { name: 'laid', type: 'f32' };

export interface Stack {
  readonly fields: readonly FieldDefinition[];
  readonly planeStride: number;
}

export function cellOf({ strides }: Grid, position: readonly Int[]): Int {
  return int.add(...position.map((coordinate, axis) => int.mul(coordinate, strides[axis]!)).reverse());
}

/**
 * Writes a level's nodes onto a grid that is `halvings` levels coarser, where they meet its nodes. The parameters
 * `factor0`, … bring the fields to the base grid's units. Only that grid keeps a failed run's last sound flow,
 * and running means.
 */
export function layKernel(
  layout: Layout,
  plan: Plan,
  { fields, planeStride }: Stack,
  onto: Grid,
  halvings: number,
): Kernel {
  return denseKernel('Lay a level on the picture', layout, (site, k) => {
    const coordinates = halvings > 0 ? site.position.map((n) => int.shiftRight(n, halvings)) : site.position;
    const meets = halvings === 0 || int.equal(int.and(site.position.reduce(int.or), 2 ** halvings - 1), 0);
    const isSound = !layout.grid.pool || int.equal(k.loadInt(HEALTH, 0), 0);
    // Outside the guard, because a field may mark conditions on what it loads as rare.
    const values = fields.map((field, index) =>
      layout.grid.pool && field.needs === 'statistics'
        ? undefined
        : mul(fieldValue(field, site, plan), k.parameter(`factor${index}`)),
    );
    k.when(all(isSound, meets, not(site.isOnRim)), () =>
      [1, ...values].forEach((value, plane) => {
        if (value === undefined) return;
        k.store(
          LAID,
          int.add(cellOf(onto, coordinates), plane * planeStride),
          select(site.isSolid, 0, value),
        );
      }),
    );
  });
}

/** With a node between each two along an axis. */
export function doubled({ size, periodic }: Grid, axis: number): Grid {
  return createGrid(size.with(axis, 2 * size[axis]! - (periodic[axis] ? 0 : 1)), periodic);
}

const CUBIC = [-1 / 16, 9 / 16, 9 / 16, -1 / 16];

/**
 * Interpolates with a cubic, so that coarse cells do not show as facets. It is held between its two neighbours, which
 * keeps a sensor positive. Beside a solid or a face it is the mean of the fluid's values.
 */
export function doublingKernel({ fields, planeStride }: Stack, from: Grid, axis: number): Kernel {
  const [to, count, periodic] = [doubled(from, axis), from.size[axis]!, from.periodic[axis]!];
  return {
    name: 'Double the picture’s grid',
    domain: { kind: 'grid', size: from.size },
    build(k) {
      const position = from.size.map((_, other) => k.invocation(other));
      const here = position[axis]!;
      const isNearEnd = rarelyAlongRows(
        k,
        axis,
        any(int.equal(here, 0), int.less(count - 1, int.add(here, 2))),
      );
      const cells = [-1, 0, 1, 2].map((offset) => {
        const moved = int.add(here, offset);
        const isBeyond = offset < 0 ? int.equal(here, 0) : int.less(count - 1, moved);
        const instead = periodic ? int.add(moved, offset < 0 ? count : -count) : here;
        return cellOf(from, position.with(axis, int.select(all(isNearEnd, isBeyond), instead, moved)));
      });
      const planes = range(1 + fields.length).map((plane) =>
        cells.map((cell) => k.load(COARSER, int.add(cell, plane * planeStride))),
      );
      const [fluid = [], ...values] = planes;
      const isOpen = all(periodic || not(isNearEnd), less(0.999, fluid.reduce(min)));
      const weights = fluid.slice(1, 3);
      const between = values.map((row): Real => {
        const pair = row.slice(1, 3);
        const mean = div(dot(weights, pair), max(add(...weights), 1e-6));
        return select(isOpen, clamp(dot(CUBIC, row), pair.reduce(min), pair.reduce(max)), mean);
      });

      const store = (offset: number, results: readonly Real[]): void => {
        const cell = cellOf(to, position.with(axis, int.add(int.mul(here, 2), offset)));
        results.forEach((value, plane) => k.store(LAID, int.add(cell, plane * planeStride), value));
      };
      store(
        0,
        planes.map((row) => row[1]!),
      );
      const isLast = all(!periodic, isNearEnd, int.equal(here, count - 1));
      k.when(not(isLast), () => store(1, [mul(0.5, add(...weights)), ...between]));
    },
  };
}

/** Only a condition on x breaks up the contiguous loads of a row. */
function rarelyAlongRows(k: KernelBuilder, axis: number, condition: Bool): Bool {
  return axis === 0 ? k.rarely(condition) : condition;
}
