// Who sends to whom between a level and the next finer one.
import { directionOf, type Lattice, type Vector } from '../../lbm/lattice.ts';
import { isCut, isSolid, solidWord } from '../../lbm/link-mask.ts';
import { stencilSizes } from '../../lbm/refinement/exchange.ts';
import { facesAt, faceWord } from '../boundaries/mask.ts';
import { ROLE, TILE, type EdgeNode } from './block-pattern.ts';
import type { Block } from './blocks.ts';
import type { LevelLayout } from './level-layout.ts';

/** Nodes that coincide, as cells of each level. */
export interface Pairs {
  readonly coarse: number[];
  readonly fine: number[];
}

export interface InterfaceLists {
  readonly senders: number[];
  readonly edge: number[];
  /** As `FIRST_TERMS` and `TERMS_OF_STENCILS`. */
  readonly firstTerms: number[];
  readonly terms: number[];
  readonly overlap: Pairs;
  readonly covered: Pairs;
}

/** Also gives the coarse level's nodes their roles. */
export function listInterface(coarse: LevelLayout, fine: LevelLayout, lattice: Lattice): InterfaceLists {
  const lists: InterfaceLists = {
    senders: [],
    edge: [],
    firstTerms: [0],
    terms: [],
    overlap: { coarse: [], fine: [] },
    covered: { coarse: [], fine: [] },
  };
  const [sizes, links] = [stencilSizes(lattice.dimension), solidWord(lattice)];
  const numbers = new Map<number, number>();
  const senderOf = (cell: number): number => {
    if (!numbers.has(cell)) numbers.set(cell, lists.senders.push(cell) - 1);
    return numbers.get(cell)!;
  };

  function addPairs(
    pairs: Pairs,
    role: number,
    { x, y, z }: Block,
    block: number,
    nodes: readonly Vector[],
  ): void {
    for (const node of nodes) {
      const cell = coarse.cellAt(TILE * x + node[0]!, TILE * y + node[1]!, TILE * z + node[2]!);
      const partner = fine.cellIn(block, 2 * node[0]! + 16 * node[1]! + 128 * node[2]!);
      coarse.roles[cell]! |= role;
      if (isSolid(coarse.mask, cell) || isSolid(fine.mask, partner)) continue;
      pairs.coarse.push(cell);
      pairs.fine.push(partner);
    }
  }

  function touchesBody(cell: number, position: Vector): boolean {
    const word = coarse.mask[cell]! & links;
    return (
      word !== 0 && word !== faceWord(lattice, facesAt(coarse.grid, position.slice(0, lattice.dimension)))
    );
  }

  /** A stencil must not reach through a wall, so beside a body it is the mean of the nearest nodes in plain sight. */
  function weightsBesideBody(
    { node, senders }: EdgeNode,
    cell: number,
    places: readonly Vector[],
    cells: readonly number[],
  ): number[] {
    const seen = senders.map((sender) => {
      const step = places[sender]!.slice(0, lattice.dimension).map(
        (place, axis) => 2 * place - ((node >> (3 * axis)) & 7),
      );
      const direction = directionOf(lattice, step);
      const isNearest = step.every((part) => Math.abs(part) <= 1);
      return Number(
        isNearest && !isSolid(coarse.mask, cells[sender]!) && !isCut(fine.mask, cell, Math.max(direction, 0)),
      );
    });
    const count = Math.max(
      seen.reduce((sum, one) => sum + one),
      1,
    );
    return seen.map((one) => one / count);
  }

  fine.blocks.forEach((block, number) => {
    const { x, y, z, pattern } = block;
    addPairs(lists.overlap, ROLE.overlap, block, number, pattern.overlap);
    addPairs(lists.covered, ROLE.covered, block, number, pattern.covered);
    if (pattern.edge.length === 0) return;
    const positions = pattern.senders.map(
      (node) => [TILE * x + node[0]!, TILE * y + node[1]!, TILE * z + node[2]!] as const,
    );
    const cells = positions.map((position) => coarse.cellAt(position[0], position[1], position[2]));
    const besideBody = cells.map((cell, sender) => touchesBody(cell, positions[sender]!));
    const senders = cells.map(senderOf);
    for (const edge of pattern.edge) {
      const cell = fine.cellIn(number, edge.node);
      if (isSolid(fine.mask, cell)) continue;
      const isPlain = !edge.senders.some((sender) => besideBody[sender]);
      const weights = isPlain ? edge.weights : weightsBesideBody(edge, cell, pattern.senders, cells);
      const size = sizes.find((padded) => padded >= weights.length)!;
      for (let term = 0; term < size; term++) {
        const weight = weights[term] ?? 0;
        // What a solid node sends is not even finite, so a term of no weight reads the blank message at the end.
        lists.terms.push(weight === 0 ? -1 : senders[edge.senders[term]!]!, weight);
      }
      lists.edge.push(cell);
      lists.firstTerms.push(lists.terms.length / 2);
    }
  });
  for (let term = 0; term < lists.terms.length; term += 2)
    if (lists.terms[term] === -1) lists.terms[term] = lists.senders.length;
  return lists;
}
