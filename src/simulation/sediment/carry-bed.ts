// The sediment of a new solver: from the scenario, or from what was there before an edit.
import type { DeviceBuffer, HostArray } from '../../backend/backend.ts';
import { toWorld } from '../../geometry/grid-map.ts';
import { cellAt, forEachCell } from '../../lbm/grid.ts';
import { GROUND, loadDirections, PLANE, sedimentPlanes } from '../../lbm/sediment/state.ts';
import { InputError } from '../../scenario/errors.ts';
import type { Level } from '../field-values.ts';
import { planOf, type Plan } from '../plan.ts';
import type { Resources } from '../resources.ts';
import type { Kept } from '../turbulence/companion.ts';
import { keptPlanes } from '../turbulence/kept-planes.ts';
import { forEachCellIn, levelBedKey, reachTest, startingBed } from './starting-bed.ts';

export interface CarriedBed {
  readonly values: DeviceBuffer;
  /** Whether only the concentration is known, and not the populations. */
  readonly isFresh: boolean;
}

export async function carryBed(level: Level, resources: Resources, kept?: Kept): Promise<CarriedBed> {
  const { plan, store } = level;
  const planes = sedimentPlanes(store.lattice.dimension);
  const earlier = kept?.scenario.sediment && kept.parts.find(({ id }) => id === 'sediment')?.levels[0];
  if (!earlier) return { values: resources.upload('f32', startingState(plan)), isFresh: true };

  const before = planOf(kept.scenario);
  if (earlier.values.length !== planes * before.map.grid.cells)
    throw new InputError('The checkpoint is damaged: its sediment does not fit its grid.');
  if (before.map.grid.size.join() !== store.grid.size.join()) {
    const old = 'destroy' in earlier.values ? await store.backend.read(earlier.values) : earlier.values;
    return { values: resources.upload('f32', resampled(old, before, plan)), isFresh: true };
  }
  const { values } = await keptPlanes(level, planes, resources, earlier);
  if (
    levelBedKey(before) !== levelBedKey(plan) ||
    before.scenario.sediment!.regions !== plan.scenario.sediment!.regions
  ) {
    const ground = await store.backend.read(values, 0, store.grid.cells);
    store.backend.write(values, edited(ground, before, plan));
  }
  return { values, isFresh: false };
}

function startingState(plan: Plan): Float32Array {
  const { map, scenario } = plan;
  const { concentration, plume } = scenario.sediment!;
  const state = new Float32Array(sedimentPlanes(map.extent.length) * map.grid.cells);
  state.set(startingBed(plan));
  const load = state
    .subarray(PLANE.load * map.grid.cells, (PLANE.load + 1) * map.grid.cells)
    .fill(concentration);
  if (!plume) return state;
  forEachCell(map.grid, (position, cell) => {
    const point = toWorld(map, position);
    const distance = Math.hypot(...plume.center.map((middle, axis) => point[axis]! - middle));
    load[cell]! *= Math.exp(-((distance / plume.width) ** 2) / 2);
  });
  return state;
}

/** What the flow has made of the bed stays, except where the starting bed has changed and under a new stroke. */
function edited(ground: HostArray, before: Plan, after: Plan): HostArray {
  const [old, wanted, isInReach] = [startingBed(before), startingBed(after), reachTest(after)];
  forEachCell(after.map.grid, (position, cell) => {
    if (old[cell] !== wanted[cell] || !isInReach(position)) ground[cell] = wanted[cell]!;
  });
  // Where the whole scene is scaled, every stroke has new numbers, and none is new.
  if (before.map.spacing !== after.map.spacing) return ground;
  const known = new Set(before.scenario.sediment!.regions.map((region) => JSON.stringify(region)));
  for (const region of after.scenario.sediment!.regions) {
    if (!known.has(JSON.stringify(region)))
      forEachCellIn(region.shape, after.map, (_, cell) => (ground[cell] = wanted[cell]!));
  }
  return ground;
}

/** Each cell takes after the old one that its centre lies in. The accounts start afresh. */
function resampled(old: HostArray, before: Plan, after: Plan): Float32Array {
  const [from, to] = [before.map.grid, after.map.grid];
  const [oldStart, start, isInReach] = [startingBed(before), startingBed(after), reachTest(after)];
  const state = new Float32Array(sedimentPlanes(to.size.length) * to.cells);
  const directions = loadDirections(to.size.length);
  forEachCell(to, (position, cell) => {
    const source = cellAt(
      from,
      position.map((place, axis) => Math.floor(((place + 0.5) * from.size[axis]!) / to.size[axis]!)),
    );
    const hasMoved = old[source] !== oldStart[source] && old[source] !== GROUND.fixed && isInReach(position);
    state[cell] = hasMoved ? old[source]! : start[cell]!;
    for (const i of directions)
      state[PLANE.load * to.cells + cell]! += old[(PLANE.load + i) * from.cells + source]!;
  });
  return state;
}
