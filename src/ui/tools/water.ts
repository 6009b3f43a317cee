import { distanceBetween } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { tidy } from '../../geometry/transform.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { brushRadius, insideDomain, snapLength, type Gesture, type Touch } from './tool.ts';

/** In still depths, brush radii and cells. A few deeper columns in a row can drain the lee of a wall, and a narrower one's waves fade at once. */
const COLUMN = { depth: 2, radius: 3, leastRadius: 4 } as const;

export const isWater = ({ family }: Scenario): boolean => family?.kind === 'shallow-water';

/** A press drops one column of water, and a drag a row of them. */
export function dropColumns(first: Touch): Gesture {
  const radius = snapLength(
    Math.max(COLUMN.radius * brushRadius(), COLUMN.leastRadius * gridMapOf(currentScenario()).spacing),
  );
  let last = first.point;
  const drop = (point: Point): void => {
    last = point;
    edit((scenario) => {
      const { family } = scenario;
      if (family?.kind !== 'shallow-water') return scenario;
      const column = {
        shape: { kind: 'circle' as const, center: insideDomain(point), radius },
        depth: tidy(COLUMN.depth * family.depth),
      };
      return { ...scenario, family: { ...family, regions: [...family.regions, column] } };
    });
  };
  drop(first.point);
  return {
    move(touches) {
      for (const { point } of touches) if (distanceBetween(point, last) > 2 * radius) drop(point);
    },
  };
}
