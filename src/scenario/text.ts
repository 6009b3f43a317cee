import { InputError } from './errors.ts';

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending.
 * Bytes in some other encoding are refused, unless only the file's ASCII matters and `legacy` says so.
 */
export function decodeText(bytes: Uint8Array, legacy: 'refuse' | 'accept' = 'refuse'): string {
  const encoding = encodingOf(bytes);
  const plain = withLineFeeds(bytes, encoding);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(plain);
  } catch (cause) {
    const text = new TextDecoder(encoding).decode(plain);
    if (legacy === 'refuse') {
      const line = lineAt(text, text.indexOf('\ufffd'));
      throw new InputError(`Line ${line} is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`, {
        cause,
      });
    }
    return text;
  }
}

/** Carriage returns before a line feed go, and others become one. On text, millions of replacements would take seconds. */
function withLineFeeds(bytes: Uint8Array, encoding: ReturnType<typeof encodingOf>): Uint8Array {
  if (!bytes.includes(13)) return bytes;
  const copy = new Uint8Array(bytes);
  const units = encoding === 'utf-8' ? copy : new Uint16Array(copy.buffer, 0, copy.length >> 1);
  const [carriageReturn, lineFeed] = encoding === 'utf-16be' ? [13 << 8, 10 << 8] : [13, 10];
  let start = units.length;
  for (let at = start - 1, isBeforeFeed = false; at >= 0; at--) {
    const unit = units[at]!;
    if (unit !== carriageReturn) isBeforeFeed = (units[--start] = unit) === lineFeed;
    else if (!isBeforeFeed) units[--start] = lineFeed;
  }
  return copy.subarray(start * units.BYTES_PER_ELEMENT);
}

/** Old editors end a file with NUL or Ctrl-Z. */
export function withoutEndMarks(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) < 32) end--;
  return text.slice(0, end);
}

/** Counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second, third, fourth] = bytes;
  if ((third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new InputError('The file is UTF-32 or not text at all. Save it as UTF-8.');
  }
  // Without a mark, UTF-16 shows by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** `pattern` must be global. Counting stops just past `most`. */
export function countMatches(text: string, pattern: RegExp, most = Infinity): number {
  let count = 0;
  for (pattern.lastIndex = 0; count <= most && pattern.test(text);) count++;
  return count;
}
