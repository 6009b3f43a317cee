// Every pair of options runs, and gives the same on both backends, or is refused with a reason.
import { expect, test } from 'vitest';
import { bindingsNeeded } from '../../src/simulation/memory.ts';
import { backend } from '../support/backends.ts';
import { figure, scenarioOf } from '../support/flows.ts';
import { disagreements, gapsBetween, largestGapOf } from '../support/state.ts';
import { cover, pairsIn, type Row } from './covering.ts';
import { FACTORS } from './factors.ts';
import { isCostly, objectionsTo, scenarioOfRow, withFields, withWetTwins } from './flow.ts';
import { stateOfRow } from './run.ts';

const SEED = Number(process.env.SEED ?? 14);
/** Compiling every row's shaders on a software adapter takes half an hour, so only THOROUGH=1 does. */
const SAMPLE_STRIDE = 90;

const covering = cover(FACTORS, objectionsTo, isCostly, SEED);
const rows = withFields(withWetTwins(covering.rows)).map((row, index) => ({ row, index }));
const sample = rows
  .filter(({ row }) => !isCostly(row))
  .filter((_, place) => (place + SEED) % SAMPLE_STRIDE === 0);

test('each pair is in a row that is allowed, or refused, or has an option of something that it rules out', () => {
  const pairsOf = (list: readonly Row[]) => new Set(list.flatMap(pairsIn));
  const kinds = {
    allowed: pairsOf(covering.rows),
    refused: pairsOf(covering.refused.map(({ pair }) => pair)),
    void: pairsOf(covering.void),
  };
  figure('factors, values, pairs, rows', [FACTORS.length, covering.values, covering.pairs, rows.length]);
  const counts = Object.entries(kinds).map(([kind, { size }]) => figure(`pairs ${kind}`, size));
  expect(counts[0] + counts[1] + counts[2]).toBe(covering.pairs);
  expect(new Set(Object.values(kinds).flatMap((pairs) => [...pairs])).size).toBe(covering.pairs);
});

test('every value is in some row', () => {
  for (const { name, values } of FACTORS)
    for (const value of values)
      expect(
        covering.rows.some((row) => row[name] === value),
        `${name}: ${value}`,
      ).toBe(true);
});

test('a refusal is a sentence of the rules, and no fault in how the sweep writes a scenario', () => {
  for (const reason of new Set(covering.refused.map((each) => each.reason))) {
    expect(reason).toMatch(/^\S+( \S+){5,}\.$/);
    expect(reason).not.toMatch(/undefined|NaN|\[object|is missing|not a known key/);
  }
});

test.each(process.env.THOROUGH ? rows : sample)('row $index runs alike on both backends', async ({ row }) => {
  const cpu = await stateOfRow(await backend('cpu'), row);
  const gaps = gapsBetween(cpu, await stateOfRow(await backend('webgpu'), row));
  const precision = row['method.precision'] ?? 'f32';
  figure(`sweep in ${precision}`, largestGapOf(gaps));
  expect(gaps.find(({ part }) => part === 'populations').scale).toBeGreaterThan(1e-3);
  expect(disagreements(gaps, precision), JSON.stringify(row)).toEqual([]);
});

test('the parametrised cumulant is held to its limit on the finest level', () => {
  const refined = (viscosity: number) => () =>
    scenarioOf({
      cells: [8, 8, 8],
      viscosity,
      refinement: { levels: 2 },
      method: { lattice: 'D3Q27', faces: 'regularized', cumulant: { variant: 'parametrised' } },
    });
  expect(refined(0.02)).toThrow(/needs τ below 0.5714, but τ is 0.6200/);
  expect(refined(0.01)).not.toThrow();
});

test('a scalar, a stored subgrid model and the wall model fit the bindings of every device', () => {
  const row = {
    scalars: 1,
    'method.scalarScheme': 'bgk',
    'method.subgrid': 'van-driest',
    floor: 'wall-model',
  };
  expect(bindingsNeeded(scenarioOfRow(row), { bytes: 2 ** 27, count: 8 })).toBeLessThanOrEqual(8);
});
