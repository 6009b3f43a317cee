import { expect, test } from 'vitest';
import { Pacer } from '../../src/ui/runtime/pacer.ts';

const REFRESH = 1000 / 60;

/** The last of some frames on a made-up device. `delay` is that of its answers, and does not hold up the screen. */
function lastFrame(pacer, { step, picture, delay = 0 }, isOnlyWatched, frames = 80) {
  let frame;
  for (let count = 0; count < frames; count++) {
    const steps = pacer.take(Infinity, isOnlyWatched);
    const busy = picture + steps * step;
    pacer.noteFrame(Math.max(busy, REFRESH));
    pacer.noteWork(steps, busy + delay);
    frame = { milliseconds: busy, stepping: (steps * step) / Math.max(busy, REFRESH) };
  }
  return frame;
}

test('a quick device keeps its frame rate, and spends most of each frame on steps', () => {
  const { milliseconds, stepping } = lastFrame(new Pacer(), { step: 0.1, picture: 1, delay: 2 }, true);
  expect(milliseconds).toBeLessThan(REFRESH);
  expect(stepping).toBeGreaterThan(0.7);
});

test('late answers alone do not stretch the frames', () => {
  const device = { step: 0.1, picture: 1, delay: 50 };
  expect(lastFrame(new Pacer(), device, true)).toEqual(lastFrame(new Pacer(), device, false));
});

test('a device that draws slowly steps for longer while nobody touches it, and answers the next touch at once', () => {
  const [pacer, device] = [new Pacer(), { step: 30, picture: 150 }];
  const responsive = lastFrame(pacer, device, false).milliseconds;
  expect(responsive).toBeLessThan(400);
  const watched = lastFrame(pacer, device, true);
  expect(watched.stepping).toBeGreaterThan(0.75);
  expect(watched.milliseconds).toBeLessThan(1200);
  expect(lastFrame(pacer, device, false, 1).milliseconds).toBeLessThanOrEqual(responsive + device.step);
});

test('a stall at the start is not taken for the cost of a frame', () => {
  const [pacer, device] = [new Pacer(), { step: 1, picture: 2 }];
  lastFrame(pacer, { ...device, picture: 400 }, true, 2);
  expect(lastFrame(pacer, device, true).milliseconds).toBeLessThan(2 * REFRESH);
  expect(pacer.framesInFlight).toBe(2);
});
