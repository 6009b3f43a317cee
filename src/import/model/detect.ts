// The page needs this before it loads the readers, and before it reads more than the start of a file.
import { MESH_LIMITS } from '../../geometry/shape.ts';
import { InputError } from '../../scenario/errors.ts';
import { decodeText } from '../../scenario/text.ts';
import { MAX_MODEL_BYTES } from '../formats.ts';
import { refuseLarger } from '../limits.ts';

export type ModelFormat = 'binary STL' | 'ASCII STL' | 'OBJ' | 'glTF' | 'GLB';

export const HEAD_BYTES = 4096;
export const STL_HEADER_BYTES = 84;
export const STL_TRIANGLE_BYTES = 50;

const TEXT_SIGNATURES: readonly (readonly [RegExp, ModelFormat])[] = [
  [/^\s*\{[^]*"(asset|accessors|bufferViews)"\s*:/, 'glTF'],
  [/^\s*solid\b[^]*\bfacet\s+normal\s|^[ \t]*facet normal\s/im, 'ASCII STL'],
  [/^[ \t]*v[ \t]+[-+.\d]\S*[ \t]+[-+.\d]\S*[ \t]+[-+.\d]/m, 'OBJ'],
];

/** By content, from the first `HEAD_BYTES` of a file of `size` bytes. The name decides only where that says nothing. */
export function modelFormatOf(bytes: Uint8Array, size: number, fileName: string): ModelFormat | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const start = String.fromCharCode(...head.subarray(0, 4));
  if (start === 'glTF') return 'GLB';
  // The header of a binary STL is free text, and often starts with "solid". Only the length tells.
  if (isWholeStl(head, size)) return 'binary STL';
  const text = textOf(head);
  const known = TEXT_SIGNATURES.find(([signature]) => signature.test(text ?? ''));
  if (known) return known[1];
  if (size === 0 || start === '\x89PNG' || /^\s*</.test(text ?? '')) return undefined;
  const extension = /\.(\w+)$/.exec(fileName)?.[1]!.toLowerCase();
  if (extension === 'stl') return text === undefined ? 'binary STL' : 'ASCII STL';
  return extension === 'obj'
    ? 'OBJ'
    : extension === 'gltf'
      ? 'glTF'
      : extension === 'glb'
        ? 'GLB'
        : undefined;
}

/** What the start and the size of a model tell, before the rest is read. */
export function refuseLargeModel(head: Uint8Array, size: number): void {
  if (isWholeStl(head, size) && stlTriangleCount(head) > MESH_LIMITS.triangles)
    throw new InputError(
      `The file has ${stlTriangleCount(head)} triangles; the limit is ${MESH_LIMITS.triangles}. Simplify it.`,
    );
  refuseLarger(MAX_MODEL_BYTES, size);
}

function isWholeStl(head: Uint8Array, size: number): boolean {
  return size > STL_HEADER_BYTES && size === STL_HEADER_BYTES + STL_TRIANGLE_BYTES * stlTriangleCount(head);
}

export function stlTriangleCount(head: Uint8Array): number {
  return new DataView(head.buffer, head.byteOffset).getUint32(STL_HEADER_BYTES - 4, true);
}

function textOf(head: Uint8Array): string | undefined {
  try {
    const text = decodeText(head, 'accept');
    // Old editors end a file with a NUL.
    return text.slice(0, -1).includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}
