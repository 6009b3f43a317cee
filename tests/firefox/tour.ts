// A short run of a scene, and then everything that would make the page generate another shader for it.
import type { Backend } from '../../src/backend/backend.ts';
import { newBody, withBody, withView } from '../../src/scenario/edits.ts';
import { offeredFields, studiesTurbulence } from '../../src/scenario/offered-fields.ts';
import { isRefined } from '../../src/scenario/refinement.ts';
import type { View } from '../../src/scenario/schema.ts';
import { Difference, type Drawn } from '../../src/simulation/comparison/difference.ts';
import { startSides } from '../../src/simulation/comparison/run-sides.ts';
import { Display } from '../../src/simulation/display/display.ts';
import { readCell } from '../../src/simulation/measure/cell-populations.ts';
import { EnergyRecord } from '../../src/simulation/measure/energy.ts';
import { readEnstrophy } from '../../src/simulation/measure/enstrophy.ts';
import { readLines } from '../../src/simulation/measure/lines.ts';
import { readMoments } from '../../src/simulation/planes.ts';
import { reportOf } from '../../src/simulation/report.ts';
import { Snapshot } from '../../src/simulation/snapshot.ts';
import { stir } from '../../src/simulation/stir.ts';
import { readTurbulence } from '../../src/simulation/turbulence/summary.ts';
import { readState, type State } from '../support/state.ts';
import type { Trial } from './trials.ts';

const STEPS = 11;
const OVERLAYS = { dye: true, smoke: true, tracers: true, streamlines: true, arrows: true };

const middleOf = ({ simulation }: Drawn) => simulation.scenario.domain.size.map((length) => length / 2);

async function showEverything({ simulation, display }: Drawn): Promise<void> {
  const { scenario } = simulation;
  const views: Partial<View>[] = [
    ...offeredFields(scenario).map(({ id }) => ({ field: id })),
    { field: 'knudsen', sensors: { show: 'all', scale: 'normalised' } },
    { ...OVERLAYS, average: true, selfScaling: true },
  ];
  for (const view of views) {
    await simulation.update(withView(scenario, view));
    await display.advance(0);
  }
  await simulation.update(scenario);
  await display.advance(1);
}

async function measure(side: Drawn): Promise<void> {
  const { simulation, display } = side;
  await reportOf(simulation);
  await readLines(simulation);
  await display.valueAt(middleOf(side));
  await simulation.sample([middleOf(side)]);
  await simulation.use(readEnstrophy);
  await (
    await new EnergyRecord(simulation).sample(display.flow)
  ).arrival;
  if (studiesTurbulence(simulation.scenario)) await readTurbulence(simulation);
  if (simulation.scenario.family) return;
  await readCell(simulation, middleOf(side));
  await simulation.use(({ store, plan }) => readMoments(store, plan));
}

async function edit(side: Drawn): Promise<void> {
  const { simulation } = side;
  const { scenario } = simulation;
  const [center, radius] = [middleOf(side), Math.min(...scenario.domain.size) / 6];
  await stir(simulation, { at: center, radius, velocity: center.map(() => scenario.reference.speed / 4) });
  await (await Snapshot.take(simulation)).restore(simulation, scenario);
  const shape = { kind: center.length === 2 ? 'circle' : 'sphere', center, radius };
  await simulation.update(withBody(scenario, newBody(scenario, 'drawn', shape)));
  await simulation.step(1);
  if (isRefined(scenario)) await simulation.use(({ hierarchy }) => hierarchy.regrid());
}

/** The state after the short run. The backend is left for the caller to dispose of, with all that is on it. */
export async function runTrial(backend: Backend, { scenario, tours }: Trial): Promise<State> {
  const state: State = {};
  const sides: Drawn[] = [];
  for (const { side, simulation } of await startSides(backend, scenario)) {
    const display = new Display(simulation);
    for (const [part, values] of Object.entries(await readState(simulation, await display.advance(STEPS))))
      state[side === 'A' ? part : `${part} of B`] = values;
    sides.push({ simulation, display });
  }
  if (!tours) return state;
  if (scenario.compare) await new Difference(sides[0], sides[1]).draw(1);
  for (const side of sides) for (const visit of [showEverything, measure, edit]) await visit(side);
  await backend.idle();
  return state;
}
