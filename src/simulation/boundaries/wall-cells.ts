// The fluid cells that have a cut link, for the patterns that treat them in a pass of their own.
import { ENTRY, type PackedList } from '../../lbm/boundary/link-list.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';

interface WallCells {
  /** In order. */
  readonly cells: readonly number[];
  readonly solids: number;
}

const known = new WeakMap<LinkMask, WallCells>();

function wallCellsOf(mask: LinkMask): WallCells {
  if (!known.has(mask)) {
    const cells: number[] = [];
    let solids = 0;
    for (let cell = 0; cell < mask.length; cell++) {
      if (mask[cell] === 0) continue;
      if (isSolid(mask, cell)) solids++;
      else cells.push(cell);
    }
    known.set(mask, { cells, solids });
  }
  return known.get(mask)!;
}

/** Spares a patched mask the search of its whole grid. `changed` must be in order. */
export function carryWallCells(from: LinkMask, to: LinkMask, changed: readonly number[]): void {
  const old = known.get(from);
  if (!old) return;
  const cells: number[] = [];
  let [next, { solids }] = [0, old];
  for (const cell of changed) {
    for (; next < old.cells.length && old.cells[next]! <= cell; next++)
      if (old.cells[next] !== cell) cells.push(old.cells[next]!);
    if (to[cell] !== 0 && !isSolid(to, cell)) cells.push(cell);
    solids += Number(isSolid(to, cell)) - Number(isSolid(from, cell));
  }
  known.set(to, { cells: cells.concat(old.cells.slice(next)), solids });
}

/** Of the cells that are solid or have a cut link. */
export function wallShare(mask: LinkMask): number {
  const { cells, solids } = wallCellsOf(mask);
  return (cells.length + solids) / mask.length;
}

export function listWallCells(mask: LinkMask): PackedList {
  const { cells } = wallCellsOf(mask);
  const entries = new Uint32Array(ENTRY.words * cells.length);
  for (let entry = 0; entry < cells.length; entry++)
    entries[ENTRY.words * entry + ENTRY.cell] = cells[entry]!;
  return { count: cells.length, pack: () => ({ entries, records: new Float64Array(0) }) };
}
