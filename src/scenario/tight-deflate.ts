// Raw deflate (RFC 1951) for short texts, where every byte counts. Ordinary encoders take each match that they find,
// though among digits a short match costs more than its literals. This one takes the cheapest path through literals
// and matches, prices the symbols by that path, and repeats.
const ROUNDS = 5;
const MATCH = { shortest: 3, longest: 258, farthest: 32768 } as const;
const END_OF_BLOCK = 256;
/** Distances are numbered after the literals and lengths, so that one table counts both. */
const FIRST_DISTANCE = 286;
const SYMBOLS = FIRST_DISTANCE + 30;
const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A symbol, and the plain bits that follow it. */
type Token = readonly [symbol: number, bits: number, value: number];
interface Match {
  readonly length: number;
  readonly distance: Token;
}

/** Each doubling of the value is shared among 2^`fineness` symbols. */
function graded(first: number, value: number, fineness: number): Token {
  const bits = Math.max(31 - Math.clz32(value) - fineness, 0);
  return [first + (bits << fineness) + (value >> bits), bits, value % (1 << bits)];
}

const lengthToken = (length: number): Token =>
  length === MATCH.longest ? [285, 0, 0] : graded(257, length - MATCH.shortest, 2);

export function tightDeflate(bytes: Uint8Array): Uint8Array {
  const matches = matchesIn(bytes);
  let prices: number[] = Array(SYMBOLS).fill(6);
  const attempts = Array.from({ length: ROUNDS }, () => {
    const tokens = cheapestPath(bytes, matches, prices);
    const counts = countsOf(tokens, SYMBOLS);
    const distances = counts.slice(FIRST_DISTANCE).reduce((sum, count) => sum + count, 1);
    const literals = tokens.length + 1 - distances;
    prices = counts.map((count, symbol) =>
      Math.log2((symbol < FIRST_DISTANCE ? literals : distances) / (count || 0.25)),
    );
    return block(tokens, counts);
  });
  return attempts.reduce((best, other) => (other.length < best.length ? other : best));
}

/** At each place, ever longer matches at ever greater distances. */
function matchesIn(bytes: Uint8Array): Match[][] {
  const places = new Map<number, number[]>();
  return Array.from(bytes, (byte, here) => {
    const key = (byte << 16) | (bytes[here + 1]! << 8) | bytes[here + 2]!;
    const [earlier, found] = [places.get(key) ?? [], [] as Match[]];
    const limit = Math.min(MATCH.longest, bytes.length - here);
    for (let index = earlier.length - 1, best = MATCH.shortest - 1; index >= 0 && best < limit; index--) {
      const there = earlier[index]!;
      if (here - there > MATCH.farthest) break;
      let length = 0;
      while (length < limit && bytes[there + length] === bytes[here + length]) length++;
      if (length > best)
        found.push({ length: (best = length), distance: graded(FIRST_DISTANCE, here - there - 1, 1) });
    }
    earlier.push(here);
    places.set(key, earlier);
    return found;
  });
}

function cheapestPath(bytes: Uint8Array, matches: readonly Match[][], prices: readonly number[]): Token[] {
  const priceOf = (token: Token): number => prices[token[0]]! + token[1];
  const lengthPrices = Array.from({ length: MATCH.longest + 1 }, (_, length) =>
    length < MATCH.shortest ? Infinity : priceOf(lengthToken(length)),
  );
  // Worked from the end, so that the path can be read from the start.
  const [rest, choices] = [new Float64Array(bytes.length + 1), Array<Match | undefined>(bytes.length)];
  for (let here = bytes.length - 1; here >= 0; here--) {
    rest[here] = prices[bytes[here]!]! + rest[here + 1]!;
    for (const { length: longest, distance } of matches[here]!) {
      const distancePrice = priceOf(distance);
      for (let length: number = MATCH.shortest; length <= longest; length++) {
        const price = distancePrice + lengthPrices[length]! + rest[here + length]!;
        if (price >= rest[here]!) continue;
        rest[here] = price;
        choices[here] = { length, distance };
      }
    }
  }
  const tokens: Token[] = [];
  for (let here = 0; here < bytes.length; here += choices[here]?.length ?? 1) {
    const match = choices[here];
    if (match) tokens.push(lengthToken(match.length), match.distance);
    else tokens.push([bytes[here]!, 0, 0]);
  }
  return [...tokens, [END_OF_BLOCK, 0, 0]];
}

