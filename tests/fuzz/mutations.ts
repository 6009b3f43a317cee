// A mutation is a few plain numbers, so that fast-check can shrink it and a failure can be replayed.
import fc from 'fast-check';

const choice = fc.noBias(fc.nat(2 ** 30));
export const mutationsOf = (samples) =>
  fc.record({
    sample: fc.noBias(fc.nat(samples.length - 1)),
    edits: fc.array(fc.tuple(choice, choice, choice), { minLength: 1, maxLength: 3 }),
  });

const pick = (items, number) => items[number % items.length];

const NUMBERS = [
  0,
  1,
  -1,
  2,
  3,
  0.5,
  7,
  64,
  1e-7,
  1e-30,
  5e-324,
  65_536,
  2 ** 31,
  1e12,
  -1e12,
  2 ** 53 - 1,
  1e308,
];
const WORDS = ['', '__proto__', 'constructor', 'toString', '\0', '\ud800', '💧', 'x'.repeat(300)];
const VALUES = [null, true, false, [], {}, [[]], [0], [0, 0, 0, 0], ...WORDS, ...NUMBERS];
const TOKENS = [...'"\'<>/&#%\\,;.-+eE()[]{}= \t\n\r\0\ufeff', 'NaN', 'Infinity', '1e999', ...WORDS];

export function mutatedBytes(original, edits) {
  return edits.reduce((bytes, [kind, place, value]) => {
    const [at, length] = [place % (bytes.length + 1), 1 + (value % 40)];
    const spliced = (removed, ...added) =>
      Buffer.concat([
        bytes.subarray(0, at),
        ...added.map((piece) => Buffer.from(piece)),
        bytes.subarray(at + removed),
      ]);
    const run = (from) => bytes.subarray(from, from + length);
    return pick(
      [
        () => spliced(1, [bytes[at] ^ (1 << (value % 8))]),
        () => spliced(1, [value]),
        () =>
          spliced(
            4,
            Uint32Array.of(pick([0, 1, 2 ** 31, 2 ** 32 - 1, 0x7fc00000, 0x7f800000], value)).buffer,
          ),
        () => spliced(0, pick(TOKENS, value)),
        () => spliced(length),
        () => spliced(0, run(value % (bytes.length + 1))),
        () => spliced(0, ...Array(200).fill(run(at))),
        () => spliced(Infinity),
      ],
      kind,
    )();
  }, Buffer.from(original));
}

/** Changes whole numbers, names, tags and lines. */
export function mutatedText(original, edits) {
  return edits.reduce((text, [kind, place, value]) => {
    const [pattern, others] = pick(
      [
        [/-?[\d.]+/g, NUMBERS],
        [/-?[\d.]+/g],
        [/[a-z][\w-]*/gi, WORDS],
        [/[a-z][\w-]*/gi],
        [/"[^"]*"/g],
        [/<[^<]*\/>|.*\n/g],
        [/<[^<]*\/>|.*\n/g, ['']],
      ],
      kind,
    );
    const found = [...text.matchAll(pattern)];
    if (found.length === 0) return text;
    const { 0: old, index } = pick(found, place);
    return (
      text.slice(0, index) +
      pick(others ?? found.map(([match]) => match), value) +
      text.slice(index + old.length)
    );
  }, original);
}

function slotsOf(owner) {
  if (typeof owner !== 'object' || owner === null) return [];
  // Long lists would otherwise take nearly every edit.
  const keys = Object.keys(owner).slice(0, Array.isArray(owner) ? 4 : undefined);
  return keys.flatMap((key) => [{ owner, key }, ...slotsOf(owner[key])]);
}

/** Changes one value at a time, often for one that a donor has under the same key, so that much of the result is valid. */
export function dataMutator(donors) {
  const gifts = donors.flatMap(slotsOf);
  return (original, edits) => {
    const data = structuredClone(original);
    for (const [kind, place, value] of edits) {
      const slots = slotsOf(data);
      if (slots.length === 0) break;
      const { owner, key } = pick(slots, place);
      const give = (fits, to = owner) => {
        const gift = pick(gifts.filter(fits), value);
        if (gift) to[gift.key] = structuredClone(gift.owner[gift.key]);
      };
      const changeNumber = (change) => {
        const slot = pick(
          slots.filter((each) => typeof each.owner[each.key] === 'number'),
          place,
        );
        if (slot) slot.owner[slot.key] = change(slot.owner[slot.key]);
      };
      pick(
        [
          () => (owner[key] = structuredClone(pick(VALUES, value))),
          () => (Array.isArray(owner) ? owner.splice(key, 1) : delete owner[key]),
          () =>
            Array.isArray(owner)
              ? owner.push(structuredClone(owner[key]))
              : give((gift) => key in gift.owner),
          () => changeNumber(() => pick(NUMBERS, value)),
          () => changeNumber((number) => number * pick([-1, 0.5, 2, 1e-3, 1e3], value)),
          () => give((gift) => gift.key === key),
          () => give((gift) => key in gift.owner),
          () => give((gift) => donors.includes(gift.owner), data),
        ],
        kind,
      )();
    }
    return data;
  };
}

/** Bytes that no longer fit the header are refused at once, so the length stays. */
export function mutatedValues(original, edits) {
  const values = original.slice();
  for (const [kind, place, value] of edits) {
    // What a run keeps beside its populations comes last.
    const at = kind % 2 ? place % values.length : values.length - 1 - (place % 48);
    values[at] = pick([NaN, Infinity, ...NUMBERS], value);
  }
  return values;
}
