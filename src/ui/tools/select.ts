import { Hand, MousePointer2 } from 'lucide-react';
import { distanceToSolid } from '../../geometry/distance.ts';
import { centerOf, distanceBetween } from '../../geometry/outline.ts';
import { transformSolid, type Similarity } from '../../geometry/transform.ts';
import { withBody } from '../../scenario/edits.ts';
import type { Body } from '../../scenario/schema.ts';
import { currentCamera, moveCamera } from '../state/camera.ts';
import { usePage } from '../state/page-store.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { handleAt, handlesOf } from './handles.ts';
import { grabInstrument } from './probe.ts';
import { degreesOf } from './shapes.ts';
import { CLICK_DISTANCE, snap, type Gesture, type Tool, type Touch } from './tool.ts';

const SMALLEST_SCALE = 0.02;

export function selectedBody(): Body | undefined {
  const { selection } = usePage.getState();
  return selection?.list === 'bodies'
    ? currentScenario().bodies.find(({ id }) => id === selection.id)
    : undefined;
}

function panGesture(first: Touch): Gesture {
  let last = first.pixel;
  return {
    move(touches) {
      moveCamera(last, touches.at(-1)!.pixel);
      last = touches.at(-1)!.pixel;
    },
  };
}

/** Each change is made to the body as it was, so that rounding does not add up. */
function reshape(body: Body, first: Touch, changeFor: (touch: Touch) => Partial<Similarity>): Gesture {
  let hasMoved = false;
  return {
    move(touches) {
      const touch = touches.at(-1)!;
      hasMoved ||= distanceBetween(touch.pixel, first.pixel) > CLICK_DISTANCE / 2;
      if (hasMoved) edit((scenario) => withBody(scenario, transformSolid(body, changeFor(touch))));
    },
  };
}

function grabHandle(first: Touch): Gesture | undefined {
  const body = selectedBody();
  const handle = body && handleAt(handlesOf(body.shape, currentCamera()), first.pixel, first.reach);
  if (!body || !handle) return undefined;
  const pivot = centerOf(body.shape);
  return reshape(body, first, ({ point, shift }) => {
    if (handle === 'resize')
      return {
        scale: Math.max(distanceBetween(point, pivot) / distanceBetween(first.point, pivot), SMALLEST_SCALE),
      };
    const step = shift ? 15 : 0.5;
    return { turn: step * Math.round((degreesOf(pivot, point) - degreesOf(pivot, first.point)) / step) };
  });
}

function grabBody(first: Touch): Gesture | undefined {
  const margin = first.reach / 2 / currentCamera().scale;
  const body = currentScenario().bodies.findLast(
    (candidate) => distanceToSolid(candidate).at(first.point) < margin,
  );
  usePage.setState({ selection: body && { list: 'bodies', id: body.id } });
  return (
    body &&
    reshape(body, first, ({ point }) => ({
      move: point.map((value, axis) => snap(value - first.point[axis]!)),
    }))
  );
}

export const select: Tool = {
  id: 'select',
  label: 'Select',
  key: 'v',
  icon: MousePointer2,
  hint: 'Drag a body to move it, and its handles to turn and resize it.',
  cursor: 'default',
  begin: (touch) => grabHandle(touch) ?? grabInstrument(touch) ?? grabBody(touch) ?? panGesture(touch),
};

export const pan: Tool = {
  id: 'pan',
  label: 'Pan',
  key: 'h',
  icon: Hand,
  hint: 'Drag to pan. Scroll or pinch to zoom.',
  cursor: 'grab',
  begin: panGesture,
};
