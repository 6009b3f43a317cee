// A covering array of strength two under constraints that are known only by asking. Rows are grown greedily, and every
// step of that is a row that is allowed, so no pair hides behind the refusal of another.
import { hash } from '../../src/kernel/random.ts';
import type { Setting } from '../../src/lbm/options.ts';

/** By the factor's name. */
export type Row = Readonly<Record<string, Setting>>;

export interface Factor {
  readonly name: string;
  readonly values: readonly Setting[];
  /** It has an effect only while each of these factors has one of these values. */
  readonly within?: Readonly<Record<string, readonly Setting[]>>;
  /** The same for one of its values. */
  readonly withinFor?: (value: Setting) => Factor['within'];
}

export interface Objection {
  readonly reason: string;
  /** Otherwise the row is no combination at all: it holds an option of something that is not in use. */
  readonly isRefusal?: boolean;
  /** Those that might lift it. */
  readonly factors: readonly string[];
}

export interface Covering {
  readonly values: number;
  readonly pairs: number;
  /** Every pair that is allowed is in one of them. */
  readonly rows: readonly Row[];
  readonly refused: readonly { readonly pair: Row; readonly reason: string }[];
  /** Pairs in which one value leaves the other without effect, such as BGK and a rate of MRT. */
  readonly void: readonly Row[];
}

type Judge = (row: Row) => readonly Objection[];
type Outcome =
  | { readonly row: Row }
  | { readonly row?: undefined; readonly refusal?: string; readonly blamed: readonly string[] };

/** Gives a function that adds to a row whatever it needs to be allowed, and changes nothing that it has. */
function completer(factors: readonly Factor[], judge: Judge, shuffled: <T>(items: readonly T[]) => T[]) {
  const byName = new Map(factors.map((factor) => [factor.name, factor]));

  function objectionsTo(row: Row): readonly Objection[] {
    const unmet = Object.entries(row).flatMap(([used, value]) => {
      const { withinFor, within = withinFor?.(value) ?? {} } = byName.get(used)!;
      return Object.entries(within)
        .filter(([name, values]) => !values.includes(row[name]))
        .map(([name]) => ({ reason: `${used} needs another ${name}.`, factors: [name, used] }));
    });
    return unmet.length > 0 ? unmet : judge(row);
  }

  return function complete(row: Row, objections = objectionsTo(row)): Outcome {
    if (objections.length === 0) return { row };
    const [{ reason, isRefusal, factors: named, free }] = objections
      .map((each) => ({ ...each, free: each.factors.filter((name) => !(name in row)) }))
      .sort((a, b) => a.free.length - b.free.length);
    const blamed = [...named];
    let refusal = isRefusal ? reason : undefined;
    for (const name of free) {
      for (const value of shuffled(byName.get(name)!.values)) {
        const tried = { ...row, [name]: value };
        const left = objectionsTo(tried);
        if (left.some((each) => each.reason === reason)) continue;
        const outcome = complete(tried, left);
        // Another value would not lift an objection that has nothing to do with this factor.
        if (outcome.row || (!isRefusal && !outcome.blamed.includes(name))) return outcome;
        blamed.push(...outcome.blamed);
        if (!refusal || !outcome.blamed.includes(name)) refusal = outcome.refusal ?? refusal;
      }
    }
    return { refusal, blamed };
  };
}

/** A row that `isCostly` holds only what it must: other pairs wait for cheaper rows. */
export function cover(
  factors: readonly Factor[],
  judge: Judge,
  isCostly: (row: Row) => boolean,
  seed: number,
): Covering {
  let draws = 0;
  const shuffled = <T>(items: readonly T[]): T[] =>
    items
      .map((item) => ({ item, rank: hash(seed, draws++) as number }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  const complete = completer(factors, judge, shuffled);

  // Each value of each factor, with the others that it has yet to meet, has been tried with, and can never meet.
  const choices = factors.flatMap(({ name, values }) =>
    values.map((value) => ({
      name,
      value,
      costly: isCostly(complete({ [name]: value }).row ?? {}),
      unmet: new Set(),
      tried: new Set(),
      barred: new Set(),
    })),
  );
  for (const choice of choices) choice.unmet = new Set(choices.filter(({ name }) => name !== choice.name));
  const pairs = choices.reduce((sum, { unmet }) => sum + unmet.size, 0) / 2;
  const choicesIn = (row: Row) => choices.filter(({ name, value }) => row[name] === value);
  const [rows, refused, voided] = [[], [], []];

  /** Allowed, or else struck off with its reason. */
  function rowWith(a, b): Row | undefined {
    const pair = { [a.name]: a.value, [b.name]: b.value };
    const { row, refusal } = complete(pair);
    a.tried.add(b);
    b.tried.add(a);
    if (row) return row;
    if (refusal) refused.push({ pair, reason: refusal });
    else voided.push(pair);
    for (const [one, other] of [
      [a, b],
      [b, a],
    ]) {
      one.unmet.delete(other);
      one.barred.add(other);
    }
    return undefined;
  }

  /** Adds the value that meets the most new ones, or else one that a later value can meet. */
  function grown(start: Row): Row {
    let [row, candidates] = [start, shuffled(choices)];
    for (;;) {
      const held = choicesIn(row);
      candidates = candidates.filter(
        ({ name, barred }) => !(name in row) && !held.some((other) => barred.has(other)),
      );
      const isLean = held.some(({ costly }) => costly);
      const gains = candidates.map(({ unmet, costly }) => {
        const met = held.filter((other) => unmet.has(other));
        const dear = met.filter((other) => costly || other.costly).length;
        return isLean && dear === 0 ? 0 : dear * held.length + met.length;
      });
      const most = Math.max(0, ...gains);
      const index =
        most > 0
          ? gains.indexOf(most)
          : candidates.findIndex(
              ({ unmet, costly }) => costly === isLean && candidates.some((other) => unmet.has(other)),
            );
      if (index < 0) return row;
      const [best] = candidates.splice(index, 1);
      const larger = complete({ ...row, [best.name]: best.value }).row;
      if (larger) row = larger;
      else
        for (const other of held) if (best.unmet.has(other) && !best.tried.has(other)) rowWith(best, other);
    }
  }

  for (;;) {
    const [neediest] = choices
      .filter(({ unmet }) => unmet.size > 0)
      .sort((a, b) => b.costly - a.costly || b.unmet.size - a.unmet.size);
    if (!neediest) return { values: choices.length, pairs, rows: withoutSpare(rows), refused, void: voided };
    const start = rowWith(neediest, shuffled([...neediest.unmet])[0]);
    if (!start) continue;
    rows.push(grown(start));
    const held = choicesIn(rows.at(-1));
    for (const { unmet } of held) for (const other of held) unmet.delete(other);
  }
}

export function pairsIn(row: Row): string[] {
  const held = Object.entries(row)
    .map((entry) => entry.join('='))
    .sort();
  return held.flatMap((one, index) => held.slice(0, index).map((other) => `${other} ${one}`));
}

/** Later rows may hold all the pairs of an earlier one. */
function withoutSpare(rows: readonly Row[]): Row[] {
  const counts = new Map<string, number>();
  for (const pair of rows.flatMap(pairsIn)) counts.set(pair, (counts.get(pair) ?? 0) + 1);
  return rows.filter((row) => {
    const own = pairsIn(row);
    if (own.some((pair) => counts.get(pair) === 1)) return true;
    for (const pair of own) counts.set(pair, counts.get(pair)! - 1);
    return false;
  });
}
