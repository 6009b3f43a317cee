// Follows every population of a tiny lattice through the passes of a pattern. The solver's own kernels do the moving:
// a population's value is its label, and the "collision" only adds a round number to it.
import type { Backend } from '../backend/backend.ts';
import { add, type Real } from '../kernel/real.ts';
import type { Arrangement, PlaneArray } from '../lbm/arrangement.ts';
import { createGrid, positionOf, shifted, wrappedCellAt, type Grid } from '../lbm/grid.ts';
import { D2Q9, range } from '../lbm/lattice.ts';
import { createMask, solidWord, type LinkMask } from '../lbm/link-mask.ts';
import { settingsOf, type Settings } from '../lbm/options.ts';
import type { Site } from '../lbm/site.ts';
import type { StreamingPattern } from '../lbm/streaming/pattern.ts';
import { writePopulations } from './planes.ts';
import { PopulationStore, type Job } from './population-store.ts';
import { Resources } from './resources.ts';
import { listWallCells } from './boundaries/wall-cells.ts';

export interface Slot {
  readonly array: number;
  readonly plane: number;
  readonly cell: number;
}

export interface TracedPopulation extends Slot {
  /** Which way it is heading. A wall turns it round, which shows once the step is complete. */
  readonly direction: number;
  /** Where it began. */
  readonly origin: number;
  /** In the present step. */
  readonly hasCollided: boolean;
}

export interface Frame {
  /** Of the step that the pass belongs to, from 1; 0 before the first. */
  readonly step: number;
  readonly pass: { readonly name: string; readonly number: number; readonly of: number };
  /** In one order in every frame. */
  readonly populations: readonly TracedPopulation[];
}

export interface SlotTrace {
  readonly grid: Grid;
  readonly solid: number;
  /** The arrays that ever hold a population, with the direction that each plane is named for. */
  readonly arrays: readonly (PlaneArray & {
    readonly rows: number;
    readonly directions?: readonly number[];
  })[];
  readonly frames: readonly Frame[];
}

const GRID = createGrid([6, 4], [true, true]);
const SOLID = 15;
const STEPS = 4;
/** Above every label. */
const ROUND = 1000;
/** Few enough passes to watch. */
const SETTINGS: Settings = { bands: 2 };

const counted = (_site: Site, f: readonly Real[]): Real[] => f.map((value) => add(value, ROUND));

export function canTrace({ calls }: StreamingPattern): boolean {
  return calls !== 'fromMoments';
}

function maskWithSolid(): LinkMask {
  const mask = createMask(D2Q9, GRID.cells);
  D2Q9.velocities.forEach(
    (c, i) => (mask[wrappedCellAt(GRID, shifted(positionOf(GRID, SOLID), c, -1))]! |= 1 << i),
  );
  mask[SOLID] = solidWord(D2Q9);
  return mask;
}

export async function traceSlots(
  backend: Backend,
  pattern: StreamingPattern,
  given: Settings,
): Promise<SlotTrace> {
  const settings = settingsOf(pattern.options ?? [], D2Q9, { ...given, ...SETTINGS });
  const arrangement: Arrangement = {
    grid: GRID,
    lattice: D2Q9,
    pattern,
    settings,
    precision: 'f32',
    absolute: false,
  };
  const store = new PopulationStore(backend, arrangement, maskWithSolid());
  try {
    return await Resources.during(backend, (resources) => follow(store, resources));
  } finally {
    store.destroy();
  }
}

async function follow(store: PopulationStore, resources: Resources): Promise<SlotTrace> {
  const { backend, pattern } = store;
  const arrays = pattern
    .arrays(store.arrangement)
    .flat()
    .filter(({ name }) => name !== 'densityAndMomentum');
  const buffers = arrays.map(({ name }) => store.arraysAt(0)[name]!);
  const travellers = range(GRID.cells)
    .filter((cell) => cell !== SOLID)
    .flatMap((origin) => D2Q9.weights.map((_, direction) => ({ origin, direction, cell: origin })));
  const labels = D2Q9.weights.map(() => new Float32Array(GRID.cells));
  travellers.forEach(({ origin, direction }, index) => (labels[direction]![origin] = 1 + index));
  await writePopulations(store, labels);

  let contents: ArrayLike<number>[] = [];
  const places: (Slot & { rounds: number })[] = [];
  const frames: Frame[] = [];
  /** A population is wherever its label was last written. */
  async function record(step: number, pass: Frame['pass']): Promise<void> {
    const before = contents;
    contents = await Promise.all(buffers.map((buffer) => backend.read(buffer)));
    contents.forEach((values, array) => {
      const { planeStride } = arrays[array]!;
      for (const index of range(values.length)) {
        const [label, rounds] = [values[index]! % ROUND, Math.floor(values[index]! / ROUND)];
        if (label === 0 || values[index] === before[array]?.[index]) continue;
        places[label - 1] = {
          array,
          plane: Math.floor(index / planeStride),
          cell: index % planeStride,
          rounds,
        };
      }
    });
    const isComplete = pass.number === pass.of;
    if (step > 0 && isComplete) travellers.forEach(advance);
    const populations = travellers.map(({ origin, direction }, index) => ({
      ...places[index]!,
      origin,
      direction,
      hasCollided: !isComplete && places[index]!.rounds >= step,
    }));
    frames.push({ step, pass, populations });
  }

  const walls = listWallCells(store.mask);
  const job: Job = {
    key: 'trace',
    kernels: (layout) =>
      pattern.step(layout, { collide: counted, givenFlow: counted, fromMoments: () => [] }),
    bindings: resources.uploadList(walls),
    count: walls.count,
  };
  await record(0, { name: 'Start', number: 0, of: 0 });
  for (let step = 1; step <= STEPS; step++) {
    const passes = await store.passes(job);
    for (const [index, pass] of passes.entries()) {
      backend.submit([{ passes: [pass], parameters: {} }]);
      await record(step, { name: pass.kernel.program.name, number: index + 1, of: passes.length });
    }
    store.parity = store.parity === 0 ? 1 : 0;
  }

  const everywhere = frames.flatMap(({ populations }) => populations);
  const rowsOf = (array: number): number =>
    1 +
    Math.floor(
      Math.max(...everywhere.filter((place) => place.array === array).map(({ cell }) => cell)) /
        GRID.size[0]!,
    );
  return {
    grid: GRID,
    solid: SOLID,
    arrays: arrays.map((array, index) => ({
      ...array,
      rows: rowsOf(index),
      directions: directionsOfPlanes(array, frames[0]!),
    })),
    frames,
  };
}

/** Where the population is in the fluid, which tells when a wall turns it round. */
function advance(traveller: { cell: number; direction: number }): void {
  const next = wrappedCellAt(
    GRID,
    shifted(positionOf(GRID, traveller.cell), D2Q9.velocities[traveller.direction]!),
  );
  if (next === SOLID) traveller.direction = D2Q9.opposite[traveller.direction]!;
  else traveller.cell = next;
}

/** A plane is named for the direction that it holds at the start, far from the wall. Scratch planes have none. */
function directionsOfPlanes({ planes }: PlaneArray, { populations }: Frame): number[] | undefined {
  if (planes !== D2Q9.weights.length) return undefined;
  return range(planes).map(
    (plane) =>
      populations.find((population) => population.origin === 0 && population.plane === plane)!.direction,
  );
}
