import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Section } from '../controls/parts.tsx';
import { useIsRefined } from '../state/mesh.ts';

const MeshControls = lazy(() => import('../mesh/MeshControls.tsx'));

/** A heading alone, until it is opened or a grid is refined. */
export function MeshSection(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (useIsRefined() && !isOpen) setOpen(true);
  const opener = (
    <button type="button" className="text-button" onClick={() => setOpen(true)}>
      Refine, or warm start
    </button>
  );
  return (
    <Section title="Mesh" aside={!isOpen && opener}>
      <Suspense>{isOpen && <MeshControls />}</Suspense>
    </Section>
  );
}
