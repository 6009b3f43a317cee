// Orders the points of a table into one run round each element. Blank lines and comments turn up inside elements as
// well as between them, so the geometry has the last word.
import { boundsOfPoints } from '../../geometry/outline.ts';
import type { Vertex } from '../drawing.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import { gapBetween, sizeOf } from '../polyline.ts';
import type { Station } from './columns.ts';
import { lineError } from './lines.ts';

/** Shares of an element's size. */
const SAME_STATION = 0.05;
const NARROW_GAP = 0.03;
const FEWEST_AIRFOIL_POINTS = 10;

export function splitElements(stations: readonly Station[]): Station[][] {
  const elements: Station[][] = [];
  let isLednicer = false;
  for (const rest = [...stations]; rest.length > 0;) {
    const upperCount: number | undefined =
      elements.length === 0 || isLednicer ? lednicerCount(rest) : undefined;
    isLednicer = upperCount !== undefined;
    const body = upperCount === undefined ? rest : rest.slice(1, 1 + upperCount + rest[0]!.point[1]);
    const split = upperCount ?? (elements.length === 0 ? startOfSecondSurface(body) : undefined);
    const element =
      split === undefined
        ? body.slice(0, lengthOfLoop(body))
        : [...body.slice(0, split).reverse(), ...body.slice(split)];
    elements.push(element);
    refuseAbove(IMPORT_LIMITS.outlines, elements.length, 'outlines');
    rest.splice(0, element.length + (upperCount === undefined ? 0 : 1));
  }
  return elements;
}

function pointsOf(stations: readonly Station[]): Vertex[] {
  return stations.map(({ point }) => point);
}

/** Lednicer's first row looks like a point, but counts the points of the two surfaces. */
function lednicerCount(stations: readonly Station[]): number | undefined {
  const { point: counts, line } = stations[0]!;
  if (stations.length < 5 || !counts.every((count) => Number.isInteger(count) && count >= 2))
    return undefined;
  const [upper, lower] = counts;
  const next = stations[1 + upper + lower]?.point;
  const isWhole = stations.length === 1 + upper + lower || next?.every((count) => Number.isInteger(count));
  const counted = pointsOf(stations.slice(1, 1 + upper + lower));
  if (isWhole && runTogether(counted.slice(0, upper), counted.slice(upper))) return upper;
  const points = pointsOf(stations.slice(1));
  const { high } = boundsOfPoints(points);
  const isFarAbove = lower > high[1]! + 1.5 * sizeOf(points) && points.length >= FEWEST_AIRFOIL_POINTS;
  const found = startOfSecondSurface(stations.slice(1));
  if (!isFarAbove && (found === undefined || lower <= high[1]!)) return undefined;
  const actual = found === undefined ? points.length : `${found} + ${points.length - found}`;
  throw lineError(
    line,
    `announces two surfaces of ${upper} + ${lower} points, each from nose to tail, but ${actual} points follow${points.length === upper + lower ? ' in another order' : ''}.`,
  );
}

/** For two surfaces that both run from nose to tail, with no counts above them. */
function startOfSecondSurface(stations: readonly Station[]): number | undefined {
  const points = pointsOf(stations);
  const steps = points.map(([x], index) => Math.abs(x - (points[index - 1]?.[0] ?? x)));
  const split = steps.reduce((longest, step, index) => (step > steps[longest]! ? index : longest), 0);
  const surfaces = [points.slice(0, split), points.slice(split)] as const;
  const isSweep = (surface: readonly Vertex[]): boolean =>
    surface.length >= 3 &&
    surface.slice(1).reduce((sum, [x], index) => sum + Math.abs(x - surface[index]![0]), 0) <
      (1 + 2 * SAME_STATION) * steps[split]!;
  return surfaces.every(isSweep) && runTogether(...surfaces) ? split : undefined;
}

function runTogether(a: readonly Vertex[], b: readonly Vertex[]): boolean {
  const chord = Math.abs(a.at(-1)![0] - a[0]![0]);
  return [0, -1].every((end) => Math.abs(a.at(end)![0] - b.at(end)![0]) < SAME_STATION * chord);
}

/** A loop ends where it meets its first point, or where that point is nearer than the next row. */
function lengthOfLoop(stations: readonly Station[]): number {
  const start = stations[0]!.point;
  let reach = 0;
  for (let count = 1; count < stations.length; count++) {
    const [last, { point: next, after }] = [stations[count - 1]!.point, stations[count]!];
    const [gap, step] = [gapBetween(last, start), gapBetween(last, next)];
    reach = Math.max(reach, gap);
    if (after === 'end') return count;
    if (count < 3 || reach === 0 || step === 0) continue;
    if (gap === 0) return count;
    if (stations.length - count < 3) continue;
    const isNearlyClosed = count >= FEWEST_AIRFOIL_POINTS && gap < NARROW_GAP * reach;
    if (after === 'none' ? isNearlyClosed && step > 5 * gap + NARROW_GAP * reach : step > gap) return count;
  }
  return stations.length;
}
