import type { Backend } from '../../src/backend/backend.ts';
import { arrangementOf } from '../../src/scenario/grid.ts';
import { Display } from '../../src/simulation/display/display.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { backendRefusal } from '../../src/simulation/transition.ts';
import { readState, type State } from '../support/state.ts';
import type { Row } from './covering.ts';
import { scenarioOfRow } from './flow.ts';

/** Together they pass every interval of renewal, and they end on the odd parity. */
const STEPS = { before: 5, after: 8 };
const DRAG = 1.4;

/** The CPU has no workgroup memory, and says that moment-pull gives the same flow as the patterns that need it. */
function runnableOn({ info }: Backend, row: Row): Row {
  const { pattern } = arrangementOf(scenarioOfRow(row));
  return backendRefusal(info, pattern) ? { ...row, 'method.streaming': 'moment-pull' } : row;
}

export async function stateOfRow(backend: Backend, wanted: Row): Promise<State> {
  const row = runnableOn(backend, wanted);
  const simulation = await Simulation.create(backend, scenarioOfRow(row));
  const display = new Display(simulation);
  try {
    await simulation.step(STEPS.before);
    if (row.dragged) await simulation.update(scenarioOfRow(row, DRAG));
    return await readState(simulation, await display.advance(STEPS.after));
  } finally {
    display.destroy();
    await simulation.dispose();
  }
}
