import { Grip } from 'lucide-react';
import { distanceBetween } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { withParticles, withPlaced } from '../../scenario/particle-edits.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { insideDomain, type Tool } from './tool.ts';

/** In diameters: between the particles of one stroke, and how far they stray from it. */
const SPACING = 1.5;
const SCATTER = 0.8;

/** For one press. Gives what drops a particle near each point that is clear of those dropped so far. */
export function beginSprinkling(): (points: readonly Point[]) => void {
  const { diameter } = withParticles(currentScenario()).particles!;
  const dropped: Point[] = [];
  let isRefused = false;
  return (points) => {
    const before = dropped.length;
    for (const point of points) {
      const stray = dropped.length === 0 ? 0 : 2 * SCATTER * diameter;
      const at = insideDomain(point.map((value) => value + stray * (Math.random() - 0.5)));
      if (dropped.every((other) => distanceBetween(other, at) > SPACING * diameter)) dropped.push(at);
    }
    if (dropped.length > before)
      isRefused ||= !edit((scenario) => withPlaced(scenario, dropped.slice(before)));
  };
}

export const sprinkle: Tool = {
  id: 'sprinkle',
  label: 'Sprinkle particles',
  key: 'o',
  icon: Grip,
  hint: 'Click or drag to drop particles into the flow.',
  cursor: 'crosshair',
  begin({ point }) {
    const drop = beginSprinkling();
    drop([point]);
    return { move: (touches) => drop(touches.map((touch) => touch.point)) };
  },
};
