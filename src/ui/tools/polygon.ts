import { Pentagon } from 'lucide-react';
import { distanceBetween } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { newBody, withBody } from '../../scenario/edits.ts';
import { toPixel } from '../../view/camera.ts';
import { currentCamera } from '../state/camera.ts';
import { usePage } from '../state/page-store.ts';
import { edit } from '../state/scenario-store.ts';
import { snapPoint, type Tool } from './tool.ts';

export function closePolygon(): void {
  const { corners } = usePage.getState();
  if (corners.length < 3) return;
  const points = corners.map((corner) => [...corner]);
  edit((scenario) =>
    withBody(scenario, newBody(scenario, 'polygon', { kind: 'polygon', points, holes: [] })),
  );
  usePage.setState({ corners: [] });
}

export const polygon: Tool = {
  id: 'polygon',
  label: 'Polygon',
  key: 'p',
  icon: Pentagon,
  hint: 'Click each corner, then the first again.',
  cursor: 'crosshair',
  begin(first) {
    let last = first;
    return {
      move: (touches) => (last = touches.at(-1)!),
      end() {
        const { corners } = usePage.getState();
        const isAt = (corner?: Point): boolean =>
          corner !== undefined && distanceBetween(toPixel(currentCamera(), corner), last.pixel) < last.reach;
        if (isAt(corners[0]) || isAt(corners.at(-1))) closePolygon();
        else usePage.setState({ corners: [...corners, snapPoint(last.point)] });
      },
    };
  },
};
