// A link is "#s=" and the scenario as raw-deflated JSON in base64url. Defaults are filled in, so a link never changes meaning.
import { Decompress, deflateSync, strToU8 } from 'fflate';
import { fromBase64Url, toBase64Url } from '../geometry/base64url.ts';
import { inflatedPieces, joinBytes } from '../geometry/inflate.ts';
import { InputError } from './errors.ts';
import { MAX_SCENARIO_BYTES, parseScenario } from './parse.ts';
import type { Scenario } from './schema.ts';
import { tightDeflate } from './tight-deflate.ts';

/** Chromium's limit on an address. */
export const MAX_LINK_LENGTH = 2 * 2 ** 20;
/** Percent-encoding and line breaks lengthen a link, at most about threefold. */
const MOST_GROWTH = 4;
/** A mesh is deflated already. Doing that again after every edit would stall the page, for a link too long to send. */
const MOST_MESH_CHARACTERS_DEFLATED = 100_000;

/** In bytes: where a tenth less may decide whether a link fits a chat message or a QR code, and is quick to find. */
const WORTH_TIGHTENING = { from: 1400, to: 2500, unpacked: 2 ** 14 } as const;

function deflate(json: Uint8Array): Uint8Array {
  const [quick, { from, to, unpacked }] = [deflateSync(json, { level: 9 }), WORTH_TIGHTENING];
  return quick.length < from || quick.length > to || json.length > unpacked ? quick : tightDeflate(json);
}

export function encodeLink({ bodies, ...rest }: Scenario): string {
  const meshCharacters = bodies.reduce(
    (sum, { shape }) => sum + (shape.kind === 'mesh' ? shape.data.length : 0),
    0,
  );
  // With the drawing last, the other keys are near each other, and repeat more cheaply.
  const json = strToU8(JSON.stringify({ ...rest, bodies }));
  return `#s=${toBase64Url(meshCharacters > MOST_MESH_CHARACTERS_DEFLATED ? deflateSync(json, { level: 0 }) : deflate(json))}`;
}

/**
 * Undoes what mail and chat apps do to a link or its data: percent-encoding, even repeated; line breaks, with the marks
 * of quoted mail; invisible breaking hints; and the punctuation of the sentence around it.
 */
export function mendLink(link: string, longest = MAX_LINK_LENGTH): string {
  if (link.length > MOST_GROWTH * longest) throw tooLong(longest);
  const decoded = link
    .replace(/%(?:25)+(?=[\da-f]{2})/gi, '%')
    .replace(/(?:%[\da-f]{2}){1,999}/gi, (escapes) => {
      try {
        return decodeURIComponent(escapes);
      } catch {
        return escapes;
      }
    });
  // Browsers drop the line breaks of a pasted address, which leaves a quoting mark on its own.
  const joined = decoded.replace(/[\s>\p{Cf}]/gu, '');
  let end = joined.length;
  while (end > 0 && /[.,;:!?)\]}"'*/…’”»。]/.test(joined[end - 1]!)) end--;
  // A cut may fall inside an escape.
  return joined.slice(0, end).replace(/%[\da-f]?$/i, '');
}

/** The part of a link after "s=". */
export function decodeLinkData(received: string, longest = MAX_LINK_LENGTH): Scenario {
  const data = mendLink(received, longest);
  if (data === '')
    throw new InputError('The link is cut off: nothing follows "#s=". Ask for the whole link again.');
  if (data.length > longest) throw tooLong(longest);
  const unpadded = data.replace(/={1,8}$/, '');
  const stray = /[^\w-]/.exec(unpadded);
  if (stray) {
    throw new InputError(
      `The link is damaged: character ${stray.index + 1} of its data is "${stray[0]}", which a link never holds.`,
    );
  }
  const json = inflate(bytesOf(unpadded));
  try {
    return parseScenario(json);
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    throw new InputError(`The link holds an invalid scenario. ${cause.message}`, { cause });
  }
}

function tooLong(longest: number): InputError {
  return new InputError(`The link is longer than the limit of ${longest} characters.`);
}

function bytesOf(data: string): Uint8Array {
  // A lone last character holds no whole byte; it is the mark of a cut, which inflating will report.
  return fromBase64Url(data.length % 4 === 1 ? data.slice(0, -1) : data);
}

function inflate(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for (const piece of inflatedPieces(bytes, Decompress)) {
      pieces.push(piece);
      if ((size += piece.length) > MAX_SCENARIO_BYTES) break;
    }
  } catch (cause) {
    const problem =
      (cause as { code?: number }).code === 0
        ? 'is cut off: its data ends too early'
        : 'is damaged: its data cannot be unpacked';
    throw new InputError(`The link ${problem}. Ask for the whole link again.`, { cause });
  }
  if (size === 0)
    throw new InputError('The link is cut off: its data ends too early. Ask for the whole link again.');
  if (size > MAX_SCENARIO_BYTES)
    throw new InputError(`The link unpacks to more than the limit of ${MAX_SCENARIO_BYTES / 2 ** 20} MiB.`);
  return joinBytes(pieces);
}
