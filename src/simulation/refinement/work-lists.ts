// What a step of one level works on. Nodes under a finer level are left out, so that level replaces their work.
import { ENTRY, type PackedList } from '../../lbm/boundary/link-list.ts';
import type { Lattice } from '../../lbm/lattice.ts';
import { BLOCK } from '../../lbm/pool.ts';
import { compareLists, type BoundaryList } from '../boundaries/lists.ts';
import { ROLE } from './block-pattern.ts';
import type { LevelLayout } from './level-layout.ts';
import type { ListPiece } from './level-walls.ts';
import { WordList } from './word-list.ts';

export interface WorkLists {
  /** The contents of `RUNS`. */
  readonly runs: Uint32Array;
  /** Nodes that a run does wrongly or not at all: beside a wall, on a periodic seam, or at the end of a short row. */
  readonly singles: PackedList;
  readonly updated: number;
}

function packedList({ words }: WordList, records = new Float64Array()): PackedList {
  return { count: words.length / ENTRY.words, pack: () => ({ entries: words, records }) };
}

function pushEntry(list: WordList, cell: number, links: number, firstRecord: number, partner: number): void {
  list.push(cell);
  list.push(links);
  list.push(firstRecord);
  list.push(partner);
}

const IDLE = ROLE.outside | ROLE.covered;
/** In each byte of a word. */
const SPECIAL_BYTES = ROLE.special * 0x01010101;

export function listWork(layout: LevelLayout, { dimension }: Lattice): WorkLists {
  const { mask, roles } = layout;
  const bytes = new DataView(roles.buffer);
  const [runs, singles, depth] = [new WordList(), new WordList(), dimension - 2];
  let updated = 0;
  layout.forEachRun((first, x, y, z, length) => {
    let isStepped = false;
    if (length === BLOCK && ((bytes.getInt32(first) | bytes.getInt32(first + 4)) & SPECIAL_BYTES) === 0) {
      for (let cell = first; cell < first + BLOCK && !isStepped; cell++)
        isStepped = (roles[cell]! & IDLE) === 0;
    } else {
      const listed = singles.length;
      for (let cell = first; cell < first + length; cell++) {
        if (roles[cell]! & IDLE || mask[cell]! & 1) continue;
        if (roles[cell]! & ROLE.special || length < BLOCK) pushEntry(singles, cell, 1, 0, cell);
        else isStepped = true;
      }
      if (!isStepped) updated += (singles.length - listed) / ENTRY.words;
    }
    if (!isStepped) return;
    updated += BLOCK;
    // In the order of `rowsAround`.
    for (let dz = -depth; dz <= depth; dz++)
      for (let dy = -1; dy <= 1; dy++) runs.push(layout.cellAt(x, y + dy, z + dz));
    runs.push(x);
    runs.push(y);
    if (dimension === 3) runs.push(z);
  });
  return { runs: runs.words, singles: packedList(singles), updated };
}

/** The entries of the nodes that exist, apart from those that another level fills. */
export function pickBoundaries(layout: LevelLayout, pieces: readonly ListPiece[]): BoundaryList[] {
  const passedOver = ROLE.outside | ROLE.edge | ROLE.overlap | ROLE.covered;
  const byRule = new Map<string, ListPiece[]>();
  for (const piece of pieces)
    if (!byRule.get(piece.rule.key)?.push(piece)) byRule.set(piece.rule.key, [piece]);
  const lists = [...byRule.values()].map((group) => {
    const records = new Float64Array(group.reduce((sum, piece) => sum + piece.records.length, 0));
    const picked = new WordList();
    let firstRecord = 0;
    for (const { entries, records: own } of group) {
      for (let entry = 0; entry < entries.length; entry += ENTRY.words) {
        const cell = layout.cellOf(entries[entry + ENTRY.cell]!);
        if (cell < 0 || layout.roles[cell]! & passedOver) continue;
        const partner = layout.cellOf(entries[entry + ENTRY.partner]!);
        pushEntry(
          picked,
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
