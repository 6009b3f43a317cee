import { Tornado } from 'lucide-react';
import { currentCamera } from '../state/camera.ts';
import { useRun } from '../state/run-store.ts';
import { currentScenario } from '../state/scenario-store.ts';
import type { Tool } from './tool.ts';

/** A hand that moves this many pixels a millisecond stirs at the reference speed, however fast the flow is being played. */
const REFERENCE_HAND_SPEED = 0.3;
/** As a share of the domain's shorter side. */
const SPOON_RADIUS = 0.07;

export const stir: Tool = {
  id: 'stir',
  label: 'Stir',
  key: 's',
  icon: Tornado,
  hint: 'Drag to push the fluid.',
  cursor: 'move',
  begin(first) {
    let last = first;
    return {
      move(touches) {
        const touch = touches.at(-1)!;
        const { domain, reference } = currentScenario();
        const factor =
          (reference.speed * currentCamera().scale) /
          REFERENCE_HAND_SPEED /
          Math.max(touch.time - last.time, 4);
        const velocity = touch.point.map((value, axis) => (value - last.point[axis]!) * factor);
        useRun
          .getState()
          .runner?.stir({ at: touch.point, radius: SPOON_RADIUS * Math.min(...domain.size), velocity });
        last = touch;
      },
    };
  },
};
