// How the triangles of a welded mesh hang together, and which way they should face.
import { sumOf } from '../../kernel/numbers.ts';
import { tripleProduct, type Mesh } from './mesh.ts';
import { hashOf } from './weld.ts';

export interface Topology {
  /** With neighbours facing the same way, and closed parts facing out unless they line a cavity. */
  readonly mesh: Mesh;
  /** Sets of triangles that are joined by vertices. */
  readonly parts: number;
  /** Edges with an odd number of triangles. */
  readonly openEdges: number;
  /** How many triangles were turned over. */
  readonly flipped: number;
}

/** Triangles joined by edges that have exactly two, so that one of them decides how all must face. */
interface Patch {
  readonly triangles: Int32Array;
  /** Positive if most of its triangles face out in the file. */
  readonly volume: number;
}

/** A cavity is looked for in this many of the largest parts. */
const MOST_HOSTS = 16;

const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export function topologyOf(mesh: Mesh): Topology {
  const { ring, openEdges } = edgeRings(mesh.indices);
  const turned = new Uint8Array(mesh.indices.length / 3);
  const patches = patchesOf(mesh, ring, turned);
  const hosts = patches
    .filter(({ volume }) => volume > 0)
    .sort((a, b) => b.volume - a.volume)
    .slice(0, MOST_HOSTS)
    .map((patch) => boxOf(mesh, patch));
  for (const patch of patches) {
    if (patch.volume >= 0) continue;
    const box = boxOf(mesh, patch);
    const linesCavity = hosts.some((host) => host.every((reach, side) => reach > box[side]!));
    if (!linesCavity) for (const triangle of patch.triangles) turned[triangle]! ^= 1;
  }
  const indices = mesh.indices.slice();
  let flipped = 0;
  turned.forEach((isTurned, triangle) => {
    if (isTurned) indices.subarray(3 * triangle, 3 * triangle + 3).reverse();
    flipped += isTurned;
  });
  return { mesh: { ...mesh, indices }, parts: countParts(mesh), openEdges, flipped };
}

/** An edge is named by the corner that it leaves. `ring` leads round all the corners that name the same edge. */
function edgeRings(indices: Uint32Array): { ring: Int32Array; openEdges: number } {
  const ring = new Int32Array(indices.length);
  const table = new Int32Array(2 * indices.length).fill(-1);
  const odd = new Uint8Array(indices.length);
  const lower = (corner: number): number => Math.min(indices[corner]!, indices[nextCorner(corner)]!);
  const upper = (corner: number): number => Math.max(indices[corner]!, indices[nextCorner(corner)]!);
  for (let corner = 0; corner < indices.length; corner++) {
    const a = lower(corner);
    const b = upper(corner);
    let slot = hashOf(a, b) % table.length;
    while (table[slot]! >= 0 && (lower(table[slot]!) !== a || upper(table[slot]!) !== b))
      slot = (slot + 1) % table.length;
    if (table[slot]! < 0) table[slot] = corner;
    const first = table[slot]!;
    ring[corner] = ring[first]!;
    ring[first] = corner;
    odd[first]! ^= 1;
  }
  return { ring, openEdges: sumOf(odd) };
}

/** Marks in `turned` the fewest triangles that make each patch face one way, and gives the closed patches. */
function patchesOf(mesh: Mesh, ring: Int32Array, turned: Uint8Array): Patch[] {
  const { indices, positions } = mesh;
  const from = [...positions.subarray(0, 3)];
  const [seen, queue] = [new Uint8Array(turned.length), new Int32Array(turned.length)];
  const patches: Patch[] = [];
  for (let seed = 0, end = 0; seed < turned.length; seed++) {
    if (seen[seed]) continue;
    const start = end;
    let [closed, volume, against] = [true, 0, 0];
    queue[end++] = seed;
    seen[seed] = 1;
    for (let at = start; at < end; at++) {
      const triangle = queue[at]!;
      against += turned[triangle]!;
      volume += (turned[triangle] ? -1 : 1) * tripleProduct(mesh, triangle, from);
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = ring[corner]!;
        const neighbour = Math.floor(other / 3);
        if (other === corner || ring[other] !== corner) closed = false;
        else if (!seen[neighbour]) {
          // Neighbours that face the same way run along their edge in opposite directions.
          turned[neighbour] = turned[triangle]! ^ Number(indices[other] === indices[corner]);
          seen[neighbour] = 1;
          queue[end++] = neighbour;
        }
      }
    }
    const triangles = queue.subarray(start, end);
    const seedIsOutvoted = 2 * against > triangles.length;
    if (seedIsOutvoted) for (const triangle of triangles) turned[triangle]! ^= 1;
    if (closed) patches.push({ triangles, volume: seedIsOutvoted ? -volume : volume });
  }
  return patches;
}

/** How far the patch reaches along +x, +y, +z, −x, −y and −z. */
function boxOf({ positions, indices }: Mesh, { triangles }: Patch): number[] {
  const box = new Array<number>(6).fill(-Infinity);
  for (const triangle of triangles) {
    for (let entry = 0; entry < 9; entry++) {
      const axis = entry % 3;
      const value = positions[3 * indices[3 * triangle + Math.floor(entry / 3)]! + axis]!;
      box[axis] = Math.max(box[axis]!, value);
      box[axis + 3] = Math.max(box[axis + 3]!, -value);
    }
  }
  return box;
}

function countParts({ positions, indices }: Mesh): number {
  const leaders = new Int32Array(positions.length / 3).map((_, vertex) => vertex);
  const leaderOf = (vertex: number): number => {
    while (leaders[vertex] !== vertex) vertex = leaders[vertex] = leaders[leaders[vertex]!]!;
    return vertex;
  };
  for (let corner = 0; corner < indices.length; corner++) {
    const a = leaderOf(indices[corner]!);
    const b = leaderOf(indices[nextCorner(corner)]!);
    leaders[Math.max(a, b)] = Math.min(a, b);
  }
  return leaders.filter((leader, vertex) => leader === vertex).length;
}
