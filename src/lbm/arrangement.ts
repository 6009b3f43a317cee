// How a grid's state is kept in memory.
import type { KernelBuilder } from '../kernel/builder.ts';
import type { BufferRef } from '../kernel/graph.ts';
import type { Int } from '../kernel/integer.ts';
import type { Real } from '../kernel/real.ts';
import type { Grid } from './grid.ts';
import { range, type Lattice } from './lattice.ts';
import type { Settings } from './options.ts';
import type { ScalarSet } from './scalar/storage.ts';
import type { StreamingPattern } from './streaming/pattern.ts';
import type { FamilyKernels, FamilyStorage } from './families/family.ts';

export const PRECISIONS = [
  { id: 'f32', label: '32 bits', sentence: 'Each stored value is a single-precision number.', source: '' },
  {
    id: 'f16',
    label: '16 bits',
    sentence:
      'Halves memory and traffic, and still computes in 32 bits. The error is about a thousandth of the speed.',
    source: 'Lehmann et al. (2022)',
  },
] as const;

export type Precision = (typeof PRECISIONS)[number]['id'];
export type Parity = 0 | 1;

export interface Arrangement {
  readonly grid: Grid;
  readonly lattice: Lattice;
  readonly pattern: StreamingPattern;
  /** The pattern's options. */
  readonly settings: Settings;
  readonly precision: Precision;
  /** Memory holds f itself, not f − w. */
  readonly absolute: boolean;
  /** It also holds a subgrid model's coefficient for each cell. */
  readonly holdsCoefficients?: boolean;
  /** And a wall model's eddy viscosity. */
  readonly holdsWallViscosity?: boolean;
  /** Sand changes the device's mask from step to step. The host's mask, and every list, is without it. */
  readonly hasLooseBed?: boolean;
  readonly scalars?: readonly ScalarSet[];
  readonly family?: FamilyStorage;
  /** The family's, which a store has once they are loaded. */
  readonly physics?: FamilyKernels;
}

/** All that decides where a population is. */
export interface Layout extends Arrangement {
  /** Of the time step that is in memory. */
  readonly parity: Parity;
}

/** An array of a streaming pattern, with a plane for each component. */
export interface PlaneArray extends BufferRef {
  readonly length: number;
  readonly planes: number;
  readonly planeStride: number;
}

/** Puts |f − w| < 2 at the top of a half's range, which keeps small values out of its subnormals. */
const HALF_SCALE = 2 ** 15;

export function singleArray(name: string, planes: number, planeStride: number): PlaneArray {
  return { name, type: 'f32', planes, planeStride, length: planes * planeStride };
}

/** In the chosen precision. */
export function populationArray(
  { grid, lattice, precision }: Arrangement,
  name = 'populations',
  { planes = lattice.weights.length, planeStride = grid.planeStride } = {},
): PlaneArray {
  const array = singleArray(name, planes, planeStride);
  return precision === 'f16' ? { ...array, type: 'u16', halfScale: HALF_SCALE } : array;
}

/**
 * In the chosen precision, for components that only their own cell writes. Halves then share a word with the next
 * component, not with the next cell, which takes half the loads and no atomics. The number of planes must be even.
 */
export function cellArray({ grid, precision }: Arrangement, name: string, planes: number): PlaneArray {
  const array = singleArray(name, planes, grid.planeStride);
  return precision === 'f16'
    ? { ...array, type: 'u32', halfScale: HALF_SCALE, length: array.length / 2 }
    : array;
}

/** All components of a cell. `slotOf` gives its index in a plane of memory. */
export function loadCell(k: KernelBuilder, array: PlaneArray, slotOf: (plane: number) => Int): Real[] {
  return array.type === 'u32'
    ? range(array.planes / 2).flatMap((pair) => k.loadPair(array, slotOf(pair)))
    : range(array.planes).map((plane) => k.load(array, slotOf(plane)));
}

export function storeCell(
  k: KernelBuilder,
  array: PlaneArray,
  slotOf: (plane: number) => Int,
  values: readonly Real[],
): void {
  if (array.type !== 'u32') return values.forEach((value, plane) => k.store(array, slotOf(plane), value));
  for (const pair of range(values.length / 2))
    k.storePair(array, slotOf(pair), values[2 * pair]!, values[2 * pair + 1]!);
}

/** The array that holds the present step. */
export function stateOf(arrangement: Arrangement): PlaneArray {
  return arrangement.pattern.arrays(arrangement)[0]![0]!;
}

export function bytesPerValue({ precision }: Arrangement): number {
  return precision === 'f16' ? 2 : 4;
}
