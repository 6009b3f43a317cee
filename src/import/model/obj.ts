// Only vertices and faces are read. Material files, and anything else that an OBJ names, are never opened.
import { MESH_LIMITS } from '../../geometry/shape.ts';
import { quote } from '../../scenario/describe-issue.ts';
import { countMatches } from '../../scenario/text.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import { plainText, textPieces } from '../text.ts';
import type { MeshBuilder } from './builder.ts';
import { coordinateOf, lineError } from './words.ts';

const LONGEST_STATEMENT = 100 * IMPORT_LIMITS.faceCorners;

/** Counting is many times quicker than reading. It may count too few, which the builder then finds. */
function refuseLargeObj(bytes: Uint8Array): void {
  let [vertices, triangles] = [0, 0];
  for (const piece of textPieces(bytes)) {
    const faces = piece.match(/^f[ \t][^\n\r#]*/gim) ?? [];
    vertices += countMatches(piece, /^v[ \t]/gim);
    triangles += countMatches(faces.join('\n'), /[ \t][-+\d]/g) - 2 * faces.length;
    refuseAbove(3 * MESH_LIMITS.triangles, vertices, 'vertices');
    refuseAbove(MESH_LIMITS.triangles, triangles, 'triangles');
  }
}

export function readObj(bytes: Uint8Array, builder: MeshBuilder): void {
  refuseLargeObj(bytes);
  const text = plainText(bytes);
  const faces: { corners: number[]; offset: number }[] = [];
  const addFace = (corners: readonly number[], offset: number): void => {
    const missing = corners.find((corner) => corner < 0 || corner >= builder.vertices);
    if (missing !== undefined)
      throw lineError(
        text,
        offset,
        `has a face with a vertex that is not among the file's ${builder.vertices}. It is cut off or damaged`,
      );
    builder.polygon(corners);
  };
  // A backslash carries a statement on to the next line.
  for (const { 1: keyword, 2: rest, index } of text.matchAll(
    /^[^\S\n\u2028\u2029]*(v|f|surf)(?!\S)([^\n#\\]*(?:\\\n?[^\n#\\]*){0,10000})/gim,
  )) {
    refuseAbove(LONGEST_STATEMENT, rest!.length, 'characters in one statement');
    const words = rest!.replaceAll('\\\n', ' ').match(/\S+/g) ?? [];
    builder.share = index / text.length;
    if (keyword!.toLowerCase() === 'v') {
      builder.vertex(
        coordinateOf(words[0], text, index),
        coordinateOf(words[1], text, index),
        coordinateOf(words[2], text, index),
      );
    } else if (keyword!.toLowerCase() === 'f') {
      if (words.length < 3)
        throw lineError(
          text,
          index,
          `has a face with only ${words.length} corners. The file is cut off or damaged`,
        );
      const corners = words.map((word) => {
        if (!/^[-+]?0*[1-9]\d*(\/|$)/.test(word))
          throw lineError(text, index, `has ${quote(word)} where the number of a vertex should be`);
        const number = parseInt(word, 10);
        return number < 0 ? builder.vertices + number : number - 1;
      });
      // A few exporters write faces before their vertices.
      if (corners.every((corner) => corner < builder.vertices)) addFace(corners, index);
      else refuseAbove(MESH_LIMITS.triangles, faces.push({ corners, offset: index }), 'triangles');
    } else {
      builder.warnings.add('Free-form surfaces were left out. Export them as polygons.');
    }
  }
  for (const { corners, offset } of faces) addFace(corners, offset);
}
