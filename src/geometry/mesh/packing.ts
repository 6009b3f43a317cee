// The `data` of a mesh shape: raw deflate in base64url, of zigzag varints. They are the version, the numbers of
// vertices and triangles, every x, every y, every z, and the corners. Coordinates are steps across the bounds.
// Coordinates and corners are stored as the difference from the one before, which deflates well.
import { deflateSync, Inflate } from 'fflate';
import { fromBase64Url, toBase64Url } from '../base64url.ts';
import { inflatedPieces } from '../inflate.ts';
import { MESH_LIMITS } from '../shape.ts';
import { boundsOfMesh, type Mesh } from './mesh.ts';

/** Its message continues a sentence about the data. */
export class MeshDataError extends Error {
  override readonly name = 'MeshDataError';
}

const VERSION = 1;
/** Even, so that a flat mesh has a middle to lie in. */
const STEPS = 65_534;
const CACHED_CHARACTERS = 4 * MESH_LIMITS.characters;

const cache = new Map<string, Mesh>();

export function packMesh(mesh: Mesh): string {
  const { positions, indices } = mesh;
  const { low, high } = boundsOfMesh(mesh);
  const bytes = new Uint8Array(4 * (3 + positions.length + indices.length));
  let [length, previous] = [0, 0];
  const write = (value: number): void => {
    let rest = (value << 1) ^ (value >> 31);
    for (; rest > 127; rest >>>= 7) bytes[length++] = 128 | (rest & 127);
    bytes[length++] = rest;
  };
  const writeChange = (value: number): void => {
    write(value - previous);
    previous = value;
  };
  [VERSION, positions.length / 3, indices.length / 3].forEach(write);
  for (let axis = 0; axis < 3; axis++) {
    const size = high[axis]! - low[axis]!;
    for (let at = axis; at < positions.length; at += 3)
      writeChange(Math.round(STEPS * (size > 0 ? (positions[at]! - low[axis]!) / size : 0.5)));
  }
  indices.forEach(writeChange);
  return toBase64Url(deflateSync(bytes.subarray(0, length)));
}

/** The triangles in a cube of side 1 about the origin. The result is shared: do not change it. */
export function unpackMesh(data: string): Mesh {
  const mesh = cache.get(data) ?? readMesh(inflated(data));
  cache.delete(data);
  cache.set(data, mesh);
  let [triangles, characters] = [0, 0];
  for (const [key, { indices }] of [...cache].reverse()) {
    [triangles, characters] = [triangles + indices.length / 3, characters + key.length];
    if (triangles > MESH_LIMITS.trianglesInScenario || characters > CACHED_CHARACTERS) cache.delete(key);
  }
  return mesh;
}

/** Piece by piece, so that no more is unpacked than the mesh declares. */
function* inflated(data: string): Generator<Uint8Array, undefined> {
  if (/[^\w-]/.test(data)) throw new MeshDataError('is damaged: it is not base64url');
  try {
    yield* inflatedPieces(fromBase64Url(data), Inflate);
  } catch (cause) {
    throw new MeshDataError('is cut off or damaged: it cannot be unpacked', { cause });
  }
}

function readMesh(pieces: Iterator<Uint8Array, undefined>): Mesh {
  let [bytes, offset, previous] = [pieces.next().value, 0, 0];
  const read = (): number => {
    for (let shift = 0, value = 0; shift < 28 && bytes; shift += 7) {
      const byte = bytes[offset++]!;
      if (offset === bytes.length) [bytes, offset] = [pieces.next().value, 0];
      value |= (byte & 127) << shift;
      if (byte < 128) return (value >>> 1) ^ -(value & 1);
    }
    throw new MeshDataError('is cut off or damaged: its numbers end too early');
  };
  const readChange = (most: number, what: string): number => {
    previous += read();
    if (previous < 0 || previous > most) throw new MeshDataError(`is damaged: a ${what} is out of range`);
    return previous;
  };
  if (read() !== VERSION) throw new MeshDataError('is not a mesh that this Eddylab can read');
  const [vertices, triangles] = [read(), read()];
  if (triangles > MESH_LIMITS.triangles)
    throw new MeshDataError(`has ${triangles} triangles; the limit is ${MESH_LIMITS.triangles}`);
  if (triangles < 1 || vertices < 3 || vertices > 3 * triangles)
    throw new MeshDataError(`is damaged: ${vertices} vertices cannot make ${triangles} triangles`);
  const positions = new Float64Array(3 * vertices);
  for (let axis = 0; axis < 3; axis++)
    for (let at = axis; at < positions.length; at += 3)
      positions[at] = readChange(STEPS, 'coordinate') / STEPS - 0.5;
  const indices = new Uint32Array(3 * triangles);
  for (let at = 0; at < indices.length; at++) indices[at] = readChange(vertices - 1, 'corner');
  if (bytes) throw new MeshDataError('is damaged: more follows its last triangle');
  return { positions, indices };
}
