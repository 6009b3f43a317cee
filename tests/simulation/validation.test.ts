import { expect, test } from 'vitest';
import { CASES } from '../../src/validation/cases/index.ts';
import { judge, runCase } from '../../src/validation/run-case.ts';
import { backend } from '../support/backends.ts';

test.each(CASES.filter(({ quick }) => quick))('$title', async (validation) => {
  const { verdicts, plot } = await runCase(validation, await backend('cpu'));
  expect(verdicts.filter(({ passed }) => !passed)).toEqual([]);
  expect(plot.curves[0].y.length).toBeGreaterThan(0);
});

test('a value that is off, or missing, fails its check', () => {
  const cavity = CASES.find(({ id }) => id === 'cavity-re100');
  expect(
    judge(cavity, { 'u-min': -0.21, 'v-max': 0.19 }).map(({ passed, measured }) => [passed, measured]),
  ).toEqual([
    [true, -0.21],
    [false, 0.19],
    [false, null],
  ]);
});
