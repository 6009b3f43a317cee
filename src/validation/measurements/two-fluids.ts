// What the cases of both two-fluid models share.
import type { FamilySample } from '../../scenario/families/readings.ts';
import type { Curve, Findings, Source } from '../case.ts';

export const LAPLACE: Source = { kind: 'exact', citation: 'Laplace’s law' };
export const CONSERVATION: Source = { kind: 'exact', citation: 'the conservation of each fluid' };

export function readingCurve(
  label: string,
  samples: readonly FamilySample[],
  pick: (readings: FamilySample['readings']) => number,
): Curve {
  return {
    label,
    style: 'line',
    x: samples.map(({ time }) => time),
    y: samples.map(({ readings }) => pick(readings)),
  };
}

/**
 * `drift-1`, `drift-2`, … are the largest relative changes of these readings. Each set-up is run twice: first for the
 * values to hold, and then for long.
 */
export function massDrifts(
  masses: readonly { setUp: number; id: string; label: string }[],
  runs: readonly FamilySample[][],
): Findings {
  const curves = masses.map(({ setUp, id, label }) => {
    const start = runs[2 * setUp]![0]!.readings[id]!;
    return readingCurve(label, runs[2 * setUp + 1]!, (readings) => readings[id]! / start - 1);
  });
  return {
    values: Object.fromEntries(
      curves.map(({ y }, index) => [`drift-${index + 1}`, Math.max(...y.map(Math.abs))]),
    ),
    plot: { xLabel: 'Steps', yLabel: 'Relative change of mass', curves },
  };
}
