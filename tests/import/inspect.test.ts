import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test, vi } from 'vitest';

vi.setConfig({ testTimeout: 60_000 });

function inspect(...words) {
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  return spawnSync(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', 'inspect', ...words], {
    cwd,
    encoding: 'utf8',
  });
}

test("inspect --json reports in the file's own coordinates", () => {
  const { status, stdout } = inspect('tests/fixtures/import/washer.svg', '--json');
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
  const { status, stdout, stderr } = inspect('package.json', '--json');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^The file is JSON.*\n$/);
});
