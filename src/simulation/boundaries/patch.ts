// The mask and the bodies' list after an edit, from those before it. Only the cells of the bodies that changed are
// worked out again, and the rest is copied in bulk.
import type { Raster } from '../../geometry/raster.ts';
import type { Stages } from '../../geometry/stages.ts';
import { ENTRY, type PackedList } from '../../lbm/boundary/link-list.ts';
import { boxesMeet, boxHolds, interiorOf } from '../../lbm/cell-box.ts';
import { positionOf } from '../../lbm/grid.ts';
import type { LinkMask } from '../../lbm/link-mask.ts';
import { gridKey, type Plan } from '../plan.ts';
import { bodyLinks } from './body-links.ts';
import type { BoundaryList } from './lists.ts';
import { addToMask, facesAt, faceWord } from './mask.ts';
import { boxOf, cellsOf } from './rasters.ts';
import { carryWallCells } from './wall-cells.ts';

export interface OnBodies {
  readonly mask: LinkMask;
  /** Of the scenario's bodies. */
  readonly rasters: readonly Raster[];
  /** Their links with no slip. */
  readonly bodyList: BoundaryList;
  /** Where the mask was patched: the cells whose words differ from those of another, in order. */
  readonly change?: { readonly from: LinkMask; readonly cells: readonly number[] };
}

/** Whether a link of a body that has not changed still has the same record. */
export function canPatch(old: Plan, plan: Plan): boolean {
  return (
    (['domain', 'faces', 'method'] as const).every((key) => old.scenario[key] === plan.scenario[key]) &&
    gridKey(old) === gridKey(plan) &&
    old.units.time === plan.units.time
  );
}

export function* patched(old: OnBodies, plan: Plan, rasters: readonly Raster[]): Stages<OnBodies> {
  const [{ grid }, { lattice }] = [plan.map, plan.model];
  // A record names its body by its place in the scenario.
  const edited = [
    ...old.rasters.filter((raster, body) => raster !== rasters[body]),
    ...rasters.filter((raster, body) => raster !== old.rasters[body]),
  ];
  const touched = new Set<number>();
  for (const raster of edited) for (const cell of cellsOf(raster)) touched.add(cell);
  yield;
  const inTouched = rasters.map((raster): Raster => {
    if (edited.includes(raster)) return raster;
    if (!edited.some((other) => boxesMeet(boxOf(grid, raster), boxOf(grid, other))))
      return { solidCells: [], links: [] };
    return {
      solidCells: raster.solidCells.filter((cell) => touched.has(cell)),
      links: raster.links.filter(({ cell }) => touched.has(cell)),
    };
  });

  const mask = old.mask.slice();
  const interior = interiorOf(grid);
  for (const cell of touched)
    mask[cell] = boxHolds(grid, interior, cell)
      ? 0
      : faceWord(lattice, facesAt(grid, positionOf(grid, cell)));
  addToMask(mask, lattice, inTouched);
  const cells = [...touched].filter((cell) => mask[cell] !== old.mask[cell]).sort((a, b) => a - b);
  carryWallCells(old.mask, mask, cells);
  yield;

  const fresh = bodyLinks(plan, mask, inTouched);
  yield;
  const links = spliced(old.bodyList.links, touched, fresh.links);
  return { mask, rasters, bodyList: { ...fresh, links }, change: { from: old.mask, cells } };
}

/** The entries of `old` but for some cells, and then those of `fresh`. */
function spliced(old: PackedList, dropped: ReadonlySet<number>, fresh: PackedList): PackedList {
  const [kept, added] = [old.pack(), fresh.pack()];
  const entries = new Uint32Array(kept.entries.length + added.entries.length);
  const records = new Float64Array(kept.records.length + added.records.length);
  let [words, numbers] = [0, 0];
  const append = (source: typeof kept, from: number, to: number): void => {
    const recordAt = (word: number): number =>
      source.entries[word + ENTRY.firstRecord] ?? source.records.length;
    entries.set(source.entries.subarray(from, to), words);
    records.set(source.records.subarray(recordAt(from), recordAt(to)), numbers);
    const shift = numbers - recordAt(from);
    for (const end = words + to - from; words < end; words += ENTRY.words)
      entries[words + ENTRY.firstRecord]! += shift;
    numbers = shift + recordAt(to);
  };
  let runStart = 0;
  for (let word = 0; word < kept.entries.length; word += ENTRY.words) {
    if (!dropped.has(kept.entries[word + ENTRY.cell]!)) continue;
    if (word > runStart) append(kept, runStart, word);
    runStart = word + ENTRY.words;
  }
  append(kept, runStart, kept.entries.length);
  append(added, 0, added.entries.length);
  const packed = { entries: entries.subarray(0, words), records: records.subarray(0, numbers) };
  return { count: words / ENTRY.words, pack: () => packed };
}
