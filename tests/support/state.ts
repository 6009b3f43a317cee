// All that a run holds, as named arrays, and how far two such states are apart. It runs in browsers too.
import type { Precision } from '../../src/lbm/arrangement.ts';
import { particleShape } from '../../src/lbm/particles/pool.ts';
import type { Picture } from '../../src/simulation/display/picture.ts';
import { readPopulations } from '../../src/simulation/planes.ts';
import { Resources } from '../../src/simulation/resources.ts';
import type { Simulation } from '../../src/simulation/simulation.ts';
import type { Solver } from '../../src/simulation/solver.ts';
import { nodesOf } from '../../src/simulation/turbulence/kept-planes.ts';
import { texelsOf } from './pictures.ts';

export type State = Record<string, number[]>;

async function readCompanions({ kept, backend, levels, store }: Solver, state: State): Promise<void> {
  for (const { id, levels: buffers } of kept.parts) {
    for (const [index, { values }] of buffers.entries()) {
      const all = Array.from(await backend.read(values));
      if (id !== 'particles') {
        const nodes = nodesOf(levels[index]);
        // The mean velocity and density share a scale: alone, the density of a still fluid is only round-off.
        const ofFlow = id === 'statistics' ? 1 + store.lattice.dimension : 0;
        state[`${id}, mean flow on level ${index}`] = all.slice(0, ofFlow * nodes);
        for (let plane = ofFlow; plane * nodes < all.length; plane++)
          state[`${id}, plane ${plane} on level ${index}`] = all.slice(plane * nodes, (plane + 1) * nodes);
      } else if (index > 0) {
        state[`particles, tally ${index}`] = all;
      } else {
        const { width, parts } = particleShape(store.lattice.dimension);
        for (const [name, { start, length }] of Object.entries(parts))
          state[`particles, ${name}`] = all.filter(
            (_, at) => at % width >= start && at % width < start + length,
          );
        // An angle just below zero wraps round to a whole turn.
        state['particles, turns'] = state['particles, turns'].flatMap((turns) => [
          Math.cos(2 * Math.PI * turns),
          Math.sin(2 * Math.PI * turns),
        ]);
      }
    }
  }
}

/** Populations on every level, what the companions keep, the last forces and probes, and the picture's field. */
export async function readState(simulation: Simulation, picture: Picture): Promise<State> {
  const failure = await simulation.poll(true);
  if (failure) throw new Error(`The run diverged: ${JSON.stringify(failure)}`);
  const { backend, history } = simulation;
  const state: State = {};
  await simulation.use(async (solver) => {
    const planes = (await readPopulations(solver.store)).map((plane) => Array.from(plane));
    state.populations = planes.splice(0, solver.store.lattice.weights.length).flat();
    state['populations of scalars or a family'] = planes.flat();
    await Resources.during(backend, async (resources) => {
      for (const [above, level] of (await solver.hierarchy?.save(resources))?.levels.entries() ?? []) {
        state[`tiles on level ${above + 1}`] = level.blocks.map(({ tile }) => tile);
        state[`populations on level ${above + 1}`] = Array.from(await backend.read(level.planes));
      }
    });
    await readCompanions(solver, state);
  });
  const { loads = [], probes = [] } = history.latest ?? {};
  const { force: forceUnit, speed } = simulation.plan.units;
  state.forces = [...loads].flatMap(([, { force }]) => force.map((part) => part / forceUnit));
  state.probes = [...probes].flatMap(([, { velocity }]) => velocity.map((part) => part / speed));
  const { field } = picture.images;
  const texel = await texelsOf(backend, field);
  state.picture = Array.from({ length: field.width * field.height }, (_, at) =>
    texel(at % field.width, Math.floor(at / field.width)),
  ).flat();
  return state;
}

export interface Gap {
  readonly part: string;
  /** The largest difference, over the part's largest value. Infinite if a value is not finite, or the shapes differ. */
  readonly gap: number;
  readonly scale: number;
}

export function gapsBetween(a: State, b: State): Gap[] {
  return Object.keys({ ...a, ...b }).map((part) => {
    const [ours, theirs] = [a[part], b[part]];
    if (ours?.length !== theirs?.length) return { part, gap: Infinity, scale: 0 };
    const scale = ours.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const gap = ours.reduce((most, value, at) => Math.max(most, Math.abs(value - theirs[at])), 0);
    return { part, gap: Number.isFinite(gap) ? gap && gap / scale : Infinity, scale };
  });
}

/**
 * Shares of a part's largest value. In 32 bits that is a few hundred roundings. A half float has 11 bits: a picture may
 * differ in its last one, and populations that are rounded in each step in their last few.
 */
const ALLOWED = { f32: 1e-4, picture: 2e-3, f16: 1e-2 };
const isPicture = (part: string): boolean => part.startsWith('picture');

export function disagreements(gaps: readonly Gap[], precision: Precision): Gap[] {
  return gaps.filter(
    ({ part, gap }) => gap > Math.max(ALLOWED[precision], isPicture(part) ? ALLOWED.picture : 0),
  );
}

/** Pictures are left out: their own rounding would hide the rest. */
export function largestGapOf(gaps: readonly Gap[]): number {
  return Math.max(...gaps.map(({ part, gap }) => (isPicture(part) ? 0 : gap)));
}
