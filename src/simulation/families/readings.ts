import { denseKernel } from '../../lbm/site.ts';
import { storePlanes } from '../../lbm/transfer.ts';
import type { Readings } from '../../scenario/families/readings.ts';
import type { Level } from '../field-values.ts';
import { Reduction, TERMS } from '../measure/reduction.ts';
import type { Simulation } from '../simulation.ts';
import { loadFamily } from './code.ts';

/** Submits the sums and returns their reading wrapped, so that a caller need not wait for the device. */
export async function requestReadings({ store, plan }: Level): Promise<{ readings: Promise<Readings> }> {
  const { meter } = await loadFamily(plan.scenario);
  const sums = new Reduction(store.backend, 'sum', store.grid, meter.termCount);
  try {
    await store.run(
      {
        key: 'read-outs',
        bindings: sums.bindings,
        kernels: (layout) =>
          denseKernel('Terms of the read-outs', layout, (site) =>
            storePlanes(site, TERMS, meter.terms(site)),
          ),
      },
      plan.parameters,
    );
    await sums.run();
    return { readings: sums.read().then((totals) => meter.interpret([...totals], plan)) };
  } finally {
    sums.destroy();
  }
}

/** Empty if an edit has taken the family away by the time that its turn comes. */
export async function readFamily(simulation: Simulation): Promise<Readings> {
  const request = await simulation.use((solver) => solver.plan.scenario.family && requestReadings(solver));
  return request?.readings ?? {};
}
