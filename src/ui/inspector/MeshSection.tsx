import { lazy, Suspense, type ReactNode } from 'react';
import { Section } from '../controls/parts.tsx';
import { useIsRefined } from '../state/mesh.ts';
import { useOpened } from './use-opened.ts';

const MeshControls = lazy(() => import('../mesh/MeshControls.tsx'));

/** A heading alone, until it is opened or a grid is refined. */
export function MeshSection(): ReactNode {
  const [isOpen, open] = useOpened(useIsRefined());
  const opener = (
    <button type="button" className="text-button" onClick={open}>
      Refine, or warm start
    </button>
  );
  return (
    <Section title="Mesh" aside={!isOpen && opener}>
      <Suspense>{isOpen && <MeshControls />}</Suspense>
    </Section>
  );
}
