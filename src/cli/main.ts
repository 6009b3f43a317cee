#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { DivergenceError } from '../api.ts';
import { asOutOfMemory, BackendError } from '../backend/backend.ts';
import { InputError } from '../scenario/errors.ts';
import { benchCommand } from './bench.ts';
import { inspectCommand } from './inspect.ts';
import { meshCommand } from './mesh.ts';
import { runCommand } from './run.ts';
import { scenesCommand } from './scenes.ts';
import { serveCommand } from './serve.ts';
import { sweepCommand } from './sweep.ts';
import { EXIT, warn } from './terminal.ts';
import { validateCommand } from './validate.ts';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};
const program = new Command('eddylab')
  .description('A lattice Boltzmann playground.')
  .version(version)
  .exitOverride();
for (const command of [
  serveCommand(),
  runCommand(),
  sweepCommand(),
  meshCommand(),
  inspectCommand(),
  validateCommand(),
  benchCommand(),
  scenesCommand(),
]) {
  program.addCommand(command.exitOverride());
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// Serving is the default, but a misspelt command is still reported as one.
const words = process.argv.slice(2);
const serves = words.length === 0 || words[0]!.startsWith('--port');

try {
  await program.parseAsync(serves ? ['serve', ...words] : words, { from: 'user' });
} catch (thrown) {
  const error = asOutOfMemory(thrown) ?? thrown;
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  } else if (
    error instanceof InputError ||
    error instanceof BackendError ||
    error instanceof DivergenceError
  ) {
    warn(error.message);
    process.exitCode = error instanceof DivergenceError ? EXIT.diverged : EXIT.badInput;
  } else {
    throw error;
  }
}
