import type { ReactNode } from 'react';
import { NumberEntry } from '../controls/Entry.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';

interface Props {
  readonly label: string;
  readonly value: number;
  /** The ends of the slider, of which the lower is also the box's least unless that is given. */
  readonly slides: readonly [number, number];
  readonly min?: number;
  readonly max?: number;
  onChange(value: number): void;
}

export function SlidingNumber({ slides: [low, high], min = low, max, ...shared }: Props): ReactNode {
  return (
    <>
      <NumberEntry {...shared} min={min} max={max} />
      <LogSlider {...shared} label={`${shared.label}, logarithmic`} min={low} max={high} />
    </>
  );
}
