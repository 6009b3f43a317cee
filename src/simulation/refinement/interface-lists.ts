// Who sends to whom between a level and the next finer one.
import { sumOf } from '../../kernel/numbers.ts';
import { directionOf, type Lattice, type Vector } from '../../lbm/lattice.ts';
import { isCut, isSolid, solidWord } from '../../lbm/link-mask.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { stencilSizes } from '../../lbm/refinement/exchange.ts';
import { facesAt, faceWord } from '../boundaries/mask.ts';
import { ROLE, TILE, type EdgeNode } from './block-pattern.ts';
import type { Block } from './blocks.ts';
import type { LevelLayout } from './level-layout.ts';
import { WordList } from './word-list.ts';

/** Nodes that coincide, as cells of each level. */
export interface Pairs {
  readonly coarse: WordList;
  readonly fine: WordList;
}

export interface InterfaceLists {
  readonly senders: WordList;
  readonly edge: WordList;
  /** As `FIRST_TERMS` and `TERMS_OF_STENCILS`. */
  readonly firstTerms: WordList;
  readonly terms: WordList;
  readonly overlap: Pairs;
  readonly covered: Pairs;
}

const weight = new Float32Array(1);
const weightBits = new Uint32Array(weight.buffer);

/** Also gives the coarse level's nodes their roles. */
export function listInterface(coarse: LevelLayout, fine: LevelLayout, lattice: Lattice): InterfaceLists {
  const pairs = (): Pairs => ({ coarse: new WordList(), fine: new WordList() });
  const lists = {
    senders: new WordList(),
    edge: new WordList(),
    firstTerms: new WordList(),
    terms: new WordList(),
    overlap: pairs(),
    covered: pairs(),
  };
  const sizes = stencilSizes(lattice.dimension);
  /** Of each coarse cell among the senders, counting from 1. */
  const numbers = new Uint32Array(coarse.grid.cells);
  lists.firstTerms.push(0);

  fine.blocks.forEach((block, number) => {
    addPairs(lists.overlap, ROLE.overlap, coarse, fine, number, block.pattern.overlap);
    addPairs(lists.covered, ROLE.covered, coarse, fine, number, block.pattern.covered);
    const { x, y, z, pattern } = block;
    const cells = pattern.senders.map((node) =>
      coarse.cellAt(TILE * x + node[0]!, TILE * y + node[1]!, TILE * z + node[2]!),
    );
    const isNearWall = cells.some((cell) => coarse.roles[cell]! & ROLE.special);
    for (const edge of pattern.edge) {
      const cell = fine.cellIn(number, edge.node);
      if (isSolid(fine.mask, cell)) continue;
      const isBesideBody =
        isNearWall &&
        edge.senders.some((sender) =>
          touchesBody(coarse, lattice, cells[sender]!, block, pattern.senders[sender]!),
        );
      const weights = isBesideBody
        ? weightsBesideBody(
            edge,
            block,
            lattice,
            (sender, direction) =>
              !isSolid(coarse.mask, cells[sender]!) && !isCut(fine.mask, cell, direction),
          )
        : edge.weights;
      const size = sizes[weights.length > 4 ? 2 : weights.length > 1 ? 1 : 0]!;
      for (let term = 0; term < size; term++) {
        weight[0] = term < weights.length ? weights[term]! : 0;
        // What a solid node would send need not be finite, so a term of no weight reads the blank message 0.
        const sender = weight[0] === 0 ? -1 : cells[edge.senders[term]!]!;
        lists.terms.push(sender < 0 ? 0 : (numbers[sender] ||= lists.senders.push(sender) + 1));
        lists.terms.push(weightBits[0]!);
      }
      lists.edge.push(cell);
      lists.firstTerms.push(lists.terms.length / 2);
    }
  });
  return lists;
}

function addPairs(
  pairs: Pairs,
  role: number,
  coarse: LevelLayout,
  fine: LevelLayout,
  block: number,
  nodes: readonly Vector[],
): void {
  if (nodes.length === 0) return;
  const { x, y, z } = fine.blocks[block]!;
  // A tile lies within one coarse block, or on the base grid, so the strides hold all over it.
  const [corner, { strides }] = [coarse.cellAt(TILE * x, TILE * y, TILE * z), coarse.grid];
  for (const node of nodes) {
    const cell = corner + node[0]! + node[1]! * strides[1]! + node[2]! * (strides[2] ?? 0);
    const partner = fine.cellIn(block, 2 * (node[0]! + BLOCK * (node[1]! + BLOCK * node[2]!)));
    coarse.roles[cell]! |= role;
    if (isSolid(coarse.mask, cell) || isSolid(fine.mask, partner)) continue;
    pairs.coarse.push(cell);
    pairs.fine.push(partner);
  }
}

function touchesBody(
  { mask, grid }: LevelLayout,
  lattice: Lattice,
  cell: number,
  { x, y, z }: Block,
  node: Vector,
): boolean {
  const word = mask[cell]! & solidWord(lattice);
  if (word === 0) return false;
  const position = [x, y, z].slice(0, lattice.dimension).map((tile, axis) => TILE * tile + node[axis]!);
  return word !== faceWord(lattice, facesAt(grid, position));
}

/** A stencil must not reach through a wall, so beside a body it is the mean of the nearest nodes in plain sight. */
function weightsBesideBody(
  { node, senders }: EdgeNode,
  { pattern }: Block,
  lattice: Lattice,
  isOpen: (sender: number, direction: number) => boolean,
): number[] {
  const seen = senders.map((sender) => {
    const step = pattern.senders[sender]!.slice(0, lattice.dimension).map(
      (place, axis) => 2 * place - (Math.floor(node / BLOCK ** axis) % BLOCK),
    );
    return Number(
      step.every((part) => Math.abs(part) <= 1) && isOpen(sender, Math.max(directionOf(lattice, step), 0)),
    );
  });
  const count = Math.max(sumOf(seen), 1);
  return seen.map((one) => one / count);
}
