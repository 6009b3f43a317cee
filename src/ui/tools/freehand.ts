import { Brush, Eraser } from 'lucide-react';
import simplify from 'simplify-js';
import type { Point, Shape } from '../../geometry/shape.ts';
import { erase, newBody, withBody } from '../../scenario/edits.ts';
import { currentCamera } from '../state/camera.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { brushRadius, snapPoint, type Gesture, type Tool, type Touch } from './tool.ts';

/** In pixels: how far the kept line may stray from the hand's. */
const TOLERANCE = 0.6;

function strokeGesture(first: Touch, apply: (stroke: Shape) => void): Gesture {
  const [radius, trail] = [brushRadius(), [] as { x: number; y: number }[]];
  const extend = (points: readonly Point[]): void => {
    trail.push(...points.map(([x = 0, y = 0]) => ({ x, y })));
    const kept = simplify(trail, TOLERANCE / currentCamera().scale, true);
    apply({ kind: 'stroke', points: kept.map(({ x, y }) => snapPoint([x, y])), radius });
  };
  extend([first.point]);
  return { move: (touches) => extend(touches.map(({ point }) => point)) };
}

export const brush: Tool = {
  id: 'brush',
  label: 'Brush',
  key: 'b',
  icon: Brush,
  hint: 'Drag in the flow to draw an obstacle.',
  cursor: 'crosshair',
  sized: true,
  begin(touch) {
    const before = currentScenario();
    return strokeGesture(touch, (stroke) =>
      edit((scenario) => withBody(scenario, newBody(before, 'stroke', stroke))),
    );
  },
};

export const eraser: Tool = {
  id: 'eraser',
  label: 'Eraser',
  key: 'e',
  icon: Eraser,
  hint: 'Drag over a body to carve it away.',
  cursor: 'crosshair',
  sized: true,
  begin(touch) {
    const before = currentScenario();
    return strokeGesture(touch, (stroke) => {
      const { bodies } = erase(before, stroke);
      edit((scenario) => {
        const isSame =
          bodies.length === scenario.bodies.length &&
          bodies.every((body, index) => body === scenario.bodies[index]);
        return isSame ? scenario : { ...scenario, bodies };
      });
    });
  },
};
