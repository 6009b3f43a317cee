// How the kinetic energy is spread over the sizes of eddies. Two components of the velocity go through one complex
// transform: summed over k and −k, the power of u + iv is that of u and that of v.
import type { GridMap } from '../../geometry/grid-map.ts';
import type { Stages } from '../../geometry/stages.ts';
import { sumOf } from '../../kernel/numbers.ts';
import { positionOf, type Grid } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { inSlices } from '../breathe.ts';
import { readFlow } from '../field-values.ts';
import { fourierTransform } from '../measure/fourier.ts';
import type { Simulation } from '../simulation.ts';
import { readStatistics } from './read-statistics.ts';

/** In the scenario's units. The energies, times the first wavenumber, add up to the mean of ½ u′·u′. */
export interface EnergySpectrum {
  /** Multiples of the first, in radians for each length. */
  readonly wavenumbers: readonly number[];
  readonly energies: readonly number[];
  /** The axis of the lines that it is a mean over. Undefined in a periodic box, where it is summed over shells. */
  readonly axis?: number;
}

type Components = readonly Float64Array[];

/** Fewer cells than this hold no spectrum to speak of. */
const SHORTEST_LINE = 8;

/** Of the base grid, less the running mean where there is one. */
export async function readEnergySpectrum(simulation: Simulation): Promise<EnergySpectrum> {
  const { map, mask, velocity, means } = await simulation.use(async (solver) => ({
    map: solver.plan.map,
    mask: solver.store.mask,
    velocity: (await readFlow(solver)).velocity,
    means: await readStatistics(solver),
  }));
  const fluctuation =
    means && means.samples > 1
      ? velocity.map((u, axis) => u.map((value, cell) => value - means.velocity[axis]![cell]!))
      : velocity;
  return inSlices(energySpectrumOf(map, mask, fluctuation));
}

export function* energySpectrumOf(
  { grid, spacing }: GridMap,
  mask: LinkMask,
  velocity: Components,
): Stages<EnergySpectrum> {
  const axis = isPeriodicBox(grid, mask) ? undefined : axisOfLines(grid);
  const length = axis === undefined ? Math.max(...grid.size) : grid.size[axis]!;
  const bins = new Float64Array(length + 1);
  for (let first = 0; first < velocity.length; first += 2) {
    const pair = new Float64Array(2 * grid.cells).map(
      (_, index) => velocity[first + (index & 1)]?.[index >> 1] ?? 0,
    );
    yield* axis === undefined ? addShells(grid, pair, bins) : addLines(grid, mask, axis, pair, bins);
  }
  const step = (2 * Math.PI) / (length * spacing);
  // The shells reach into the corners of the box of wavenumbers.
  const count = axis === undefined ? Math.round((length * Math.sqrt(velocity.length)) / 2) : length >> 1;
  return {
    wavenumbers: range(count).map((bin) => (bin + 1) * step),
    energies: range(count).map((bin) => bins[bin + 1]! / step),
    axis,
  };
}

/** With no wall anywhere. */
export function isPeriodicBox({ periodic }: Grid, mask: LinkMask): boolean {
  return periodic.every(Boolean) && !mask.some(Boolean);
}

/** A periodic axis needs no window, so it is the best. */
function axisOfLines({ size, periodic }: Grid): number {
  const lengths = size.map((n, axis) => (periodic[axis] && n >= SHORTEST_LINE ? n : 0));
  return lengths.some(Boolean) ? lengths.indexOf(Math.max(...lengths)) : size.indexOf(Math.max(...size));
}

/** The first cell of each line along an axis. */
function lineStarts({ size, strides, cells }: Grid, axis: number): number[] {
  const [stride, length] = [strides[axis]!, size[axis]!];
  return range(cells / length).map((line) => (line % stride) + Math.floor(line / stride) * stride * length);
}

function powerAt(values: Float64Array, index: number): number {
  return values[2 * index]! ** 2 + values[2 * index + 1]! ** 2;
}

function* addShells(grid: Grid, pair: Float64Array, bins: Float64Array): Stages<void> {
  for (const [axis, length] of grid.size.entries()) {
    const [transform, line] = [fourierTransform(length), new Float64Array(2 * length)];
    for (const start of lineStarts(grid, axis)) {
      const placeOf = (index: number): number =>
        2 * (start + (index >> 1) * grid.strides[axis]!) + (index & 1);
      for (let index = 0; index < line.length; index++) line[index] = pair[placeOf(index)]!;
      transform(line);
      for (let index = 0; index < line.length; index++) pair[placeOf(index)] = line[index]! / length;
      yield;
    }
  }
  const [length = 1, longest] = [grid.size[0], Math.max(...grid.size)];
  const square = (place: number, n: number): number => ((Math.min(place, n - place) * longest) / n) ** 2;
  for (const start of lineStarts(grid, 0)) {
    const across = positionOf(grid, start).reduce(
      (sum, place, axis) => sum + square(place, grid.size[axis]!),
      0,
    );
    for (let x = 0; x < length; x++)
      bins[Math.round(Math.sqrt(across + square(x, length)))]! += 0.5 * powerAt(pair, start + x);
    yield;
  }
}

/** Each line gives its longest stretch of fluid, less its mean. Unless that closes on itself, it goes through a Hann window. */
function* addLines(
  grid: Grid,
  mask: LinkMask,
  axis: number,
  pair: Float64Array,
  bins: Float64Array,
): Stages<void> {
  const [stride, length] = [grid.strides[axis]!, grid.size[axis]!];
  const [transform, line] = [fourierTransform(length), new Float64Array(2 * length)];
  const stretches = lineStarts(grid, axis)
    .map((start) => longestStretch(mask, start, stride, length))
    .filter(({ count }) => count >= Math.min(SHORTEST_LINE, length));
  const cells = stretches.reduce((sum, { count }) => sum + count, 0);
  const hann = (count: number): number[] =>
    range(count).map((n) => Math.sin((Math.PI * (n + 0.5)) / count) ** 2);
  const windows = new Map([[length, grid.periodic[axis] ? range(length).fill(1) : hann(length)]]);
  for (const { first, count } of stretches) {
    if (!windows.has(count)) windows.set(count, hann(count));
    const window = windows.get(count)!;
    const area = sumOf(window);
    line.fill(0);
    for (const part of [0, 1]) {
      const valueAt = (n: number): number => pair[2 * (first + n * stride) + part]!;
      const mean = window.reduce((sum, weight, n) => sum + weight * valueAt(n), 0) / area;
      window.forEach((weight, n) => (line[2 * n + part] = weight * (valueAt(n) - mean)));
    }
    transform(line);
    const share = (0.5 * count) / (cells * length * window.reduce((sum, weight) => sum + weight * weight, 0));
    for (let n = 1; n < length; n++) bins[Math.min(n, length - n)]! += share * powerAt(line, n);
    yield;
  }
}

function longestStretch(
  mask: LinkMask,
  start: number,
  stride: number,
  length: number,
): { first: number; count: number } {
  let [first, longest, count] = [start, 0, 0];
  for (let n = 0; n < length; n++) {
    count = isSolid(mask, start + n * stride) ? 0 : count + 1;
    if (count > longest) [first, longest] = [start + (n + 1 - count) * stride, count];
  }
  return { first, count: longest };
}
