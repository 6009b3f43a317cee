import { contours } from 'd3-contour';
import { boundsOfPoints, signedArea } from '../../geometry/outline.ts';
import { InputError } from '../../scenario/errors.ts';
import type { Part, Reading, Vertex } from '../drawing.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { asRing, simplifyRing } from '../polyline.ts';
import { decodePng } from './decode.ts';
import { inkOf, type Ink } from './ink.ts';

/** In pixels. */
const TOLERANCE = 0.03;
const SPECK_AREA = 4;
/** Specks count here, so this is well above the limit on outlines. */
const MOST_PATCHES = 5 * IMPORT_LIMITS.outlines;
const SMOOTHING_WEIGHTS = [1, 2, 3, 4, 5, 4, 3, 2, 1].map((weight) => weight / 25);

/** Traces a silhouette by marching squares. Pixel (i, j) covers the square from (i, j) to (i + 1, j + 1). */
export function readPng(bytes: Uint8Array): Reading {
  const warnings: string[] = [];
  const picture = decodePng(bytes);
  const { width, height } = picture;
  const ink = inkOf(picture, warnings);
  const { edges, softEdges, patches } = survey(ink, width);
  if (edges > IMPORT_LIMITS.points || patches > MOST_PATCHES) {
    throw new InputError('The picture is too busy to trace. Use a plain silhouette on a plain background.');
  }
  bridgeDiagonals(ink, width);
  const polygons = contours()
    .size([width, height])
    .contour(ink.levels as unknown as number[], ink.threshold).coordinates as [number, number][][][];

  const sizeOf = (ring: readonly Vertex[]): number => Math.abs(signedArea(ring));
  const largest = polygons.reduce((most, [outer]) => Math.max(most, sizeOf(outer!)), 0);
  const isKept = (ring: readonly Vertex[]): boolean => sizeOf(ring) >= Math.min(SPECK_AREA, largest / 100);
  const specks = polygons.flat().filter((ring) => !isKept(ring)).length;
  if (specks > 0) warnings.push(`Specks under ${SPECK_AREA} pixels in area were left out (${specks}).`);
  const finish = (ring: readonly Vertex[]): Vertex[] =>
    simplifyRing(softEdges < edges / 10 ? withoutSteps(asRing(ring)) : asRing(ring), TOLERANCE);
  const parts = polygons
    .filter(([outer]) => isKept(outer!))
    .map((rings): Part => {
      const [points, ...holes] = rings.filter(isKept).map(finish);
      return { kind: 'region', points: points!, holes };
    });
  if (parts.length === 0) throw new InputError('The picture shows no shape.');
  return { parts, warnings };
}

/** What tracing will meet: edges between pixels, those that are anti-aliased, and the tops of patches and holes. */
function survey(
  { levels, threshold }: Ink,
  width: number,
): Record<'edges' | 'softEdges' | 'patches', number> {
  const isGrey = (level: number): boolean => Math.abs(level - threshold) < 0.8 * threshold;
  let [edges, softEdges, patches] = [0, 0, 0];
  for (let start = 0; start < levels.length; start += width) {
    let touchesAbove = true;
    for (let pixel = start; pixel < start + width; pixel++) {
      const level = levels[pixel]!;
      const left = pixel > start ? levels[pixel - 1]! : 0;
      const above = start > 0 ? levels[pixel - width]! : 0;
      if (level > threshold !== left > threshold) {
        edges++;
        if (isGrey(level) || isGrey(left)) softEdges++;
        if (!touchesAbove) patches++;
        // A run that only meets the row above at a corner is part of a slanting line.
        touchesAbove =
          start > 0 && pixel > start && levels[pixel - width - 1]! > threshold === level > threshold;
      }
      if (level > threshold === above > threshold) {
        touchesAbove = true;
      } else {
        edges++;
        if (isGrey(level) || isGrey(above)) softEdges++;
      }
      if (start > 0 && levels[pixel - width + 1]! > threshold === level > threshold) touchesAbove = true;
    }
  }
  return { edges, softEdges, patches };
}

/** Joins pixels that touch only at a corner, or a slanting hairline would fall apart into dots. */
function bridgeDiagonals({ levels, threshold }: Ink, width: number): void {
  for (let start = width; start < levels.length; start += width) {
    for (let pixel = start + 1; pixel < start + width; pixel++) {
      const isInk = levels[pixel]! > threshold;
      if (levels[pixel - 1]! > threshold === isInk || levels[pixel - width]! > threshold === isInk) continue;
      if (levels[pixel - width - 1]! > threshold === isInk)
        levels[isInk ? pixel - 1 : pixel] = Math.ceil(threshold);
    }
  }
}

/** Smooths the staircase of a picture that has no anti-aliasing, moving no point out of its pixel. */
function withoutSteps(ring: readonly Vertex[]): readonly Vertex[] {
  if (ring.length < 2 * SMOOTHING_WEIGHTS.length) return ring;
  const { low, high } = boundsOfPoints(ring);
  const [xs = [], ys = []] = ([0, 1] as const).map((axis) => {
    const values = ring.map((point) => point[axis]);
    const once = blurred(values);
    // Adding back what a second blur removes keeps curves from shrinking.
    return blurred(once).map((twice, index) => {
      const least = Math.max(values[index]! - 0.5, low[axis]!);
      return Math.min(Math.max(2 * once[index]! - twice, least), values[index]! + 0.5, high[axis]!);
    });
  });
  return xs.map((x, index) => [x, ys[index]!]);
}

function blurred(cycle: readonly number[]): number[] {
  const before = cycle.length - (SMOOTHING_WEIGHTS.length >> 1);
  return cycle.map((_, index) =>
    SMOOTHING_WEIGHTS.reduce(
      (sum, weight, at) => sum + weight * cycle[(index + before + at) % cycle.length]!,
      0,
    ),
  );
}
