// Boundaries other than still half-way walls are passes over lists of cells, which keeps the dense kernel lean.
// An entry is one cell, with a bit for each link that the pass looks after and a record of numbers for each such link.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import type { Bool } from '../../kernel/logic.ts';
import type { Real } from '../../kernel/real.ts';
import { range, type Lattice } from '../lattice.ts';
import { Site, type Layout } from '../site.ts';
import type { Collider } from '../streaming/pattern.ts';

export const ENTRIES: BufferRef = { name: 'entries', type: 'u32' };
export const RECORDS: BufferRef = { name: 'records', type: 'f32' };
/** Carries values from a pass before the step to one after it, and never from step to step. */
export const SCRATCH: BufferRef = { name: 'scratch', type: 'f32' };
/** Where memory holds moments: what is about to bounce back along each link, saved before the step. */
export const RETURNS: BufferRef = { name: 'returns', type: 'f32' };
/** A few fixed-point sums over the whole list, which start at zero. */
export const SUMS: BufferRef = { name: 'sums', type: 'u32', length: 12 };

/** Where each word of an entry is, and how many there are. */
export const ENTRY = { cell: 0, links: 1, firstRecord: 2, partner: 3, words: 4 } as const;

export interface PackedList {
  readonly count: number;
  pack(): { entries: Uint32Array; records: Float64Array };
}

/** A list on the host. Direction 0 carries a record that belongs to the cell itself. */
export class LinkList implements PackedList {
  readonly #byCell = new Map<
    number,
    { index: number; partner: number; records: (readonly number[] | undefined)[] }
  >();
  #packed: ReturnType<PackedList['pack']> | undefined;

  get count(): number {
    return this.#byCell.size;
  }

  /** In the order of the entries. */
  get cells(): Iterable<number> {
    return this.#byCell.keys();
  }

  /** `partner` is a second cell, for rules that copy from one. */
  set(cell: number, direction: number, record: readonly number[] = [], partner = cell): void {
    const entry = this.#byCell.get(cell) ?? { index: this.count, partner, records: [] };
    entry.records[direction] = record;
    this.#packed = undefined;
    this.#byCell.set(cell, entry);
  }

  /** The number of a cell's entry. A cell that has none gets one with no links. */
  entryOf(cell: number): number {
    this.#packed = undefined;
    if (!this.#byCell.has(cell)) this.#byCell.set(cell, { index: this.count, partner: cell, records: [] });
    return this.#byCell.get(cell)!.index;
  }

  get(cell: number, direction: number): readonly number[] | undefined {
    return this.#byCell.get(cell)?.records[direction];
  }

  pack(): { entries: Uint32Array; records: Float64Array } {
    if (this.#packed) return this.#packed;
    const entries = new Uint32Array(ENTRY.words * this.count);
    const records: number[] = [];
    let position = 0;
    for (const [cell, entry] of this.#byCell) {
      entries[position + ENTRY.cell] = cell;
      entries[position + ENTRY.firstRecord] = records.length;
      entries[position + ENTRY.partner] = entry.partner;
      entry.records.forEach((record, direction) => {
        entries[position + ENTRY.links]! |= 1 << direction;
        for (const value of record!) records.push(value);
      });
      position += ENTRY.words;
    }
    return (this.#packed = { entries, records: new Float64Array(records) });
  }
}

/** One entry, as a kernel sees it. */
export class ListEntry {
  readonly site: Site;
  readonly #k: KernelBuilder;
  readonly #links: Int;
  readonly #firstRecord: Int;

  constructor(k: KernelBuilder, layout: Layout) {
    this.#k = k;
    this.#links = this.#word(ENTRY.links);
    this.#firstRecord = this.#word(ENTRY.firstRecord);
    this.site = Site.ofCell(k, layout, this.#word(ENTRY.cell));
  }

  partner(): Site {
    return Site.ofCell(this.#k, this.site.layout, this.#word(ENTRY.partner));
  }

  has(direction: number): Bool {
    return int.hasBit(this.#links, direction);
  }

  /** What left along a cut link in the last step, and came straight back. It lasts until the link's rule replaces it. */
  returned(direction: number): Real {
    const { pattern, lattice } = this.site.layout;
    if (!pattern.holdsMoments) return this.site.arrival(lattice.opposite[direction]!);
    return this.#k.load(RETURNS, this.ownSlot(direction, lattice.weights.length));
  }

  /** The record of a link that the entry has. All records of a list have one width. */
  record(direction: number, width: number): Real[] {
    const earlier = int.add(...range(direction).map((bit) => int.and(int.shiftRight(this.#links, bit), 1)));
    const start = int.add(this.#firstRecord, int.mul(earlier, width));
    return range(width).map((field) => this.#k.load(RECORDS, int.add(start, field)));
  }

  /** The index of this entry's value number `position`, where each entry has `width` of them. */
  ownSlot(position: number, width: number): Int {
    return int.add(int.mul(this.#k.invocation(), width), position);
  }

  #word(position: number): Int {
    return this.#k.loadInt(ENTRIES, this.ownSlot(position, ENTRY.words));
  }
}

export function listKernel(
  name: string,
  layout: Layout,
  build: (entry: ListEntry, k: KernelBuilder) => void,
): Kernel {
  return { name, domain: { kind: 'list' }, build: (k) => build(new ListEntry(k, layout), k) };
}

/** What runs over a list in each step. */
export interface BoundaryRule {
  /** Rules with one key make the same kernels for one layout and fluid. */
  readonly key: string;
  /** How many values each entry has in `SCRATCH`. */
  scratchWidth?(lattice: Lattice): number;
  /** It calls `returned`. */
  readonly readsReturns?: boolean;
  /** Runs before the step, to save values in `SCRATCH`. */
  before?(layout: Layout, collider: Collider): Kernel | Kernel[];
  /** Runs after the step, to replace arrivals. */
  after(layout: Layout): Kernel | Kernel[];
}

/** Moments do not tell what a single population was, so a pattern that holds them works it out before the step. */
export function saveReturns(layout: Layout, collider: Collider): Kernel {
  const { pairs, weights } = layout.lattice;
  return listKernel('Save what will bounce back', layout, (entry, k) => {
    const departures = collider.fromMoments(entry.site, entry.site.moments());
    for (const i of pairs.flat())
      k.when(entry.has(i), () => k.store(RETURNS, entry.ownSlot(i, weights.length), departures[i]!));
  });
}
