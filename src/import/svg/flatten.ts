import svgpath from 'svgpath';
import type { InputError } from '../../scenario/errors.ts';
import type { Vertex } from '../drawing.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import { sizeOf, withoutRepeats } from '../polyline.ts';
import { apply, type Matrix } from './matrix.ts';

/** A share of the path's size. It gives a circle about 250 sides. */
const FLATNESS = 2e-5;
/** By command: how many numbers make a point. Control points count, and an arc gives at least one point. */
const NUMBERS_PER_POINT: Readonly<Record<string, number>> = {
  h: 1,
  v: 1,
  m: 2,
  l: 2,
  t: 2,
  s: 2,
  q: 2,
  c: 2,
  a: 7,
};
const TOKEN = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|([a-z])/gi;
/** In numbers: whole segments of any command but the arc. */
const LONGEST_RUN = 1200;

/** The subpaths as straight sides; a closed one ends on its first point. `used` points count towards the limit. */
export function flattenPath(
  data: string,
  matrix: Matrix,
  used: number,
  errorOf: (problem: string) => InputError,
): Vertex[][] {
  refuseAbove(IMPORT_LIMITS.points, used + countPoints(data), 'points');
  const path = svgpath(withShortRuns(data));
  if (path.err) throw errorOf(`has faulty coordinates: ${path.err.replace('SvgPath: ', '')}.`);
  const subpaths = curvesOf(path).map((curves) =>
    curves.map((curve) => curve.map((point) => apply(matrix, point))),
  );
  const controls = subpaths.flat(2) as Vertex[];
  if (controls.length === 0) return [];
  if (!controls.every((point) => point.every((value) => Math.abs(value) <= IMPORT_LIMITS.coordinate))) {
    throw errorOf(`has a coordinate beyond the limit of ${IMPORT_LIMITS.coordinate.toExponential()}.`);
  }
  const tolerance = FLATNESS * sizeOf(controls);
  for (const curve of subpaths.flat())
    refuseAbove(IMPORT_LIMITS.points, (used += stepsAlong(curve, tolerance)), 'points');
  const flatten = (curve: Vertex[]): Vertex[] => flattenCurve(curve, stepsAlong(curve, tolerance));
  return subpaths
    .map((curves) => withoutRepeats([curves[0]![0]!, ...curves.flatMap(flatten)]))
    .filter((points) => points.length > 1);
}

function countPoints(data: string): number {
  let [count, commands, perPoint] = [0, 0, 1];
  for (const [, command] of data.matchAll(TOKEN)) {
    if (command) perPoint = NUMBERS_PER_POINT[command.toLowerCase()] ?? 0;
    if (!command || perPoint === 0) count += 1 / (perPoint || 1);
    if (command) commands++;
    if (Math.max(count, commands) > IMPORT_LIMITS.points) break;
  }
  return Math.max(count, commands);
}

/** The parser's time grows with the square of the numbers after one command, so a long run has its command repeated. */
function withShortRuns(data: string): string {
  let [command, numbers] = ['', 0];
  return data
    .replace(TOKEN, (token, letter?: string) => {
      if (letter) [command, numbers] = [{ M: 'L', m: 'l' }[letter] ?? letter, 0];
      // The flags of an arc may be written without spaces, so its segments cannot be counted here.
      else if (command === 'a' || command === 'A')
        refuseAbove(IMPORT_LIMITS.arcNumbers, ++numbers, 'numbers after one arc command');
      else if (numbers++ > 0 && numbers % LONGEST_RUN === 1) return ` ${command}${token}`;
      return token;
    })
    .replace(/,\s*(?= [a-z][-+.\d])/gi, '');
}

/** Each subpath as Bézier curves of two, three or four control points. */
function curvesOf(path: ReturnType<typeof svgpath>): Vertex[][][] {
  const subpaths: Vertex[][][] = [[]];
  // Short curves come first: one that follows an arc must not mirror the cubic that replaces the arc.
  path
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...values], _, x, y) => {
      const curves = subpaths.at(-1)!;
      const from: Vertex = [x, y];
      if (/[mz]/i.test(command)) {
        if (command !== 'M' && curves.length > 0) curves.push([from, curves[0]![0]!]);
        subpaths.push([]);
      } else if (command === 'H' || command === 'V') {
        curves.push([from, command === 'H' ? [values[0]!, y] : [x, values[0]!]]);
      } else {
        const controls = [from];
        for (let index = 0; index < values.length; index += 2)
          controls.push([values[index]!, values[index + 1]!]);
        curves.push(controls);
      }
    });
  return subpaths.filter((curves) => curves.length > 0);
}

/** Wang's formula for the number of equal steps that meets the tolerance. */
function stepsAlong(controls: readonly Vertex[], tolerance: number): number {
  const degree = controls.length - 1;
  const bends = controls.slice(2).map(([x, y], index) => {
    const [first, middle] = [controls[index]!, controls[index + 1]!];
    return Math.hypot(first[0] - 2 * middle[0] + x, first[1] - 2 * middle[1] + y);
  });
  return Math.ceil(Math.sqrt((degree * (degree - 1) * Math.max(0, ...bends)) / (8 * tolerance))) || 1;
}

/** Without the first point. */
function flattenCurve(controls: readonly Vertex[], steps: number): Vertex[] {
  const between = Array.from({ length: steps - 1 }, (_, step) => pointOnCurve(controls, (step + 1) / steps));
  return [...between, controls.at(-1)!];
}

/** De Casteljau's construction. */
function pointOnCurve(controls: readonly Vertex[], t: number): Vertex {
  if (controls.length === 1) return controls[0]!;
  const blended = controls.slice(1).map(([x, y], index): Vertex => {
    const [fromX, fromY] = controls[index]!;
    return [fromX + t * (x - fromX), fromY + t * (y - fromY)];
  });
  return pointOnCurve(blended, t);
}
