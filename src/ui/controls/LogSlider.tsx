import type { ReactNode } from 'react';
import { beginGroup, endGroup } from '../state/scenario-store.ts';

interface LogSliderProps {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  onChange(value: number): void;
}

/** Equal distances are equal factors, and values have two digits. One drag is one undo step. */
export function LogSlider({ label, value, min, max, onChange }: LogSliderProps): ReactNode {
  const beginDrag = (): void => {
    beginGroup();
    const drag = new AbortController();
    const end = (): void => {
      endGroup();
      drag.abort();
    };
    for (const event of ['pointerup', 'pointercancel']) addEventListener(event, end, { signal: drag.signal });
  };
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={String(Number(value.toPrecision(3)))}
      min={Math.log10(min)}
      max={Math.log10(max)}
      step={0.05}
      value={Math.log10(value)}
      onPointerDown={beginDrag}
      onChange={({ target }) => onChange(Number((10 ** target.valueAsNumber).toPrecision(2)))}
    />
  );
}
