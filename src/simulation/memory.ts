// What a scenario costs in memory, worked out before anything is allocated, and whether a device can hold it.
import type { BackendInfo, BindingLimits } from '../backend/backend.ts';
import { describeBytes, paddedBytes, partCount } from '../backend/buffers.ts';
import type { Arrangement } from '../lbm/arrangement.ts';
import { range } from '../lbm/lattice.ts';
import { maskRef } from '../lbm/link-mask.ts';
import { momentCount } from '../lbm/moments.ts';
import { pooledGrid, tilesOf } from '../lbm/pool.ts';
import { arrayGroups, statePlanes } from '../lbm/scalar/storage.ts';
import { sideScenario, sidesOf } from '../scenario/compare.ts';
import { arrangementOf } from '../scenario/grid.ts';
import { blockLimitOf, isRefined, refinementOf, scenarioOnLevel } from '../scenario/refinement.ts';
import type { Scenario } from '../scenario/schema.ts';
import { loadDirections, sedimentPlanes } from '../lbm/sediment/state.ts';

/** The lists of boundaries are left out: they grow with the surface, and are a few per cent where memory is short. */
export interface MemoryCost {
  /** Populations, link masks and what turbulence keeps, of both sides in a comparison, with every pool of blocks full. */
  readonly held: number;
  /** With the planes of moments that a start passes through. */
  readonly peak: number;
}

export type MemoryLimits = Pick<BackendInfo, 'maxBufferBytes' | 'memoryBytes' | 'bindings'>;

/** The most buffers that a boundary's pass binds beside the state and the mask: its lists, and planes of viscosity. */
const LIST_BINDINGS = 4;

/** In bytes. */
interface Buffers {
  /** The arrays of one group take turns, so only its first holds anything between steps. */
  readonly groups: readonly (readonly number[])[];
  /** Of a subgrid model and of the wall model. */
  readonly viscosities: readonly number[];
  readonly mask: number;
  readonly moments: number;
  /** All populations in 32 bits, for a checkpoint or another pattern. */
  readonly exported: number;
}

function buffersOf(arrangement: Arrangement): Buffers {
  const { grid, lattice } = arrangement;
  return {
    groups: arrayGroups(arrangement).map((group) =>
      group.map(({ type, length }) => paddedBytes(type, length)),
    ),
    viscosities: [arrangement.holdsCoefficients, arrangement.holdsWallViscosity]
      .filter(Boolean)
      .map(() => paddedBytes('f32', grid.planeStride)),
    mask: paddedBytes(maskRef(lattice, grid.cells).type, grid.cells),
    moments: paddedBytes('f32', momentCount(lattice.dimension) * grid.planeStride),
    exported: paddedBytes('f32', statePlanes(arrangement) * grid.planeStride),
  };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The base grid, and each finer level as large as its pool may grow. */
function levelsOf(scenario: Scenario): Arrangement[] {
  return range(refinementOf(scenario).levels).map((level) => {
    if (level === 0) return arrangementOf(scenario);
    const whole = arrangementOf(scenarioOnLevel(scenario, level));
    return {
      ...whole,
      grid: pooledGrid(whole.grid, Math.min(blockLimitOf(scenario), tilesOf(whole.grid).cells)),
    };
  });
}

function buffersOfSides(scenario: Scenario): Buffers[] {
  return sidesOf(scenario).flatMap((side) => levelsOf(sideScenario(scenario, side)).map(buffersOf));
}

/** The planes of a subgrid model that stores its coefficient, those of the running means, and those of sediment. */
function companionBytes(scenario: Scenario): number {
  const cells = sum(levelsOf(scenario).map(({ grid }) => grid.cells));
  const moments = momentCount(scenario.domain.size.length);
  const ofModel = { none: 0, smagorinsky: 0, 'van-driest': 3, dynamic: moments + 2 }[
    scenario.method.subgrid ?? 'none'
  ];
  const dimension = scenario.domain.size.length;
  // Beside its state, sand has the collided suspension, two planes of marks and a second mask.
  const ofSand = scenario.sediment ? sedimentPlanes(dimension) + loadDirections(dimension).length + 3 : 0;
  // Two planes of cover and two of clearance. Their own records are few beside those.
  const ofParticles = scenario.particles ? 4 : 0;
  return 4 * cells * (ofModel + ofSand + ofParticles + (scenario.statistics ? moments + 2 : 0));
}

export function memoryCostOf(scenario: Scenario): MemoryCost {
  const sides = buffersOfSides(scenario);
  const held =
    sum(sides.flatMap(({ groups, viscosities, mask }) => [...groups.flat(), ...viscosities, mask])) +
    sum(sidesOf(scenario).map((side) => companionBytes(sideScenario(scenario, side))));
  return { held, peak: held + Math.max(...sides.map(({ moments }) => moments)) };
}

/** The most that one pass takes: a step, a boundary, or a transfer of all populations. */
export function bindingsNeeded(scenario: Scenario, limits: BindingLimits): number {
  const parts = (buffers: readonly number[]): number => sum(buffers.map((bytes) => partCount(bytes, limits)));
  return Math.max(
    ...buffersOfSides(scenario).map(({ groups, viscosities, mask, exported }) => {
      const present = parts([...groups.map((group) => group[0]!), ...viscosities, mask]);
      return Math.max(
        parts([...groups.flat(), ...viscosities, mask]) + 1,
        present + LIST_BINDINGS - viscosities.length,
        present + parts([exported]),
      );
    }),
  );
}

/** Why the scenario does not fit, if it does not. */
export function memoryRefusal(scenario: Scenario, limits: MemoryLimits): string | undefined {
  const { maxBufferBytes, memoryBytes = Infinity, bindings } = limits;
  const { held, peak } = memoryCostOf(scenario);
  const needs = isRefined(scenario) ? 'and its finer levels, once their pools are full, need' : 'needs';
  const cost = `The grid of ${scenario.domain.cells.join(' × ')} cells ${needs} ${describeBytes(held)}`;
  if (peak > memoryBytes)
    return `${cost}, and ${describeBytes(peak)} to start, but there is room for ${describeBytes(memoryBytes)}.`;
  const needed = bindings && bindingsNeeded(scenario, bindings);
  if (bindings && needed! > bindings.count)
    return `${cost}, which takes ${needed} bindings of ${describeBytes(bindings.bytes)}, but this device allows ${bindings.count}.`;
  const largest = Math.max(
    ...buffersOfSides(scenario).flatMap(({ groups, moments }) => [...groups.flat(), moments]),
  );
  if (largest > maxBufferBytes)
    return `${cost}, with ${describeBytes(largest)} in one buffer, but this device allows ${describeBytes(maxBufferBytes)}.`;
  return undefined;
}
