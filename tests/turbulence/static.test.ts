import { describe, expect, test } from 'vitest';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import { needsSubgridModel, relaxationMargin } from '../../src/scenario/advice.ts';
import { withSideMethod } from '../../src/scenario/compare.ts';
import { methodLabels } from '../../src/scenario/describe-method.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { HIGH_REYNOLDS, SCHNEIDER, usesPreset, withPreset } from '../../src/scenario/presets.ts';
import { diagnose } from '../../src/simulation/diagnosis.ts';
import { planOf } from '../../src/simulation/plan.ts';
import { SUBGRID_COLLISION } from '../../src/validation/cases/subgrid-collision.ts';
import { runCase } from '../../src/validation/run-case.ts';
import { backend } from '../support/backends.ts';
import { figure, momentsAfter, scenarioOf, tunnel, velocityGap } from '../support/flows.ts';

const strong = { subgrid: 'smagorinsky', smagorinsky: { constant: 0.5 } };

test.each([
  ['f64', 1e-9],
  ['webgpu', 2e-6],
])('Torben’s MRT-LES gives the golden vector on %s', async (kind, tolerance) => {
  const { verdicts } = await runCase(SUBGRID_COLLISION, await backend(kind));
  expect(verdicts).toHaveLength(3);
  for (const { measured } of verdicts)
    expect(figure(`MRT-LES golden ${kind}`, measured)).toBeLessThan(tolerance);
});

describe('a shear wave loses energy at the rate (ν + C |S|) S²', () => {
  const [speed, cells, steps, viscosity] = [0.05, 32, 60, 0.002];
  const k = (2 * Math.PI) / cells;
  // The mean of |cos|³ over that of cos² is 8/(3π).
  const expected = viscosity + (0.25 * speed * k * 8) / (3 * Math.PI);
  test.each([
    ...COLLISIONS.map(({ id }) => [id, 2, {}]),
    ['bgk', 2, { storage: 'absolute' }],
    ['cumulant', 2, { storage: 'absolute' }],
    ['mrt', 3, {}],
  ])('%s in %iD %o', async (collision, dimension, more) => {
    const scenario = scenarioOf({
      cells: [4, cells, 2].slice(0, dimension),
      viscosity,
      initial: { kind: 'shear-wave', speed },
      method: { ...strong, collision, ...more },
    });
    const energies = (await momentsAfter('cpu', scenario, [20, 20 + steps])).map(([, u]) =>
      u.reduce((sum, value) => sum + value * value, 0),
    );
    const measured = Math.log(energies[0] / energies[1]) / (2 * k * k * steps);
    expect(Math.abs(figure(`viscosity ${collision}`, measured / expected - 1))).toBeLessThan(0.03);
  });
});

test('patterns and backends give the same flow, and it is not the flow without a model', async () => {
  const flow = async (kind, change) => {
    const method = { ...SCHNEIDER.method, ...strong, walls: 'half-way', ...change };
    return (await momentsAfter(kind, tunnel({ viscosity: 0.002, method }), [30]))[0];
  };
  const pulled = await flow('cpu', {});
  expect(velocityGap(pulled, await flow('cpu', { subgrid: 'none' }))).toBeGreaterThan(1e-3);
  expect(velocityGap(pulled, await flow('webgpu', {}))).toBeLessThan(1e-6);
  for (const streaming of ['aa', 'thread-safe'])
    expect(velocityGap(pulled, await flow('cpu', { streaming }))).toBeLessThan(1e-6);
});

test('what cannot take a rate for each cell is refused', () => {
  const refused =
    (method, cells = [8, 8]) =>
    () =>
      scenarioOf({ cells, viscosity: 0.001, method: { ...strong, ...method } });
  expect(refused({ collision: 'bgk', streaming: 'directional' })).toThrow(/does not store the stress/);
  expect(refused({ lattice: 'D3Q27', cumulant: { variant: 'parametrised' } }, [8, 8, 8])).toThrow(
    /eddy viscosity/,
  );
});

test('a model given to one side of a comparison stays there when the scenario is read back', () => {
  const plain = parseScenario({ ...scenarioOf({ cells: [8, 8] }), compare: {} });
  expect(plain.method).not.toHaveProperty('subgrid');
  const edited = withSideMethod(plain, 'A', withMethod(plain, { subgrid: 'smagorinsky' }).method);
  expect(parseScenario(JSON.stringify(edited))).toEqual(edited);
  expect(methodLabels(edited.method, edited.compare.method)).toEqual(['Smagorinsky', 'No subgrid model']);
});

test('the recommended method is offered on a coarse grid until it is in use, whatever stands in its way', () => {
  const fragile = tunnel({ viscosity: 1e-6, method: { collision: 'bgk', streaming: 'directional' } });
  expect([tunnel(), fragile].map(needsSubgridModel)).toEqual([false, true]);
  const { fixes } = diagnose(planOf(fragile), { point: [30, 10], symptom: 'speed', steps: 1, time: 1 });
  const cured = parseScenario(fixes.find(({ label }) => /subgrid/.test(label)).apply(fragile));
  expect(cured.method).toMatchObject({ collision: 'cumulant', subgrid: 'smagorinsky', streaming: 'pull' });
  expect([needsSubgridModel(cured), usesPreset(cured, HIGH_REYNOLDS), usesPreset(cured, SCHNEIDER)]).toEqual([
    false,
    true,
    false,
  ]);
  expect(relaxationMargin(cured).advice).toMatch(/are modelled/);
  expect(withPreset(scenarioOf({ cells: [8, 8, 8] }), HIGH_REYNOLDS).method.lattice).toBe('D3Q27');
});
