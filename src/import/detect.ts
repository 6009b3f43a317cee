import { InputError } from '../scenario/errors.ts';
import { lineAt } from '../scenario/text.ts';
import { modelFormatOf } from './model/detect.ts';
import { plainText } from './text.ts';

export type Content =
  { readonly format: 'png' } | { readonly format: 'svg' | 'table'; readonly text: string };

const MESH = 'Save it as STL, OBJ or glTF.';
const PICTURE = 'Save the silhouette as PNG.';
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^ply\s/, `a PLY mesh. ${MESH}`],
  [/^(Kaydara FBX|; FBX)/, `an FBX model. ${MESH}`],
  [/^ISO-10303/, `a STEP model. ${MESH}`],
  [/^\xff\xd8\xff/, `a JPEG picture. ${PICTURE}`],
  [/^GIF8[79]a/, `a GIF picture. ${PICTURE}`],
  [/^RIFF.{4}WEBP/s, `a WebP picture. ${PICTURE}`],
  [/^%(PDF|!PS)/, 'a PDF or PostScript document. Save the drawing as SVG.'],
  [
    /^(PK\p{Cc}{2}|\xd0\xcf.\xe0)/su,
    'a workbook or an archive. Save the sheet as CSV or the model as STL, or unpack the file.',
  ],
  [/^\p{Cc}\x8b/u, 'compressed with gzip. Unpack it, or save it as plain SVG.'],
];
const TEXT_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\s*\{\s*"/, 'JSON, not a table of coordinates, an SVG or a PNG.'],
  [/^\s*0[ \t]*\nSECTION/, 'a DXF drawing. Save it as SVG.'],
];
const HEAD_LENGTH = 4096;

/** By content. The extension only chooses the message for a file that is nothing known. */
export function detectContent(bytes: Uint8Array, fileName: string): Content {
  if (bytes.length === 0) throw new InputError('The file is empty.');
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  if (head.startsWith('\x89PNG')) return { format: 'png' };
  if (modelFormatOf(bytes, bytes.length, fileName))
    throw new InputError('The file is a 3D model, not an outline.');
  refuseKnown(SIGNATURES, head);
  const extension = /\.(\w+)$/.exec(fileName)?.[1]!.toLowerCase();

  const text = plainText(bytes);
  if (text.trim() === '') throw new InputError('The file is empty.');
  if (/^\s*<[?!a-z]/i.test(text)) return { format: 'svg', text };
  refuseKnown(TEXT_SIGNATURES, text.slice(0, HEAD_LENGTH));
  const hasCoordinates = /^[ \t"]*[-+.\d][-+.,\de]*[ \t",;]+[-+.\d]/im.test(text.slice(0, HEAD_LENGTH));
  if (!hasCoordinates) {
    if (extension === 'png') throw new InputError('The file is named .png, but it is not a PNG picture.');
    if (extension === 'svg') return { format: 'svg', text };
  }
  const control = text.search(/[^\P{Cc}\s\x80-\x9f]/u);
  if (control >= 0) {
    const line = lineAt(text, control);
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
