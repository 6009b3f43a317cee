import { InputError } from './errors.ts';

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending.
 * Bytes in some other encoding are refused, unless only the file's ASCII matters and `legacy` says so.
 */
export function decodeText(bytes: Uint8Array, legacy: 'refuse' | 'accept' = 'refuse'): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    text = new TextDecoder(encoding).decode(bytes);
    if (legacy === 'refuse') {
      const line = lineAt(text, text.indexOf('\ufffd'));
      throw new InputError(`Line ${line} is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`, {
        cause,
      });
    }
  }
  return text.includes('\r') ? text.replace(/(?<!\r)\r+\n/g, '\n').replace(/\r/g, '\n') : text;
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
