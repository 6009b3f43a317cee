// The reattachment marker, for the page and for exported pictures alike.
import { create } from 'zustand';
import type { Point } from '../../geometry/shape.ts';
import type { BySide } from '../../simulation/comparison/sides.ts';
import type { Reattachment } from '../../simulation/walls/reattachment.ts';
import type { Pixel } from '../../view/camera.ts';
import { formatFixed } from '../format.ts';

export const useReattachment = create<BySide<Reattachment | null>>()(() => ({}));

export type Projection = (point: Point) => Pixel | undefined;

/** A line along the floor that ends under an arrow, with the text above it. */
export function reattachmentMark(
  { from, at, length, averagedOver }: Reattachment,
  toPixel: Projection,
): { readonly path: string; readonly text: string; readonly place: Pixel } | undefined {
  const [start, end] = [toPixel(from), toPixel(at)];
  if (!start || !end) return undefined;
  return {
    path: `M${start.join(' ')}m0 -8v8L${end.join(' ')}v-22m-5 14l5 8l5 -8`,
    text: `${formatFixed(length, 1)} L${averagedOver > 0 ? ', mean' : ''}`,
    place: [end[0], end[1] - 27],
  };
}
