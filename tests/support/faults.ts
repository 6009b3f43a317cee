// These run in other threads and processes too, so each stands alone.

/** Gives helper threads kernels that never return, which is all that an engine can see of a death in the middle of one. */
export function hangHelpers(HelperWorker = Worker) {
  const sections = [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    // One function of no arguments, exported as "run", which is an endless loop.
    [1, 4, 1, 0x60, 0, 0],
    [3, 2, 1, 0],
    [7, 7, 1, 3, 0x72, 0x75, 0x6e, 0, 0],
    [10, 9, 1, 7, 0, 0x03, 0x40, 0x0c, 0, 0x0b, 0x0b],
  ];
  const module = new WebAssembly.Module(Uint8Array.from(sections.flat()));
  const { postMessage } = HelperWorker.prototype;
  HelperWorker.prototype.postMessage = function (message, ...rest) {
    return postMessage.call(this, message?.kind === 'load' ? { ...message, module } : message, ...rest);
  };
}

/** Past this many bytes, WebAssembly memory refuses to grow. Gives a function that lifts the limit. */
export function limitWasmMemory(bytes = 2 ** 23) {
  const { grow } = WebAssembly.Memory.prototype;
  // Asking for more than can be addressed brings the engine's own refusal.
  WebAssembly.Memory.prototype.grow = function (pages) {
    return grow.call(this, this.buffer.byteLength + 65536 * pages > bytes ? 65536 : pages);
  };
  return () => void (WebAssembly.Memory.prototype.grow = grow);
}
