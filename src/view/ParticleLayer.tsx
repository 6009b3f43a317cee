import { useThree } from '@react-three/fiber';
import { useLayoutEffect, useMemo, type ReactNode } from 'react';
import type { Scenario } from '../scenario/schema.ts';
import { particleGeometry, ParticleMaterial } from './particle-material.ts';
import type { ShownPicture } from './picture-feed.ts';
import { useDisposal } from './use-disposal.ts';

export interface ParticleProps {
  readonly picture: ShownPicture;
  readonly scenario: Scenario;
  /** The lower left and upper right of what may be drawn on. */
  readonly window?: readonly number[];
}

export default function ParticleLayer({
  picture,
  scenario,
  window = [0, 0, 1, Infinity],
}: ParticleProps): ReactNode {
  const [image, map] = [picture.layers.particles!, picture.layerMap];
  const geometry = useMemo(() => particleGeometry(image, map), [image, map]);
  const material = useMemo(() => new ParticleMaterial(image, map), [image, map]);
  useDisposal(geometry);
  useDisposal(material);
  useDisposal(image.texture);
  // Its code may arrive after the last frame of a paused flow.
  const invalidate = useThree((state) => state.invalidate);
  useLayoutEffect(() => invalidate(), [invalidate]);
  const [width = 1, height = 1] = scenario.domain.size;
  const inDomain = window.map((value, index) =>
    Math.min(Math.max(value, 0), index % 2 === 0 ? 1 : height / width),
  );
  useLayoutEffect(() => material.setLook(scenario.particles!.diameter / 2 / width, inDomain));
  return (
    <mesh
      geometry={geometry}
      material={material}
      renderOrder={map.extent.length === 2 ? 1 : 0}
      frustumCulled={false}
    />
  );
}
