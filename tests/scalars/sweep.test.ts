import { expect, test } from 'vitest';
import { runSteps, stepsFor } from '../../src/simulation/run.ts';
import { runTransferSweep } from '../../src/simulation/scalars/transfer-sweep.ts';
import { scenarioOf, start } from '../support/flows.ts';

const RODS = {
  arrangement: 'staggered',
  side: 6,
  porosity: 0.86,
  scalars: { solute: { kind: 'value', value: 0 } },
};

test.each([
  [
    'an inlet',
    {
      cells: [56, 16],
      faces: { xMin: { kind: 'inlet', speed: 0.04 }, xMax: { kind: 'outlet', rule: 'pressure' } },
    },
    false,
  ],
  ['a body force', { cells: [32, 16], acceleration: [1e-4, 0] }, true],
])(
  'driven by %s, a sweep reaches each Reynolds number, and the transfer grows with it',
  async (_, drive, developed) => {
    const scalars = [{ id: 'solute', diffusivity: 0.03, developed, initial: { value: 1 } }];
    const method = { collision: 'trt', equilibrium: 'incompressible', walls: 'half-way' };
    const simulation = await start(
      'cpu',
      scenarioOf({ viscosity: 0.03, speed: 0.04, length: 6, rods: RODS, scalars, method, ...drive }),
    );
    const driver = {
      simulation,
      apply: (scenario) => simulation.update(scenario),
      advance: async (duration) =>
        expect(await runSteps(simulation, stepsFor(simulation, duration))).toBeUndefined(),
    };
    const points = [];
    for await (const point of runTransferSweep(driver, { over: 'sherwood', from: 5, to: 15, points: 2 }))
      points.push(point);
    [0.02, 5, 15].forEach((reynolds, index) =>
      expect(Math.abs(points[index].reynolds / reynolds - 1)).toBeLessThan(0.05),
    );
    expect(points.map(({ settled }) => settled)).toEqual([true, true, true]);
    expect(points[2].sherwood).toBeGreaterThan(1.1 * points[1].sherwood);
  },
);
