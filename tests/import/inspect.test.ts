import { expect, test } from 'vitest';
import { programIn } from '../support/program.ts';

const eddylab = programIn('.');

test("inspect --json reports in the file's own coordinates", () => {
  const { status, stdout } = eddylab('inspect', 'tests/fixtures/import/washer.svg', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    kind: 'outline',
    outlines: 2,
    area: 1100,
    bounds: [
      [10, 20],
      [50, 50],
    ],
  });
});

test('inspect exits 2 with one message for a file that holds no geometry', () => {
  const { status, stdout, stderr } = eddylab('inspect', 'package.json', '--json');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^The file is JSON.*\n$/);
});

test('inspect reports a model, and run builds a tunnel round it', () => {
  const file = 'tests/fixtures/import/open-box.obj';
  expect(JSON.parse(eddylab('inspect', file, '--json').stdout)).toMatchObject({
    kind: 'mesh',
    triangles: 10,
    watertight: false,
    bounds: [
      [0, 0, 0],
      [1, 2, 3],
    ],
  });
  const { stdout, stderr } = eddylab(
    'run',
    file,
    '--up=z',
    '--steps=60',
    '--threads=1',
    '--set=domain.cells=[24,12,12]',
    '--json',
  );
  expect(JSON.parse(stdout).bodies['open-box'].cd).toBeGreaterThan(0);
  expect(stderr).toMatch(/Warning: The surface is not watertight/);
});
