import { once } from 'node:events';
import { createServer } from 'node:http';

const PATH = '/school/lab';

/** Serves a site under a sub-path, and nothing outside it. */
export async function serveUnderPath(handle) {
  const server = createServer((request, response) => {
    if (!request.url.startsWith(`${PATH}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(PATH.length);
    handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${server.address().port}${PATH}/`,
    stop: () => server.close().closeAllConnections(),
  };
}
