import { expect, test } from 'vitest';
import { LINEAR, interpolationStencil, MIDPOINT_RULES } from '../../src/lbm/refinement/interpolation.ts';

const cubic = (x) => 0.3 - 1.1 * x + 0.7 * x ** 2 + 0.4 * x ** 3;
const parabola = (x) => 0.3 - 1.1 * x + 0.7 * x ** 2;

function errorOf(node, curves, isUsable, rules = MIDPOINT_RULES) {
  const product = (position) => position.reduce((value, x, axis) => value * curves[axis](x), 1);
  const stencil = interpolationStencil(node, rules, isUsable);
  expect(stencil.every(({ position }) => isUsable(position))).toBe(true);
  const value = stencil.reduce((sum, { position, weight }) => sum + weight * product(position), 0);
  return { points: stencil.length, error: Math.abs(value - product(node.map((n) => n / 2))) };
}

const exactWith = (points) => ({ points, error: expect.closeTo(0, 12) });

test('the cubic weights reproduce a cubic, on a line and on a plane', () => {
  expect(errorOf([3, 4], [cubic, cubic], () => true)).toEqual(exactWith(4));
  expect(errorOf([2, 5, 4], [cubic, cubic, cubic], () => true)).toEqual(exactWith(4));
  expect(errorOf([3, 4, 1], [cubic, cubic, cubic], () => true)).toEqual(exactWith(16));
});

test('the one-sided weights reproduce a parabola: at an end, along an edge and in a corner', () => {
  expect(errorOf([1, 4], [parabola, cubic], ([x]) => x >= 0)).toEqual(exactWith(3));
  expect(errorOf([1, 4], [parabola, cubic], ([x]) => x <= 1)).toEqual(exactWith(3));
  expect(errorOf([1, 3, 4], [parabola, cubic, cubic], ([x]) => x >= 0)).toEqual(exactWith(12));
  expect(errorOf([1, 3, 4], [parabola, parabola, cubic], ([x, y]) => x >= 0 && y <= 2)).toEqual(exactWith(9));
});

test('the linear rule misses a parabola by an eighth of its curvature', () => {
  expect(errorOf([1, 0], [parabola, () => 1], () => true, [LINEAR])).toEqual({
    points: 2,
    error: expect.closeTo(1.4 / 8, 12),
  });
});
