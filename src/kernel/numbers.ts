// Figures of lists of plain numbers, for the host.

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index]!;
  return sum;
}

export function productOf(values: readonly number[]): number {
  return values.reduce((product, value) => product * value, 1);
}

export function meanOf(values: ArrayLike<number>): number {
  return sumOf(values) / values.length;
}

/** Of the straight line that fits the points best, by least squares. */
export function slopeOf(x: readonly number[], y: readonly number[]): number {
  const middle = meanOf(x);
  return (
    meanOf(x.map((value, point) => (value - middle) * y[point]!)) /
    meanOf(x.map((value) => (value - middle) ** 2))
  );
}
