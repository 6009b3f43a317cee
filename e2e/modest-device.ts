/**
 * Runs in the page, and gives it one core and about 15 frames a second. Without a GPU, a flow that is drawn 60 times a
 * second, and stepped by threads that wait for each other, takes the processor from the test that drives it.
 */
export function modestDevice() {
  Object.defineProperty(Navigator.prototype, 'hardwareConcurrency', { value: 1, configurable: true });
  const nextFrame = requestAnimationFrame;
  const waiting = new Map();
  let [count, isDue] = [0, false];
  const serve = (time) => {
    isDue = false;
    for (const [id, callback] of [...waiting]) {
      try {
        if (waiting.delete(id)) callback(time);
      } catch (error) {
        reportError(error);
      }
    }
  };
  window.cancelAnimationFrame = (id) => waiting.delete(id);
  window.requestAnimationFrame = (callback) => {
    if (!isDue) setTimeout(() => nextFrame(serve), 55);
    isDue = true;
    waiting.set(++count, callback);
    return count;
  };
}
