import { Brush, Eraser } from 'lucide-react';
import simplify from 'simplify-js';
import type { Point, Shape } from '../../geometry/shape.ts';
import { erase, newBody, withBody } from '../../scenario/edits.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import { currentCamera } from '../state/camera.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { ShortLine, type Spot } from './short-line.ts';
import { brushRadius, snapPoint, type Gesture, type Tool, type Touch } from './tool.ts';

/** In pixels: how far the line may stray from the hand's while it is drawn, and once it is finished. */
const TOLERANCE = { drawing: 0.6, finished: 2 } as const;
/** A finished line strays by no more than this either. */
const TOLERANCE_IN_CELLS = 0.5;
const STAIR_PIXELS = 2.5;

export function strokeGesture(first: Touch, apply: (stroke: Shape) => void): Gesture {
  const [radius, trail] = [brushRadius(), [] as Spot[]];
  const [pixel, { spacing }] = [1 / currentCamera().scale, gridMapOf(currentScenario())];
  const line = new ShortLine(
    Math.min(TOLERANCE.finished * pixel, TOLERANCE_IN_CELLS * spacing),
    STAIR_PIXELS * pixel,
  );
  // Only the end of the line is simplified again, so the solver need trace no more than that.
  let [settled, loose] = [[] as Spot[], 0];
  const extend = (points: readonly Point[]): void => {
    for (const [x = 0, y = 0] of points) {
      trail.push({ x, y });
      line.add({ x, y });
    }
    const end = simplify(trail.slice(loose), TOLERANCE.drawing * pixel, true);
    const kept = [...settled, ...end];
    if (end.length > 2) [settled, loose] = [kept.slice(0, -2), trail.lastIndexOf(end.at(-2)!)];
    apply({ kind: 'stroke', points: kept.map(({ x, y }) => snapPoint([x, y])), radius });
  };
  extend([first.point]);
  return {
    move: (touches) => extend(touches.map(({ point }) => point)),
    end: () => apply({ kind: 'stroke', points: line.finish(), radius }),
  };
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
