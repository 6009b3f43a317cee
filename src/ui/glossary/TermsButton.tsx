import { CircleHelp } from 'lucide-react';
import { Popover } from 'radix-ui';
import { lazy, Suspense, type ReactNode } from 'react';
import { Guard } from '../controls/Guard.tsx';
import type { GlossaryTopic } from './terms.ts';

const TermList = lazy(() => import('./TermList.tsx'));

const LABEL = 'What the terms mean';

/** A button and not a tooltip, so that a finger can ask too. */
export function TermsButton({ topic }: { readonly topic: GlossaryTopic }): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger className="icon-button terms-button" aria-label={LABEL} title={LABEL}>
        <CircleHelp size={14} aria-hidden />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popover panel"
          sideOffset={4}
          collisionPadding={8}
          aria-label={LABEL}
          tabIndex={0}
        >
          <Guard fallback={<p className="note">The terms could not be loaded. The network may be down.</p>}>
            <Suspense>
              <TermList topic={topic} />
            </Suspense>
          </Guard>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
