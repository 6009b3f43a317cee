import type { FlateStreamHandler } from 'fflate';

/** Deflate expands at most about a thousandfold, so a piece this small is quick to unpack whatever it holds. */
const PIECE_BYTES = 2 ** 12;
/** Twice the longest stored block. A stream that stays silent for longer has ended, and fflate would copy all that follows at each piece. */
const LONGEST_SILENCE = 2 ** 17;

type Inflater = new (receive: FlateStreamHandler) => { push(piece: Uint8Array, isLast: boolean): void };

/** Piece by piece, so that no more is unpacked than the reader takes. Throws fflate's errors. */
export function* inflatedPieces(bytes: Uint8Array, Stream: Inflater): Generator<Uint8Array, undefined> {
  const ready: Uint8Array[] = [];
  const stream = new Stream((piece) => piece.length > 0 && ready.push(piece));
  for (let start = 0, heardAt = 0, isLast = bytes.length === 0; !isLast; start += PIECE_BYTES) {
    isLast = start + PIECE_BYTES >= bytes.length || start - heardAt > LONGEST_SILENCE;
    stream.push(bytes.subarray(start, start + PIECE_BYTES), isLast);
    if (ready.length > 0) heardAt = start;
    yield* ready.splice(0);
  }
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}
