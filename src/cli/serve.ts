import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { Command, Option } from 'commander';
import sirv from 'sirv';
import { CONTENT_POLICY } from '../platform/content-policy.ts';
import { ISOLATION_HEADERS } from '../platform/isolation.ts';
import { InputError } from '../scenario/errors.ts';
import { print, wholeNumber } from './terminal.ts';

const DEFAULT_PORT = 4173;
const HOST = '127.0.0.1';

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the playground on this machine and print its address (the default command)')
    .addOption(
      new Option('--port <number>', `the port (default: ${DEFAULT_PORT}, or a free one)`).argParser(
        wholeNumber(0, 65535),
      ),
    )
    .action(serve);
}

async function serve({ port }: { readonly port?: number }): Promise<void> {
  const site = new URL('../../dist/', import.meta.url);
  if (!existsSync(new URL('index.html', site)))
    throw new InputError('The page has not been built. Run "npm run build" first.');
  const files = sirv(fileURLToPath(site), { etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(ISOLATION_HEADERS)) response.setHeader(name, value);
    // The page has the policy in a tag, but a worker takes its own from its script's headers.
    response.setHeader('Content-Security-Policy', CONTENT_POLICY);
    // A page from the browser's cache could name scripts that a newer version no longer has.
    response.setHeader('Cache-Control', 'no-cache');
    files(request, response);
  });

  const listen = (at: number): Promise<unknown> => once(server.listen(at, HOST), 'listening');
  await listen(port ?? DEFAULT_PORT).catch((cause: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(0);
    const reason = cause.code === 'EADDRINUSE' ? 'it is already in use' : cause.message;
    throw new InputError(`Cannot serve on port ${port}: ${reason}. Choose another with --port.`, { cause });
  });
  print(`Eddylab is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
}
