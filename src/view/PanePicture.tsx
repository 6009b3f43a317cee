import { useLayoutEffect, useMemo, type ReactNode } from 'react';
import { toPoint, type Camera, type Rectangle } from './camera.ts';
import type { ColourScale } from './colour-scale.ts';
import { FieldMaterial } from './field-material.ts';
import type { ShownPicture } from './picture-feed.ts';
import { Polylines } from './Polylines.tsx';
import { useDisposal } from './use-disposal.ts';
import { usePicture, type PaneSource } from './use-picture.ts';
import { MeshBasicNodeMaterial } from 'three/webgpu';
import { isDry } from '../scenario/particles.ts';
import { Particles } from './Particles.tsx';
import { plainColour } from './renderer.ts';
import { CANVAS_COLOURS, type Theme } from './theme.ts';

interface PaneProps extends PaneSource {
  readonly camera: Camera;
  /** Nothing is drawn outside it. */
  readonly bounds: Rectangle;
}

interface LayerProps {
  readonly picture: ShownPicture;
  readonly scale: ColourScale;
  /** The lower left and upper right of the pane's bounds. */
  readonly window: readonly number[];
}

/** Cells larger than this, in pixels, would show under bilinear filtering. */
const LARGEST_PLAIN_CELL = 3.5;

/** One pane's field and lines. They are measured in domain widths, so that single precision suits a domain of any size. */
export function PanePicture({ camera, bounds, ...source }: PaneProps): ReactNode {
  const { picture, scale } = usePicture(source);
  if (!picture || !scale) return null;

  const dry = isDry(source.scenario);
  const width = source.scenario.domain.size[0]!;
  const window = [
    ...toPoint(camera, [bounds.left, bounds.top + bounds.height]),
    ...toPoint(camera, [bounds.left + bounds.width, bounds.top]),
  ].map((value) => value / width);
  const [layer, pixels] = [{ picture, scale, window }, camera.scale * width];
  return (
    <group position={[camera.origin[0], -camera.origin[1], 0]} scale={[pixels, pixels, 1]}>
      {dry ? (
        <EmptyPlane picture={picture} theme={source.theme} />
      ) : (
        <FieldPlane {...layer} smooth={picture.map.spacing * camera.scale > LARGEST_PLAIN_CELL} />
      )}
      {!dry && <Polylines picture={picture} window={window} onDark={scale.isDark} />}
      <Particles picture={picture} scenario={source.scenario} window={window} />
    </group>
  );
}

function EmptyPlane({
  picture,
  theme,
}: {
  readonly picture: ShownPicture;
  readonly theme: Theme;
}): ReactNode {
  const material = useMemo(
    () => new MeshBasicNodeMaterial({ color: plainColour(CANVAS_COLOURS[theme].bodyEdge) }),
    [theme],
  );
  useDisposal(material);
  const aspect = picture.map.extent[1]! / picture.map.extent[0]!;
  return (
    <mesh material={material} position={[0.5, aspect / 2, 0]} scale={[1, aspect, 1]} frustumCulled={false}>
      <planeGeometry />
    </mesh>
  );
}

function FieldPlane({
  picture,
  scale,
  window,
  smooth,
}: LayerProps & { readonly smooth: boolean }): ReactNode {
  const material = useMemo(
    () => new FieldMaterial(picture, scale.spacing, smooth),
    [picture, scale.spacing, smooth],
  );
  useDisposal(material);
  useDisposal(picture.layers.field?.texture);
  useDisposal(picture.layers.dye?.texture);
  useDisposal(picture.layers.bed?.texture);
  const unit = picture.selfScaled ? 1 : picture.unit;
  useLayoutEffect(() => material.setScale(scale, unit), [material, scale, unit]);

  const aspect = picture.map.extent[1]! / picture.map.extent[0]!;
  const [left = 0, bottom = 0, right = 0, top = 0] = window.map((value, index) =>
    Math.min(Math.max(value, 0), index % 2 === 0 ? 1 : aspect),
  );
  const [width, height] = [right - left, top - bottom];
  useLayoutEffect(() => material.setCrop(left, bottom / aspect, width, height / aspect));
  return (
    <mesh
      material={material}
      position={[left + width / 2, bottom + height / 2, 0]}
      scale={[width, height, 1]}
      visible={width * height > 0}
      frustumCulled={false}
    >
      <planeGeometry />
    </mesh>
  );
}
