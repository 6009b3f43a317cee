import { describe, expect, test } from 'vitest';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { taylorGreen } from '../../src/validation/cases/exact-flows.ts';
import { centreLines } from '../../src/validation/measurements/centre-lines.ts';
import { velocityError } from '../../src/validation/measurements/velocity-error.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { figure, momentsOf, scenarioOf, start, sum, WALL } from '../support/flows.ts';

describe.each(STREAMING_PATTERNS)('$id on WebGPU', ({ id: streaming }) => {
  const method = { collision: 'bgk', streaming };

  test('lets Taylor–Green vortices decay at the exact rate, and keeps their mass', async () => {
    const simulation = await start(
      'webgpu',
      scenarioOf({ cells: [64, 64], speed: 0.04, initial: { kind: 'taylor-green', speed: 0.04 }, method }),
    );
    await simulation.step(1000);
    expect(
      figure('Taylor-Green error', (await velocityError(simulation, taylorGreen, 'exact')).error),
    ).toBeLessThanOrEqual(2e-3);
    expect(
      figure('Taylor-Green mass', Math.abs(sum((await momentsOf(simulation))[0])) / 64 ** 2),
    ).toBeLessThanOrEqual(1e-4);
  });

  test('matches Ghia, Ghia and Shin’s cavity at Re 100', async () => {
    const scenario = parseScenario({
      version: 1,
      domain: { size: [1, 1], cells: [64, 64] },
      fluid: { viscosity: 0.01 },
      reference: { length: 1, speed: 1 },
      faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [1, 0] } },
      method: { ...method, latticeSpeed: 0.1 },
    });
    const simulation = await start('webgpu', scenario);
    await simulation.step(10_000);
    const measurement = centreLines([]);
    const { values } = measurement.conclude([await measurement.observe(simulation, undefined)]);
    for (const [key, published] of Object.entries({ 'u-min': -0.2109, 'v-max': 0.1753, 'v-min': -0.2453 })) {
      expect(Math.abs(figure(`cavity ${key}`, values[key]) - published), key).toBeLessThanOrEqual(0.008);
    }
  });

  // At τ = 1 a sensor that read post-collision populations would show zero.
  test.each([0.51, 0.8, 1])('shows the Knudsen sensor (4/3) τ γ in a shear wave at τ = %d', async (tau) => {
    const simulation = await start(
      'webgpu',
      scenarioOf({
        cells: [4, 64],
        viscosity: (tau - 0.5) / 3,
        initial: { kind: 'shear-wave', speed: 0.01 },
        method,
      }),
    );
    const k = (2 * Math.PI) / 64;
    for (const steps of [200, 1]) {
      await simulation.step(steps);
      const amplitude = (await momentsOf(simulation))[1][4 * 16] / Math.sin(16.5 * k);
      const sensor =
        (await simulation.use((solver) => readField(solver, 'knudsen')))[0] * simulation.plan.units.knudsen;
      expect(
        figure('sensor in shear', Math.abs(sensor / ((4 / 3) * tau * k * amplitude * Math.cos(k / 2)) - 1)),
      ).toBeLessThan(0.01);
    }
  });
});
