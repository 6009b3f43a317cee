import { range } from '../../lbm/lattice.ts';
import type { Measurement } from '../case.ts';

/** `survived-1`, `survived-2`, …: 1 for a run that reached its end, and 0 for one that diverged. */
export const survival: Measurement<{ survived: boolean; steps: number }> = {
  allowsDivergence: true,
  observe: (simulation, divergence) =>
    Promise.resolve({ survived: !divergence, steps: (divergence ?? simulation.clock).steps }),
  conclude: (runs) => ({
    values: Object.fromEntries(runs.map(({ survived }, run) => [`survived-${run + 1}`, Number(survived)])),
    plot: {
      xLabel: 'Run',
      yLabel: 'Steps survived',
      curves: [
        {
          label: 'Measured',
          style: 'points',
          x: range(runs.length).map((run) => run + 1),
          y: runs.map(({ steps }) => steps),
        },
      ],
    },
  }),
};
