// Normals are not read: they are often wrong, and the order of the corners says the same.
import { MESH_LIMITS } from '../../geometry/shape.ts';
import { quote } from '../../scenario/describe-issue.ts';
import { InputError } from '../../scenario/errors.ts';
import { countMatches } from '../../scenario/text.ts';
import { refuseAbove } from '../limits.ts';
import { plainText, textPieces } from '../text.ts';
import type { MeshBuilder } from './builder.ts';
import { STL_HEADER_BYTES, STL_TRIANGLE_BYTES, stlTriangleCount } from './detect.ts';
import { coordinateOf, lineError } from './words.ts';

export function readBinaryStl(bytes: Uint8Array, builder: MeshBuilder): void {
  if (bytes.length < STL_HEADER_BYTES)
    throw new InputError(`The STL is cut off: it ends after ${bytes.length} bytes, inside its header.`);
  const count = stlTriangleCount(bytes);
  const present = Math.floor((bytes.length - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES);
  if (present < count)
    throw new InputError(
      `The file is cut off, or is not an STL: its header promises ${count} triangles, but it holds ${present}.`,
    );
  if (present > count)
    throw new InputError(
      `The STL is damaged: its header promises ${count} triangles, but it is long enough for ${present}.`,
    );
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const vertexAt = (at: number): number =>
    builder.vertex(view.getFloat32(at, true), view.getFloat32(at + 4, true), view.getFloat32(at + 8, true));
  for (let triangle = 0; triangle < count; triangle++) {
    const at = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangle;
    builder.share = triangle / count;
    builder.triangle(vertexAt(at + 12), vertexAt(at + 24), vertexAt(at + 36));
  }
}

export function readAsciiStl(bytes: Uint8Array, builder: MeshBuilder): void {
  let facets = 0;
  for (const piece of textPieces(bytes))
    refuseAbove(MESH_LIMITS.triangles, (facets += countMatches(piece, /endfacet/gi)), 'triangles');
  const text = plainText(bytes).trimEnd();
  // Looking at the end first refuses a large file that is cut off at once.
  if (!/\bend ?solid\b(?![^]*\n\s*(solid|facet)\b)/i.test(text.slice(-2000))) {
    throw new InputError(
      /^\s*(solid|facet)/im.test(text.slice(0, 2000))
        ? 'The STL is cut off: it does not end with "endsolid".'
        : 'The file is named .stl, but it is not an STL model.',
    );
  }
  // A solid's name runs to the end of its line, and may hold any word.
  const statement =
    /\s*(?:(vertex)\s+(\S+)\s+(\S+)\s+(\S+)|(end ?loop)|facet(?:\s+normal\s+\S+\s+\S+\s+\S+)?|outer\s+loop|end ?facet|(?:end ?)?solid(?:(?!facet\s{1,99}normal).){0,2000}|colou?r\b.*)/iy;
  let corners: number[] = [];
  for (let offset = 0; offset < text.length; offset = statement.lastIndex) {
    const match = statement.exec(text);
    if (!match) {
      const rest = text.slice(offset).trimStart();
      throw lineError(
        text,
        text.length - rest.length,
        `has ${quote(/.{0,60}/.exec(rest)![0])}, which is not part of an STL`,
      );
    }
    const at = match[1] ? offset + match[0].length - match[0].trimStart().length : statement.lastIndex;
    if (match[1]) {
      corners.push(
        builder.vertex(
          coordinateOf(match[2], text, at),
          coordinateOf(match[3], text, at),
          coordinateOf(match[4], text, at),
        ),
      );
    } else if (match[5] || corners.length > 0) {
      if (!match[5]) throw lineError(text, at, 'follows vertices that have no "endloop"');
      if (corners.length < 3)
        throw lineError(text, at, `ends a facet that has only ${corners.length} vertices`);
      builder.share = offset / text.length;
      builder.polygon(corners);
      corners = [];
    }
  }
}
