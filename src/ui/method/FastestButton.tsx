import { Gauge } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePage } from '../state/page-store.ts';

/** Opens the dialog that times the patterns on this device. */
export function FastestButton({
  label,
  isReady,
}: {
  readonly label: string;
  readonly isReady: boolean;
}): ReactNode {
  return (
    <button
      type="button"
      className="text-button"
      disabled={!isReady}
      onClick={() => usePage.setState({ dialog: 'fastest' })}
    >
      <Gauge size={14} aria-hidden />
      {label}
    </button>
  );
}
