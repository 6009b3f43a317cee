// The built program, with something broken under it before it starts.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { hangHelpers, limitWasmMemory } from '../support/faults.ts';

function runWith(sabotage, ...args) {
  const prelude = `import { isMainThread, Worker } from 'node:worker_threads'; if (isMainThread) { ${sabotage} }`;
  const command = [
    '--import',
    `data:text/javascript,${encodeURIComponent(prelude)}`,
    'lib/cli/main.js',
    'run',
    'cavity',
  ];
  return spawnSync(process.execPath, [...command, '--json', ...args], { encoding: 'utf8', timeout: 120_000 });
}

test('a helper thread that dies in a step ends the run with one line', () => {
  const hurry = 'const now = performance.now.bind(performance); performance.now = () => 200 * now();';
  const { status, stderr } = runWith(
    `(${hangHelpers})(Worker); ${hurry}`,
    '--steps',
    '1000000',
    '--threads',
    '2',
  );
  expect(stderr.trim()).toMatch(/^[^\n]*A helper thread died in the middle of a step\.$/);
  expect(status).toBe(2);
});

test('a run goes on without a helper thread that dies between steps', () => {
  // A kernel that is no module makes the helper throw.
  const sabotage = `const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      postMessage.call(this, message?.kind === 'load' ? { ...message, module: null } : message, ...rest);
    };`;
  const { status, stdout } = runWith(sabotage, '--steps', '200', '--threads', '2');
  expect([status, JSON.parse(stdout).steps]).toEqual([0, 200]);
});

test('memory that cannot grow ends the run with one line', () => {
  const { status, stderr } = runWith(`(${limitWasmMemory})(2 ** 19)`, '--steps', '1', '--threads', '1');
  expect(stderr.trim()).toMatch(/^[^\n]*run out of memory\. Use fewer cells\.$/);
  expect(status).toBe(2);
});
