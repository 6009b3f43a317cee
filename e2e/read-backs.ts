import { expect } from '@playwright/test';

/** The D2Q9 populations of a `small` tunnel, in which one scalar field is 28,800 bytes. */
const POPULATION_BYTES = 9 * 4 * 120 * 60;
/** A running flow is copied to the host at most this often, to outlive a lost device. */
const COPY_MILLISECONDS = 10_000;

/** Call before the page opens. Gives the check that, those copies apart, only a few numbers have left the device. */
export async function watchReadBacks(page) {
  await page.addInitScript(() => {
    window.largeReads = [];
    const { mapAsync } = window.GPUBuffer?.prototype ?? {};
    if (!mapAsync) return;
    GPUBuffer.prototype.mapAsync = function (...args) {
      if (this.size >= 4000) window.largeReads.push(this.size);
      return mapAsync.apply(this, args);
    };
  });
  return async (flows = 1) => {
    const [sizes, elapsed] = await page.evaluate(() => [window.largeReads, performance.now()]);
    expect(sizes.filter((size) => size !== POPULATION_BYTES)).toEqual([]);
    expect(sizes.length).toBeLessThanOrEqual(flows * Math.ceil(elapsed / COPY_MILLISECONDS));
  };
}
