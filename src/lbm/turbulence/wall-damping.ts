// The kernels of van Driest's damping: the friction speed beside each wall, and then C = C_s² D(y⁺) in every cell.
import type { Kernel } from '../../kernel/builder.ts';
import { exp2 } from '../../kernel/elementary.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { div, less, min, mul, select, sqrt, sub, type Real } from '../../kernel/real.ts';
import { packedIndex } from '../refinement/packed-blocks.ts';
import { denseKernel, Site, type Layout } from '../site.ts';
import { strainAt, type Viscous } from './cell-strain.ts';
import { setCoefficient } from './kept.ts';
import { squaredConstant } from './smagorinsky.ts';
import { subgridParameter } from './subgrid.ts';
import type { DampingForm } from './van-driest.ts';

/** The cells of one level that lie beside a wall. */
export const WALL_CELLS: BufferRef = { name: 'wallCells', type: 'u32' };
/** u_τ for those of all levels, which share the lattice speed. A level's start at the parameter `firstWall`. */
export const FRICTION: BufferRef = { name: 'friction', type: 'f32' };
/** For each node, packed: its entry in `FRICTION`, and its distance from that wall, or −1 where there is no wall at all. */
export const NEAREST_WALL: BufferRef = { name: 'nearestWall', type: 'u32' };
export const WALL_DISTANCE: BufferRef = { name: 'wallDistance', type: 'f32' };

/** Beyond this y⁺/A⁺ both forms are 1. */
const UNDAMPED = 30;

/** The stress of the cell beside the wall stands for the wall's, so this holds for moving and modelled walls too. */
export function frictionSpeeds(layout: Layout, viscous: Viscous): Kernel {
  return {
    name: 'Friction speeds',
    domain: { kind: 'list' },
    build(k) {
      const site = Site.ofCell(k, layout, k.loadInt(WALL_CELLS, k.invocation()));
      k.store(
        FRICTION,
        int.add(k.intParameter('firstWall'), k.invocation()),
        sqrt(strainAt(site, viscous).shearStress),
      );
    },
  };
}

/** `height` is y⁺/A⁺. */
function damping(form: DampingForm, height: Real): Real {
  const rise = (x: Real): Real => sub(1, exp2(mul(-Math.LOG2E, x)));
  if (form === 'cubic') return rise(mul(height, height, height));
  const square = mul(rise(height), rise(height));
  return mul(square, square);
}

/** The parameter `perViscosity` is 1/ν. */
export function dampedCoefficients(layout: Layout, form: DampingForm): Kernel {
  return denseKernel('Damp the coefficient', layout, (site, k) => {
    const distance = k.load(WALL_DISTANCE, packedIndex(site));
    const friction = k.load(FRICTION, k.loadInt(NEAREST_WALL, packedIndex(site)));
    const yPlus = mul(distance, friction, k.parameter('perViscosity'));
    const height = min(div(yPlus, k.parameter(subgridParameter('thickness'))), UNDAMPED);
    setCoefficient(site, mul(squaredConstant(site), select(less(distance, 0), 1, damping(form, height))));
  });
}
