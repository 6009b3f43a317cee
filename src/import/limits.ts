import { InputError } from '../scenario/errors.ts';

export const IMPORT_LIMITS = {
  tableLines: 100_000,
  lineLength: 2000,
  tableCells: 500_000,
  /** After curves are flattened or pixels traced. */
  points: 300_000,
  outlines: 1000,
  coordinate: 1e12,
  pixels: 2 ** 24,
  pictureSide: 2 ** 15,
  chunks: 100_000,
  elements: 50_000,
  attributes: 500_000,
  /** Of attributes and styles, counting each use. */
  visitedCharacters: 2 ** 24,
  nesting: 100,
  arcNumbers: 50_000,
  styleRules: 2000,
  /** Braces, semicolons and commas in style sheets. */
  styleMarks: 200_000,
  styleTests: 1_000_000,
  entityCharacters: 2 ** 20,
  /** Runs of SVG shapes that alternately add and erase. */
  layers: 100,
  faceCorners: 10_000,
  /** Of a glTF, counting each use of a mesh. */
  primitives: 100_000,
  nodes: 100_000,
  gltf: { values: 2_000_000, keys: 100_000 },
  /** The triangles that a line along an axis passes, on average over a model's bounds. */
  sheets: 500,
} as const;

export function refuseLarger(limit: number, bytes: number): void {
  if (bytes > limit)
    throw new InputError(`The file is larger than the limit of ${Math.round(limit / 2 ** 20)} MiB.`);
}

export function refuseAbove(limit: number, count: number, things: string): void {
  if (count > limit) {
    throw new InputError(`The file has more than the limit of ${limit} ${things}. Simplify it.`);
  }
}
