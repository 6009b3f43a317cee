import { decodeText, encodingOf, withoutEndMarks } from '../scenario/text.ts';

const PIECE_BYTES = 2 ** 20;

/** Joined files have byte-order marks inside. */
export function plainText(bytes: Uint8Array): string {
  return withoutEndMarks(decodeText(bytes, 'accept')).replace(/[\ufeff\u200b]/g, '');
}

/** For counting in a large file without holding its text. A word or a line may be cut in two. */
export function* textPieces(bytes: Uint8Array): Iterable<string> {
  const decoder = new TextDecoder(encodingOf(bytes));
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    yield decoder.decode(bytes.subarray(start, start + PIECE_BYTES));
}
