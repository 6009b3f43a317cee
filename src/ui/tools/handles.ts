import { boundsOf, centerOf, distanceBetween, rotated } from '../../geometry/outline.ts';
import type { Shape } from '../../geometry/shape.ts';
import { toPixel, type Camera, type Pixel } from '../../view/camera.ts';

/** In pixels. A circle looks the same at every angle, so it has nothing to turn. */
export interface Handles {
  readonly pivot: Pixel;
  readonly resize: Pixel;
  readonly turn?: Pixel;
}

const STALK = 26;

export function handlesOf(shape: Shape, camera: Camera): Handles {
  const center = centerOf(shape);
  const pivot = toPixel(camera, center);
  const at = (offset: readonly number[], degrees = 0): Pixel =>
    toPixel(
      camera,
      rotated(offset, degrees).map((value, axis) => value + center[axis]!),
    );
  const stalk = STALK / camera.scale;
  switch (shape.kind) {
    case 'circle':
    case 'sphere':
      return { pivot, resize: at([shape.radius, 0], -45) };
    case 'airfoil':
      return {
        pivot,
        resize: at([0.75 * shape.chord, 0], -shape.angle),
        turn: at([-0.25 * shape.chord - stalk, 0], -shape.angle),
      };
    case 'box': {
      const [x = 0, y = 0] = shape.size.map((length) => length / 2);
      return { pivot, resize: at([x, -y], shape.angle), turn: at([0, y + stalk], shape.angle) };
    }
    default: {
      const { low, high } = boundsOf(shape);
      return {
        pivot,
        resize: toPixel(camera, [high[0]!, low[1]!]),
        turn: toPixel(camera, [center[0]!, high[1]! + stalk]),
      };
    }
  }
}

export function handleAt(handles: Handles, pixel: Pixel, reach: number): 'resize' | 'turn' | undefined {
  // On a small body the handles would leave nothing to drag it by.
  const isNear = (handle?: Pixel): boolean =>
    handle !== undefined &&
    distanceBetween(handle, pixel) < Math.min(reach, distanceBetween(handles.pivot, pixel));
  return (['turn', 'resize'] as const).find((name) => isNear(handles[name]));
}
