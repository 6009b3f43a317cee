// Notices a run that is failing while its numbers are still finite.
import type { Kernel } from '../kernel/builder.ts';
import type { BufferRef } from '../kernel/graph.ts';
import * as int from '../kernel/integer.ts';
import { any, type Bool } from '../kernel/logic.ts';
import { dot, mul, sub, type Real } from '../kernel/real.ts';
import { flowAt, type FluidModel } from './dynamics.ts';
import { scalarValue } from './scalar/storage.ts';
import { scalarParameters } from './scalar/transport.ts';
import { Site, type Layout } from './site.ts';

/** Two words: the first `check` that failed, which is never 0; and four times a cell that failed it, plus its symptom's number. */
export const HEALTH: BufferRef = { name: 'health', type: 'u32' };

export const SYMPTOMS = ['density', 'speed', 'scalar'] as const;

/** In units of its largest named distance from the neutral value. No scheme is monotone, but none overshoots like this and recovers. */
const LARGEST_SCALAR = 1000;
/** Wide enough for the water hammer of a body that is dropped into a fast jet, which a run survives. */
const DENSITY = { least: 0.25, most: 2.5 } as const;
/** The speed of sound, squared. The method describes nothing beyond it. */
const LARGEST_SQUARED_SPEED = 1 / 3;

/** Compares bit patterns, so that NaN counts as large: shader compilers may assume that NaN never occurs. */
export function exceeds(value: Real, limit: number): Bool {
  return int.less(int.bits(limit), int.and(int.bits(value), 0x7fffffff));
}

/** A failure spreads by a cell in each step, so a check looks at one row in this many, from the parameter `firstRow`. */
export const CHECKED_ROW_STRIDE = 4;

export function checkHealth(layout: Layout, model: FluidModel): Kernel {
  const { size } = layout.grid;
  return {
    name: 'Check for divergence',
    domain: { kind: 'grid', size: size.with(1, Math.ceil(size[1]! / CHECKED_ROW_STRIDE)) },
    build(k) {
      const row = int.min(
        int.add(int.mul(k.invocation(1), CHECKED_ROW_STRIDE), k.intParameter('firstRow')),
        size[1]! - 1,
      );
      const site = Site.at(
        k,
        layout,
        size.map((_, axis) => (axis === 1 ? row : k.invocation(axis))),
      );
      site.whenFluid(() => reportIfFailing(site, model));
    },
  };
}

/** Cells that fail the same check race to report themselves, and any of them will do. */
function reportIfFailing(site: Site, model: FluidModel): void {
  const { k } = site;
  const { excessDensity, velocity } = flowAt(site, model);
  const tooFast = exceeds(dot(velocity, velocity), LARGEST_SQUARED_SPEED);
  const offCentre = sub(excessDensity, (DENSITY.least + DENSITY.most) / 2 - 1);
  const scalarRunsAway = any(
    ...(site.layout.scalars ?? []).map((set) =>
      exceeds(mul(scalarValue(site, set), k.parameter(scalarParameters(set).perRange)), LARGEST_SCALAR),
    ),
  );
  const { physics } = site.layout;
  const isOutOfRange = physics
    ? physics.isFailing(site, physics.cell(site))
    : exceeds(offCentre, (DENSITY.most - DENSITY.least) / 2);
  k.when(any(tooFast, scalarRunsAway, isOutOfRange), () =>
    k.when(int.equal(k.loadInt(HEALTH, 0), 0), () => {
      k.storeInt(HEALTH, 0, k.intParameter('check'));
      k.storeInt(
        HEALTH,
        1,
        int.add(int.mul(site.cell, 4), int.select(scalarRunsAway, 2, int.select(tooFast, 1, 0))),
      );
    }),
  );
}
