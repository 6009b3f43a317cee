// What a step of one level works on. Nodes under a finer level are left out, so that level replaces their work.
import { ENTRY, type PackedList } from '../../lbm/boundary/link-list.ts';
import type { Lattice } from '../../lbm/lattice.ts';
import { solidWord } from '../../lbm/link-mask.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { rowsAround } from '../../lbm/refinement/runs.ts';
import { compareLists, type BoundaryList } from '../boundaries/lists.ts';
import { ROLE } from './block-pattern.ts';
import type { LevelLayout } from './level-layout.ts';
import type { ListPiece } from './level-walls.ts';

export interface WorkLists {
  /** The contents of `RUNS`. */
  readonly runs: number[];
  /** Nodes that a run does wrongly or not at all: beside a wall, on a periodic seam, or at the end of a short row. */
  readonly singles: PackedList;
  readonly updated: number;
}

function packedList(entries: readonly number[], records = new Float64Array()): PackedList {
  return {
    count: entries.length / ENTRY.words,
    pack: () => ({ entries: new Uint32Array(entries), records }),
  };
}

export function listWork(layout: LevelLayout, lattice: Lattice): WorkLists {
  const { mask, roles, grid } = layout;
  const [links, rows] = [solidWord(lattice), rowsAround(lattice.dimension)];
  const [firstOnSeam, lastOnSeam] = grid.periodic[0] ? [0, grid.size[0]! - 1] : [-1, -1];
  const [runs, singles]: [number[], number[]] = [[], []];
  let updated = 0;
  layout.forEachRun((first, x, y, z, length) => {
    let plain = 0;
    let stepped = 0;
    for (let along = 0; along < length; along++) {
      const cell = first + along;
      const word = mask[cell]! & links;
      if (word & 1 || roles[cell]! & ROLE.covered) continue;
      stepped++;
      if (word === 0 && length === BLOCK && x + along !== firstOnSeam && x + along !== lastOnSeam) plain++;
      else singles.push(cell, 1, 0, cell);
    }
    updated += plain > 0 ? BLOCK : stepped;
    if (plain === 0) return;
    for (const row of rows) runs.push(layout.cellAt(x, y + row[0]!, row.length > 1 ? z + row[1]! : z));
    runs.push(x, y);
    if (lattice.dimension === 3) runs.push(z);
  });
  return { runs, singles: packedList(singles), updated };
}

/** The entries of the nodes that exist, apart from those that another level fills. */
export function pickBoundaries(layout: LevelLayout, pieces: readonly ListPiece[]): BoundaryList[] {
  const passedOver = ROLE.outside | ROLE.edge | ROLE.overlap | ROLE.covered;
  const byRule = new Map<string, ListPiece[]>();
  for (const piece of pieces)
    if (!byRule.get(piece.rule.key)?.push(piece)) byRule.set(piece.rule.key, [piece]);
  const lists = [...byRule.values()].map((group) => {
    const records = new Float64Array(group.reduce((sum, piece) => sum + piece.records.length, 0));
    const picked: number[] = [];
    let firstRecord = 0;
    for (const { entries, records: own } of group) {
      for (let entry = 0; entry < entries.length; entry += ENTRY.words) {
        const cell = layout.cellOf(entries[entry + ENTRY.cell]!);
        if (cell < 0 || layout.roles[cell]! & passedOver) continue;
        const partner = layout.cellOf(entries[entry + ENTRY.partner]!);
        picked.push(
          cell,
          entries[entry + ENTRY.links]!,
          firstRecord + entries[entry + ENTRY.firstRecord]!,
          partner < 0 ? cell : partner,
        );
      }
      records.set(own, firstRecord);
      firstRecord += own.length;
    }
    return { ...group[0]!, links: packedList(picked, records) };
  });
  return lists.filter(({ links }) => links.count > 0).sort(compareLists);
}
