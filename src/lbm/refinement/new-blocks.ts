// Fills whole blocks from the level above, by Lagrava's (2012) interpolation along each axis in turn. A block starts as
// a patch of 7^d coarse nodes; each has a last field of 1 if it holds fluid, and the rules pass over those that do not.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, not } from '../../kernel/logic.ts';
import { less, select } from '../../kernel/real.ts';
import { range } from '../lattice.ts';
import { BLOCK } from '../pool.ts';
import { Site, type Layout } from '../site.ts';
import { loadMessage, storeMessage, weightedSum } from './exchange.ts';
import { MIDPOINT_RULES, type MidpointRule } from './interpolation.ts';
import { messageOf, messageWidth, setFromMessage, type Coupling } from './message.ts';

/** The coordinates of each block's tile. Kernels run over the 8^d places of each. */
export const NEW_TILES: BufferRef = { name: 'newTiles', type: 'u32' };
export const PATCHES: BufferRef = { name: 'patches', type: 'f32' };
export const NEXT_PATCHES: BufferRef = { name: 'nextPatches', type: 'f32' };

const NEAREST_BELOW: MidpointRule = [0, 1, 0, 0];
const NEAREST_ABOVE: MidpointRule = [0, 0, 1, 0];

export function patchWidth(coupling: Coupling): number {
  return messageWidth(coupling) + 1;
}

function placeAlong(k: KernelBuilder, axis: number): Int {
  return int.rem(int.div(k.invocation(), BLOCK ** axis), BLOCK);
}

function positionIn(k: KernelBuilder, dimension: number, nodesPerTile: number): Int[] {
  const first = int.mul(int.div(k.invocation(), BLOCK ** dimension), dimension);
  return range(dimension).map((axis) =>
    int.add(int.mul(k.loadInt(NEW_TILES, int.add(first, axis)), nodesPerTile), placeAlong(k, axis)),
  );
}

/** On the coarser level. A patch begins one node before its tile. */
export function gatherPatches(layout: Layout, coupling: Coupling): Kernel {
  const { size, periodic } = layout.grid;
  return {
    name: 'Gather the coarse nodes of new blocks',
    domain: { kind: 'list' },
    build(k) {
      const wanted = positionIn(k, size.length, BLOCK / 2).map((place, axis) =>
        periodic[axis] ? int.rem(int.add(place, size[axis]! - 1), size[axis]!) : int.sub(place, 1),
      );
      const site = Site.at(
        k,
        layout,
        wanted.map((place, axis) => int.min(place, size[axis]! - 1)),
      );
      const holdsFluid = all(not(site.isSolid), ...wanted.map((place, axis) => int.less(place, size[axis]!)));
      const message = [...messageOf(site, coupling), 1].map((value) => select(holdsFluid, value, 0));
      storeMessage(k, NEXT_PATCHES, k.invocation(), message);
    },
  };
}

export function spreadPatches(width: number, axis: number): Kernel {
  return {
    name: 'Interpolate new blocks along an axis',
    domain: { kind: 'list' },
    build(k) {
      const place = placeAlong(k, axis);
      const first = int.add(k.invocation(), int.mul(int.sub(int.div(place, 2), place), BLOCK ** axis));
      const line = range(4).map((node) =>
        loadMessage(k, PATCHES, int.add(first, node * BLOCK ** axis), width),
      );
      const weights = [...MIDPOINT_RULES, NEAREST_BELOW, NEAREST_ABOVE].reduceRight(
        (fallback, rule) => {
          const fits = all(
            rule === NEAREST_BELOW || int.hasBit(place, 0),
            ...rule.map((weight, node) => weight === 0 || less(0.5, line[node]!.at(-1)!)),
          );
          return rule.map((weight, node) => select(fits, weight, fallback[node]!));
        },
        range(4).map((): ReturnType<typeof select> => 0),
      );
      storeMessage(k, NEXT_PATCHES, k.invocation(), weightedSum(line, weights));
    },
  };
}

/** A node that no fluid reaches starts at rest. */
export function fillFromPatches(layout: Layout, coupling: Coupling): Kernel {
  return {
    name: 'Fill new blocks',
    domain: { kind: 'list' },
    build(k) {
      const site = Site.at(k, layout, positionIn(k, layout.lattice.dimension, BLOCK));
      const message = loadMessage(k, PATCHES, k.invocation(), patchWidth(coupling)).slice(0, -1);
      site.whenFluid(() => setFromMessage(site, coupling, message, 1 / 2));
    },
  };
}
