import { Circle, PlaneTakeoff, Slash, Square } from 'lucide-react';
import { distanceBetween, rotated } from '../../geometry/outline.ts';
import type { Point, Shape } from '../../geometry/shape.ts';
import { newBody, withBody } from '../../scenario/edits.ts';
import type { Body } from '../../scenario/schema.ts';
import { usePage } from '../state/page-store.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { brushRadius, CLICK_DISTANCE, snapLength, snapPoint, type Tool } from './tool.ts';

/** `shapeOf` makes the shape of a drag. A click stands for the drag that `clickSpan` gives, in shares of the shorter side. */
function dragged(
  name: string,
  shapeOf: (from: Point, to: Point, regular: boolean) => Shape,
  clickSpan: readonly [Point, Point],
): Tool['begin'] {
  return (first) => {
    const before = currentScenario();
    let hasMoved = false;
    let placed: Body | undefined;
    const place = (shape: Shape): void => {
      const body = newBody(before, name, shape);
      if (edit((scenario) => withBody(scenario, body))) placed = body;
    };
    return {
      move(touches) {
        const { point, pixel, shift } = touches.at(-1)!;
        hasMoved ||= distanceBetween(pixel, first.pixel) > CLICK_DISTANCE;
        if (hasMoved) place(shapeOf(first.point, point, shift));
      },
      end() {
        const side = Math.min(...before.domain.size);
        const [from, to] = clickSpan.map((offset) =>
          first.point.map((value, axis) => value + side * offset[axis]!),
        );
        if (!hasMoved) place(shapeOf(from!, to!, false));
        // An airfoil's digits and angle are what one wants to set next.
        if (placed?.shape.kind === 'airfoil')
          usePage.setState({ tool: 'select', selection: { list: 'bodies', id: placed.id } });
      },
    };
  };
}

export function degreesOf(from: Point, to: Point, step = 0.1): number {
  const degrees = (Math.atan2(to[1]! - from[1]!, to[0]! - from[0]!) * 180) / Math.PI;
  return Number((Math.round(degrees / step) * step).toFixed(1));
}

export const circle: Tool = {
  id: 'circle',
  label: 'Circle',
  key: 'c',
  icon: Circle,
  hint: 'Drag from the centre outwards, or click.',
  cursor: 'crosshair',
  begin: dragged(
    'circle',
    (from, to) => ({
      kind: 'circle',
      center: snapPoint(from),
      radius: snapLength(distanceBetween(from, to)),
    }),
    [
      [0, 0],
      [0.06, 0],
    ],
  ),
};

export const box: Tool = {
  id: 'box',
  label: 'Box',
  key: 'x',
  icon: Square,
  hint: 'Drag from corner to corner. Shift makes a square.',
  cursor: 'crosshair',
  begin: dragged(
    'box',
    (from, to, regular) => {
      const spans = from.map((start, axis) => to[axis]! - start);
      const size = spans.map((span) => (regular ? Math.max(...spans.map(Math.abs)) : Math.abs(span)));
      const center = from.map((start, axis) => start + (Math.sign(spans[axis]!) * size[axis]!) / 2);
      return { kind: 'box', center: snapPoint(center), size: size.map(snapLength), angle: 0 };
    },
    [
      [-0.06, -0.06],
      [0.06, 0.06],
    ],
  ),
};

export const line: Tool = {
  id: 'line',
  label: 'Line',
  key: 'l',
  icon: Slash,
  hint: 'Drag to draw a plate. Shift snaps its angle.',
  cursor: 'crosshair',
  sized: true,
  begin: dragged(
    'plate',
    (from, to, regular) => {
      const end = regular
        ? rotated([distanceBetween(from, to), 0], degreesOf(from, to, 15)).map(
            (value, axis) => value + from[axis]!,
          )
        : to;
      return { kind: 'stroke', points: [snapPoint(from), snapPoint(end)], radius: brushRadius() };
    },
    [
      [0, -0.08],
      [0, 0.08],
    ],
  ),
};

export const airfoil: Tool = {
  id: 'airfoil',
  label: 'Airfoil',
  key: 'a',
  icon: PlaneTakeoff,
  hint: 'Drag from the nose to the tail, or click.',
  cursor: 'crosshair',
  begin: dragged(
    'airfoil',
    (from, to) => ({
      kind: 'airfoil',
      naca: '2412',
      center: snapPoint(from.map((start, axis) => start + (to[axis]! - start) / 4)),
      chord: snapLength(distanceBetween(from, to)),
      angle: 0 - degreesOf(from, to),
    }),
    [
      [-0.1, 0.01],
      [0.3, -0.03],
    ],
  ),
};
