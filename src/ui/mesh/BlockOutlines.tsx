import { memo, type ReactNode } from 'react';
import type { Side } from '../../scenario/compare.ts';
import type { Camera } from '../../view/camera.ts';
import { useMesh } from '../state/mesh.ts';
import { usePage } from '../state/page-store.ts';
import { blockStrokes } from './block-strokes.ts';

export default memo(function BlockOutlines({
  camera,
  side,
}: {
  readonly camera: Camera;
  readonly side: Side;
}): ReactNode {
  const [mesh, theme] = [useMesh(side), usePage((state) => state.theme)];
  if (mesh?.extent.length !== 2) return null;
  return (
    <g fill="none" data-testid={`blocks-${side}`}>
      {blockStrokes(mesh, camera, theme).map(({ data, colour, width, opacity }, index) => (
        <path key={index} d={data} stroke={colour} strokeWidth={width} strokeOpacity={opacity} />
      ))}
    </g>
  );
});