function countsOf(tokens: readonly Token[], symbols: number): number[] {
  const counts: number[] = Array(symbols).fill(0);
  for (const token of tokens) counts[token[0]]!++;
  return counts;
}

/** Huffman's code lengths. Counts are flattened until none is too long, and a complete code needs two symbols. */
function codeLengths(counts: readonly number[], longest: number): number[] {
  const lengths = counts.map(() => 0);
  const isSparse = counts.filter(Boolean).length < 2;
  const trees = counts.flatMap((count, symbol) =>
    count || (isSparse && symbol < 2) ? { count, symbols: [symbol] } : [],
  );
  while (trees.length > 1) {
    const [a, b] = trees.sort((one, other) => one.count - other.count).splice(0, 2);
    trees.push({ count: a!.count + b!.count, symbols: [...a!.symbols, ...b!.symbols] });
    for (const symbol of trees.at(-1)!.symbols) lengths[symbol]!++;
  }
  return Math.max(...lengths) <= longest
    ? lengths
    : codeLengths(
        counts.map((count) => Math.ceil(count / 2)),
        longest,
      );
}

/** The canonical code of each symbol, with its bits in the order of writing. */
function codesOf(lengths: readonly number[]): number[] {
  const codes = lengths.map(() => 0);
  for (let length = 1, code = 0; length <= 15; length++, code *= 2) {
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      if (lengths[symbol] !== length) continue;
      for (let bit = 0; bit < length; bit++) codes[symbol] = (codes[symbol]! << 1) | ((code >> bit) & 1);
      code++;
    }
  }
  return codes;
}

/** Code lengths are themselves written with repeats. */
function runsOf(lengths: readonly number[]): Token[] {
  const tokens: Token[] = [];
  for (let here = 0, run; here < lengths.length; here += run) {
    const length = lengths[here]!;
    for (run = 1; lengths[here + run] === length && run < (length === 0 ? 138 : 6);) run++;
    if (run >= 3 && length === 0) tokens.push(run > 10 ? [18, 7, run - 11] : [17, 3, run - 3]);
    else if (run >= 3 && lengths[here - 1] === length) tokens.push([16, 2, run - 3]);
    else {
      tokens.push([length, 0, 0]);
      run = 1;
    }
  }
  return tokens;
}

/** One final block with codes of its own. */
function block(tokens: readonly Token[], counts: readonly number[]): Uint8Array {
  const bytes: number[] = [];
  let [held, heldBits] = [0, 0];
  const write = (value: number, bits: number): void => {
    held |= value << heldBits;
    for (heldBits += bits; heldBits >= 8; heldBits -= 8, held >>= 8) bytes.push(held & 0xff);
  };
  const writeCoded = (all: readonly Token[], lengths: readonly number[], codes: readonly number[]): void => {
    for (const token of all) {
      write(codes[token[0]]!, lengths[token[0]]!);
      write(token[2], token[1]);
    }
  };
  const literals = codeLengths(counts.slice(0, FIRST_DISTANCE), 15);
  const distances = codeLengths(counts.slice(FIRST_DISTANCE), 15);
  const runs = runsOf([...literals, ...distances]);
  const header = codeLengths(countsOf(runs, HEADER_ORDER.length), 7);
  write(0b101, 3);
  write(literals.length - 257, 5);
  write(distances.length - 1, 5);
  write(header.length - 4, 4);
  for (const symbol of HEADER_ORDER) write(header[symbol]!, 3);
  writeCoded(runs, header, codesOf(header));
  writeCoded(tokens, [...literals, ...distances], [...codesOf(literals), ...codesOf(distances)]);
  write(0, 7);
  return Uint8Array.from(bytes);
}
