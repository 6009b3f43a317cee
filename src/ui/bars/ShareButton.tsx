import { Link } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { shareLink } from '../state/address.ts';

export function ShareButton(): ReactNode {
  const [link, setLink] = useState('');
  const [status, setStatus] = useState('');
  const share = (isOpen: boolean): void => {
    if (!isOpen) return;
    const address = shareLink();
    setLink(address);
    setStatus('Copy this link.');
    // Pages without HTTPS have no clipboard, and the user may refuse it; the link is there to copy by hand.
    (navigator.clipboard as Clipboard | undefined)?.writeText(address).then(
      () => setStatus('Link copied.'),
      () => undefined,
    );
  };
  return (
    <Popover.Root onOpenChange={share}>
      <Popover.Trigger className="button primary">
        <Link size={15} aria-hidden />
        Share
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popover panel"
          align="end"
          sideOffset={12}
          collisionPadding={8}
          aria-label="Link to this scene"
        >
          <b role="status">{status}</b>
          <input
            className="link"
            readOnly
            aria-label="Link"
            value={link}
            onFocus={({ target }) => target.select()}
          />
          <p className="note">It holds the whole scene, drawing included. Nothing is uploaded.</p>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
