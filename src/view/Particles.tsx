import { lazy, Suspense, type ReactNode } from 'react';
import type { ParticleProps } from './ParticleLayer.tsx';

const ParticleLayer = lazy(() => import('./ParticleLayer.tsx'));

/** Discs or spheres, if the picture has any. */
export function Particles(props: ParticleProps): ReactNode {
  return (
    <Suspense>
      {props.picture.layers.particles && props.scenario.particles && <ParticleLayer {...props} />}
    </Suspense>
  );
}
