// Measures of an interface between two layers, from the field "phase" of a 2D grid with the second fluid below.

/** Of the cosine with so many waves along x, in cells. */
export function waveAmplitude(phase: ArrayLike<number>, width: number, waves = 1): number {
  let sum = 0;
  for (let cell = 0; cell < phase.length; cell++)
    sum += phase[cell]! * Math.cos((2 * Math.PI * waves * ((cell % width) + 0.5)) / width);
  return (2 * sum) / width;
}

/** In cells: where one column passes one half for the first time, going up, and for the last. */
export function crossingsOf(
  phase: ArrayLike<number>,
  width: number,
  column: number,
): { lowest: number; highest: number } {
  const heights: number[] = [];
  for (let cell = column, row = 0; cell + width < phase.length; cell += width, row++) {
    const [below, above] = [phase[cell]! - 0.5, phase[cell + width]! - 0.5];
    if (below > 0 !== above > 0) heights.push(row + 0.5 + below / (below - above));
  }
  return { lowest: heights[0] ?? NaN, highest: heights.at(-1) ?? NaN };
}
