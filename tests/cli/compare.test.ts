import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { programIn, temporaryFolder } from '../support/program.ts';

const folder = temporaryFolder();
const eddylab = programIn(folder, '--threads', '1', '--json');

function run(...args) {
  const { status, stdout, stderr } = eddylab('run', ...args);
  return { status, stderr, output: JSON.parse(stdout) };
}

test('a comparison reports both sides at one time, with their vortices and their difference', () => {
  const { status, output } = run(
    'round-off-floor',
    '--steps',
    '40',
    '--set',
    'compare.method.latticeSpeed=0.05',
    '--set',
    'view.vortices=true',
  );
  expect(status).toBe(0);
  const { compare } = output;
  expect([output.steps, compare.steps]).toEqual([40, 80]);
  expect(compare.time).toBeCloseTo(output.time, 12);
  expect([output.vortices.length, compare.vortices.length]).toEqual([4, 4]);
  // The Mach error, against a starting speed of 0.004.
  expect(compare.largestDifference.velocity).toBeGreaterThan(4e-7);
  expect(compare.largestDifference.velocity).toBeLessThan(8e-5);
});

test('in the shear layer BGK diverges, and the other side is still run, reported and saved', () => {
  const { status, stderr, output } = run('shear-layer-duel', '--steps', '3200', '--out', 'duel');
  expect(status).toBe(3);
  expect(stderr).toMatch(/Side A: The run diverged at step 2\d\d\d/);
  expect(output).toMatchObject({
    meanVelocity: null,
    diverged: { place: 'in the open flow' },
    compare: { steps: 3200, largestDifference: null },
  });
  expect(output.compare.diverged).toBeUndefined();
  expect(readdirSync(join(folder, 'duel')).sort()).toEqual([
    'checkpoint.eddy',
    'fields-b.csv',
    'fields-b.vti',
    'scenario.json',
  ]);
});
