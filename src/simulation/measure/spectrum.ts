import FFT from 'fft.js';
import { sumOf } from '../../kernel/numbers.ts';
import type { Series } from './history.ts';

export interface Spectrum {
  readonly frequencies: readonly number[];
  /** A sine wave shows as a peak of its own amplitude. */
  readonly amplitudes: readonly number[];
}

const SAMPLES = { fewest: 32, most: 4096 } as const;
/** Padding with zeros draws a peak through enough points to read it. */
const PADDING = 4;

/** Of the latest samples, less their mean, through a Hann window. */
export function spectrumOf(series: Series): Spectrum | undefined {
  const [times, values] = [series.times.slice(-SAMPLES.most), series.values.slice(-SAMPLES.most)];
  const count = values.length;
  if (count < SAMPLES.fewest) return undefined;
  const mean = sumOf(values) / count;
  const size = PADDING * 2 ** Math.ceil(Math.log2(count));
  const windowed = Array.from({ length: size }, (_, index) =>
    index < count ? (values[index]! - mean) * Math.sin((Math.PI * (index + 0.5)) / count) ** 2 : 0,
  );
  const fft = new FFT(size);
  const bins = fft.createComplexArray() as number[];
  fft.realTransform(bins, windowed);
  const interval = (times.at(-1)! - times[0]!) / (count - 1);
  const half = { length: size / 2 };
  return {
    frequencies: Array.from(half, (_, bin) => bin / (size * interval)),
    amplitudes: Array.from(half, (_, bin) => (4 * Math.hypot(bins[2 * bin]!, bins[2 * bin + 1]!)) / count),
  };
}
