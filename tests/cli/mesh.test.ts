import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { programIn, temporaryFolder } from '../support/program.ts';

const folder = temporaryFolder();
const eddylab = programIn(folder, '--threads', '1', '--json');

test('a built mesh comes back from its link, in a run that starts warm and exports its levels', () => {
  const slow = ['--set', 'fluid.viscosity=1e-5'];
  const built = JSON.parse(eddylab('mesh', 'adaptive-cavity', ...slow, '--cost', '0.3').stdout);
  expect(built.mesh.costShare).toBeGreaterThan(0.15);
  expect(built.mesh.costShare).toBeLessThan(0.32);
  const run = JSON.parse(eddylab('run', built.link, '--warm-start', '--steps', '20', '--out', 'run').stdout);
  expect(run.mesh).toEqual(built.mesh);
  expect(run.warmStart).toMatchObject([{ cells: [16, 16], outcome: 'settled' }]);
  expect(readdirSync(join(folder, 'run'))).toEqual(expect.arrayContaining(['levels.vtu', 'levels.csv']));
});

test('a scenario with one level has no mesh to build', () => {
  const { status, stderr } = eddylab('mesh', 'cavity');
  expect([status, stderr]).toEqual([2, expect.stringContaining('refinement.levels')]);
});
