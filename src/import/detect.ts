import { InputError } from '../scenario/errors.ts';
import { decodeText } from '../scenario/text.ts';

export type Content =
  { readonly format: 'png' } | { readonly format: 'svg' | 'table'; readonly text: string };

const MESH = 'a 3D mesh. Only 2D outlines can be imported: save a section as SVG or as x, y coordinates.';
const PICTURE = 'Save the silhouette as PNG.';
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^glTF/, MESH],
  [/^\xff\xd8\xff/, `a JPEG picture. ${PICTURE}`],
  [/^GIF8[79]a/, `a GIF picture. ${PICTURE}`],
  [/^RIFF.{4}WEBP/s, `a WebP picture. ${PICTURE}`],
  [/^%(PDF|!PS)/, 'a PDF or PostScript document. Save the drawing as SVG.'],
  [/^(PK\p{Cc}{2}|\xd0\xcf.\xe0)/su, 'a workbook or an archive. Save the sheet as CSV, or unpack the file.'],
  [/^\p{Cc}\x8b/u, 'compressed with gzip. Unpack it, or save it as plain SVG.'],
];
const TEXT_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^[ \t]*facet normal\s/im, MESH],
  [/^v[ \t]+[-+.\d]\S*[ \t]+[-+.\d]\S*[ \t]+[-+.\d]/m, MESH],
  [/^ply\nformat /, MESH],
  [/^\s*\{[^]*"asset"\s*:/, MESH],
  [/^\s*\{\s*"/, 'JSON, not a table of coordinates, an SVG or a PNG.'],
  [/^\s*0[ \t]*\nSECTION/, 'a DXF drawing. Save it as SVG.'],
];
const HEAD_LENGTH = 4096;

/** By content. The extension only chooses the message for a file that is nothing known. */
export function detectContent(bytes: Uint8Array, extension: string): Content {
  if (bytes.length === 0) throw new InputError('The file is empty.');
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  if (head.startsWith('\x89PNG')) return { format: 'png' };
  if (isBinaryStl(bytes)) throw new InputError(`The file is ${MESH}`);
  refuseKnown(SIGNATURES, head);
  const isMeshName = /^(stl|obj|gltf|glb|ply|3mf)$/.test(extension);
  if (isMeshName && bytes.subarray(0, HEAD_LENGTH).includes(0)) throw new InputError(`The file is ${MESH}`);

  const text = withoutPadding(decodeText(bytes, 'accept'));
  if (text.trim() === '') throw new InputError('The file is empty.');
  if (/^\s*<[?!a-z]/i.test(text)) return { format: 'svg', text };
  refuseKnown(TEXT_SIGNATURES, text.slice(0, HEAD_LENGTH));
  const hasCoordinates = /^[ \t"]*[-+.\d][-+.,\de]*[ \t",;]+[-+.\d]/im.test(text.slice(0, HEAD_LENGTH));
  if (!hasCoordinates) {
    if (isMeshName) throw new InputError(`The file is ${MESH}`);
    if (extension === 'png') throw new InputError('The file is named .png, but it is not a PNG picture.');
    if (extension === 'svg') return { format: 'svg', text };
  }
  const control = text.search(/[^\P{Cc}\s\x80-\x9f]/u);
  if (control >= 0) {
    const line = text.slice(0, control).split('\n').length;
    throw new InputError(
      `Line ${line} holds a control character (code ${text.charCodeAt(control)}), so the file is not plain text. Nor is it an SVG or a PNG.`,
    );
  }
  return { format: 'table', text };
}

function refuseKnown(signatures: typeof SIGNATURES, head: string): void {
  const known = signatures.find(([signature]) => signature.test(head));
  if (known) throw new InputError(`The file is ${known[1]}`);
}

/** Its header is free text, so only its length tells: 84 bytes, and 50 a triangle. */
function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length <= 84) return false;
  return bytes.length === 84 + 50 * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
}

/** Joined files have byte-order marks inside, and old editors end a file with NUL or Ctrl-Z. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) < 32) end--;
  return text.slice(0, end).replace(/[\ufeff\u200b]/g, '');
}
