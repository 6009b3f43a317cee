import type { Vertex } from '../drawing.ts';
import { LONGEST_LIST, parseNumbers } from './numbers.ts';

/** As in SVG: x' = a x + c y + e and y' = b x + d y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];
export type Box = readonly [x: number, y: number, width: number, height: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function apply([a, b, c, d, e, f]: Matrix, [x, y]: Vertex): Vertex {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function compose(outer: Matrix, [a, b, c, d, e, f]: Matrix): Matrix {
  const linear: Matrix = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  return [...apply(linear, [a, b]), ...apply(linear, [c, d]), ...apply(outer, [e, f])];
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

/** Undefined for a list that is not valid. */
export function parseTransform(text = 'none'): Matrix | undefined {
  if (text === 'none') return IDENTITY;
  if (text.length > LONGEST_LIST) return undefined;
  const calls = text.split(')');
  if (calls.pop()!.trim() !== '') return undefined;
  let matrix = IDENTITY;
  for (const call of calls) {
    const [name = '', list = ''] = call.split('(');
    const values = parseNumbers(list.replace(/px|deg/g, ' '));
    const step = values && stepOf(name.replace(',', '').trim(), values);
    if (!step) return undefined;
    matrix = compose(matrix, step);
  }
  return matrix;
}

function stepOf(name: string, values: readonly number[]): Matrix | undefined {
  const [first = 0, second = 0, third = 0] = values;
  const angle = (first * Math.PI) / 180;
  switch (`${name}/${values.length}`) {
    case 'matrix/6':
      return values as Matrix;
    case 'translate/1':
    case 'translate/2':
      return translation(first, second);
    case 'scale/1':
    case 'scale/2':
      return [first, 0, 0, values[1] ?? first, 0, 0];
    case 'rotate/1':
    case 'rotate/3': {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return compose([cos, sin, -sin, cos, second, third], translation(-second, -third));
    }
    case 'skewX/1':
      return [1, 0, Math.tan(angle), 1, 0, 0];
    case 'skewY/1':
      return [1, Math.tan(angle), 0, 1, 0, 0];
    default:
      return undefined;
  }
}

/** SVG 2, section 8.2: from a view box to a viewport at the origin. */
export function viewBoxMatrix(box: Box, size: Vertex, aspect = 'xMidYMid'): Matrix {
  const ratios = [size[0] / box[2], size[1] / box[3]] as const;
  const uniform = aspect.includes('slice') ? Math.max(...ratios) : Math.min(...ratios);
  const scale = aspect.includes('none') ? ratios : ([uniform, uniform] as const);
  const offset = (axis: 0 | 1, name: string): number => {
    const share = aspect.includes(`${name}Min`) ? 0 : aspect.includes(`${name}Max`) ? 1 : 0.5;
    return share * (size[axis] - scale[axis] * box[axis + 2]!) - scale[axis] * box[axis];
  };
  return [scale[0], 0, 0, scale[1], offset(0, 'x'), offset(1, 'Y')];
}
