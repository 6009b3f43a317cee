import type { Point } from '../../geometry/shape.ts';
import type { MeshSummary } from '../../simulation/refinement/mesh-summary.ts';
import { blockLines, SEAM_SHADE, type BlockLines, type Segment } from '../../view/block-lines.ts';
import { toPixel, type Camera } from '../../view/camera.ts';
import { CANVAS_COLOURS, type Theme } from '../../view/theme.ts';

export interface BlockStroke {
  /** SVG path data in pixels. */
  readonly data: string;
  readonly colour: string;
  readonly width: number;
  readonly opacity: number;
}

const known = new WeakMap<MeshSummary, BlockLines>();

/** A 2D mesh's outlines, in the order in which they are drawn. Each line has a halo, so that it shows on any colour. */
export function blockStrokes(mesh: MeshSummary, camera: Camera, theme: Theme): BlockStroke[] {
  if (!known.has(mesh)) known.set(mesh, blockLines(mesh));
  const place = (point: Point): string =>
    toPixel(camera, point)
      .map((value) => value.toFixed(1))
      .join(' ');
  const pathOf = (segments: readonly Segment[]): string =>
    segments.map(([from, to]) => `M${place(from)}L${place(to)}`).join('');
  const [rims, seams] = [pathOf(known.get(mesh)!.rims), pathOf(known.get(mesh)!.seams)];
  const { body, bodyEdge } = CANVAS_COLOURS[theme];
  return [
    { data: seams, colour: bodyEdge, width: 1.5, opacity: SEAM_SHADE },
    { data: seams, colour: body, width: 0.75, opacity: SEAM_SHADE },
    { data: rims, colour: bodyEdge, width: 3, opacity: 0.65 },
    { data: rims, colour: body, width: 1, opacity: 0.85 },
  ];
}
