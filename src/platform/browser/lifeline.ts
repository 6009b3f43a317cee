// A worker that the browser ends fires no event. But its locks are released, so the page waits for one that it holds.

/** A worker that has said nothing for this long has not started. */
const START_MILLISECONDS = 60_000;

/** To be called by the worker as it starts. Without HTTPS there are no locks, and only its errors are heard. */
export function holdLifeline(): void {
  const lifeline = `eddylab worker ${Math.random()}`;
  const hold = (): Promise<never> => {
    postMessage({ lifeline });
    return new Promise(() => undefined);
  };
  (async () => navigator.locks.request(lifeline, hold))().catch(() => postMessage({}));
}

/** Tells once of the worker's death. Gives a function that ends the worker and tells nobody. */
export function watchWorker(worker: Worker, onDeath: (error: Error) => void): () => void {
  let isOver = false;
  const end = (): void => {
    isOver = true;
    clearTimeout(timer);
    worker.terminate();
  };
  const die = (reason: string): void => {
    if (!isOver) onDeath(new Error(reason));
    end();
  };
  const timer = setTimeout(() => die('Its worker did not start.'), START_MILLISECONDS);
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    die(event.message || 'Its worker could not be loaded.');
  });
  worker.addEventListener('messageerror', () => die('An answer of its worker was lost.'));
  worker.addEventListener('message', ({ data }: MessageEvent<{ lifeline?: string }>) => {
    clearTimeout(timer);
    if (data.lifeline) void navigator.locks.request(data.lifeline, () => die('Its worker was ended.'));
  });
  return end;
}
