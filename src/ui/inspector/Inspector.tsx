import { useState, type ReactNode } from 'react';
import { FlowSection } from './FlowSection.tsx';
import { ForcesSection } from './ForcesSection.tsx';
import { MethodSection } from './MethodSection.tsx';
import { SelectionSection } from './SelectionSection.tsx';
import { ViewSection } from './ViewSection.tsx';
import { usePage } from '../state/page-store.ts';

/** A panel at the right, or a sheet at the bottom of a phone. */
export function Inspector(): ReactNode {
  const [isOpen, setOpen] = useState(true);
  const hasSelection = usePage((state) => state.selection?.list === 'bodies');
  return (
    <aside className={`inspector panel ${isOpen ? '' : 'closed'}`} aria-label="Settings">
      <button type="button" className="sheet-handle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {isOpen ? 'Hide settings' : 'Show settings'}
      </button>
      <div className="sections">
        <SelectionSection />
        {hasSelection && <ForcesSection />}
        <FlowSection />
        <ViewSection />
        <MethodSection />
        {!hasSelection && <ForcesSection />}
      </div>
    </aside>
  );
}
