import { signedArea } from '../../geometry/outline.ts';
import { InputError } from '../../scenario/errors.ts';
import { areaOf, lineThrough, type Part, type Reading, type Vertex } from '../drawing.ts';
import { asRing, gapBetween, sizeOf, withoutRepeats } from '../polyline.ts';
import { fillRings, refuseTangles } from '../regions.ts';
import { stationsOf, type Station } from './columns.ts';
import { splitElements } from './elements.ts';
import { lineError, splitLines } from './lines.ts';
import { findRows } from './rows.ts';

/** Rounded tables often cross a little at a sharp trailing edge. */
const MOST_CROSSED_AREA = 0.02;
const WIDE_GAP = 0.1;
/** Fewer points are the corners of a polygon, whose last side is meant to be straight. */
const FEWEST_CURVE_POINTS = 5;

/** Airfoil coordinates in Selig or Lednicer order, or any other table of points round outlines. */
export function readTable(text: string): Reading {
  const warnings: string[] = [];
  const lines = splitLines(text);
  const rows = findRows(lines, warnings);
  if (rows.length === 0) throw new InputError('The file has no coordinates.');
  const elements = splitElements(stationsOf(rows, lines));
  refuseTangles(elements.map((element) => element.map(({ point }) => point)));
  return { parts: elements.map((element) => partOf(element, warnings)), warnings };
}

function partOf(element: readonly Station[], warnings: string[]): Part {
  const points = withoutRepeats(element.map(({ point }) => point));
  const first = element.reduce((a, b) => (b.line.number < a.line.number ? b : a)).line;
  if (points.length < 2) throw lineError(first, 'is a single point, not part of an outline.');
  const ring = asRing(points);
  const filled = fillRings([ring], 'nonzero').reduce((sum, part) => sum + areaOf(part), 0);
  const size = sizeOf(ring);
  if (filled < 1e-7 * size ** 2) return lineThrough(points);
  if (points.length >= FEWEST_CURVE_POINTS && runsOneWay(points)) {
    warnings.push(`The points from line ${first.number} run one way only, so they make a thin plate.`);
    return lineThrough(points);
  }
  if (Math.abs(Math.abs(signedArea(ring)) - filled) > MOST_CROSSED_AREA * filled) {
    throw lineError(first, 'starts an outline that crosses itself. List the points in order round it.');
  }
  const gap = gapBetween(points[0]!, points.at(-1)!);
  const longestStep = points
    .slice(1)
    .reduce((most, to, at) => Math.max(most, gapBetween(points[at]!, to)), 0);
  if (gap > WIDE_GAP * size && gap > 1.5 * longestStep) {
    warnings.push(
      `The outline from line ${first.number} is open by ${Math.round((100 * gap) / size)} % of its size, and was closed with a straight side. Is the file cut short?`,
    );
  }
  return { kind: 'region', points: ring, holes: [] };
}

function runsOneWay(points: readonly Vertex[]): boolean {
  return new Set(points.slice(1).map(([x], index) => Math.sign(x - points[index]![0]))).size === 1;
}
