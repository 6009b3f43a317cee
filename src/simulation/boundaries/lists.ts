import { LinkList, type BoundaryRule, type PackedList } from '../../lbm/boundary/link-list.ts';

export interface BoundaryList {
  readonly rule: BoundaryRule;
  readonly links: PackedList;
  /** One of `STAGE`. Lists without one come first. */
  readonly stage?: number;
  /** The pass changes nothing, and is only needed for what it measures. */
  readonly onlyMeasures?: boolean;
}

/** Each stage of a step's boundary work may read what the ones before it have written. */
export const STAGE = { moving: 0, slip: 1, outlets: 2, nodes: 3, corners: 4 } as const;

export function compareLists(a: BoundaryList, b: BoundaryList): number {
  return (a.stage ?? -1) - (b.stage ?? -1) || a.rule.key.localeCompare(b.rule.key);
}

/** Gathers links into one list for each rule. */
export class ListCollector {
  readonly #lists = new Map<string, BoundaryList & { readonly links: LinkList }>();

  listFor(stage: number, rule: BoundaryRule): LinkList {
    const list = this.#lists.get(rule.key) ?? { stage, rule, links: new LinkList() };
    this.#lists.set(rule.key, list);
    return list.links;
  }

  inOrder(): BoundaryList[] {
    return [...this.#lists.values()].sort(compareLists);
  }
}
