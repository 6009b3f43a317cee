// Init scripts that let a test break the browser under the page. The page itself has no switch for any of this.

/** `gpuRig.devices` are all that were made. A buffer larger than `gpuRig.largest` fails as it does with no memory. */
export function rigGpu() {
  const rig = (window.gpuRig = { devices: [], largest: Infinity, hasAdapter: true });
  const wrap = (type, name, change) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...args) {
      return change.call(this, original.bind(this), ...args);
    };
  };
  wrap(GPU, 'requestAdapter', async (request, options) => (rig.hasAdapter ? request(options) : null));
  wrap(GPUAdapter, 'requestDevice', async (request, options) => {
    const device = await request(options);
    rig.devices.push(device);
    return device;
  });
  const scopes = [];
  wrap(GPUDevice, 'pushErrorScope', (push, filter) => (scopes.push({ filter }), push(filter)));
  wrap(GPUDevice, 'popErrorScope', async (pop) => {
    const { error } = scopes.pop();
    return (await pop()) ?? error ?? null;
  });
  wrap(GPUDevice, 'createBuffer', function (create, descriptor) {
    if (descriptor.size <= rig.largest) return create(descriptor);
    const error = new GPUOutOfMemoryError('No memory is left.');
    const scope = scopes.findLast(({ filter }) => filter === 'out-of-memory');
    if (scope) scope.error = error;
    else this.dispatchEvent(new GPUUncapturedErrorEvent('uncapturederror', { error }));
    // The buffer is really invalid, so whatever uses it raises the errors that it would.
    this.pushErrorScope('validation');
    const invalid = create({ ...descriptor, usage: 0 });
    void this.popErrorScope();
    return invalid;
  });
}

/** `killWorker` ends the latest worker of that name with no event, as a browser that is short of memory may. */
export function rigWorkers() {
  const workers = [];
  window.Worker = class extends Worker {
    constructor(url, options) {
      super(url, options);
      workers.push([String(url), this]);
    }
  };
  window.killWorker = (name) => workers.findLast(([url]) => url.includes(name))[1].terminate();
}

/** A browser under test never hides a tab. `setHidden` does what it would: no animation frames, while the clocks run on. */
export function rigVisibility() {
  const [request, cancel] = [requestAnimationFrame, cancelAnimationFrame];
  const held = new Map();
  let [isHidden, skipped] = [false, 0];
  Object.defineProperty(document, 'hidden', { get: () => isHidden });
  Object.defineProperty(document, 'visibilityState', { get: () => (isHidden ? 'hidden' : 'visible') });
  for (const clock of [Date, performance]) {
    const now = clock.now.bind(clock);
    clock.now = () => now() + skipped;
  }
  window.requestAnimationFrame = (callback) => {
    const id = request((time) => (isHidden ? held.set(id, callback) : callback(time)));
    return id;
  };
  window.cancelAnimationFrame = (id) => (held.delete(id), cancel(id));
  window.setHidden = (hidden, milliseconds = 0) => {
    [isHidden, skipped] = [hidden, skipped + milliseconds];
    document.dispatchEvent(new Event('visibilitychange'));
    if (hidden) return;
    for (const callback of held.values()) requestAnimationFrame(callback);
    held.clear();
  };
}

/** Runs `prelude` in a worker before its own script. */
export function rigWorkerScript(page, name, prelude, options) {
  return page.context().route(
    `**/${name}-*.js`,
    async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `(${prelude})();${await response.text()}` });
    },
    options,
  );
}

/** `census()` counts what is held on the devices, in the CPU backend's memory and in its worker. */
export function rigCensus() {
  const live = {};
  const track = (type, make, name, [owner, free], freed = (self) => self) => {
    const [create, destroy, all] = [type.prototype[make], owner.prototype[free], (live[name] = new Set())];
    const serials = new WeakMap();
    let serial = 0;
    type.prototype[make] = function (...args) {
      const made = create.apply(this, args);
      serials.set(made, ++serial);
      all.add(serial);
      return made;
    };
    owner.prototype[free] = function (...args) {
      all.delete(serials.get(freed(this, ...args)));
      return destroy.apply(this, args);
    };
  };
  if (location.search.includes('webgpu')) {
    track(GPUDevice, 'createBuffer', 'buffers', [GPUBuffer, 'destroy']);
    track(GPUDevice, 'createTexture', 'textures', [GPUTexture, 'destroy']);
    return void (window.census = () => ({ buffers: live.buffers.size, textures: live.textures.size }));
  }

  const gl = WebGL2RenderingContext;
  track(gl, 'createTexture', 'textures', [gl, 'deleteTexture'], (_, texture) => texture);
  // The allocator's list of ranges is private, but it is the first array that is given one.
  let ranges;
  const { splice } = Array.prototype;
  Array.prototype.splice = function (...args) {
    if (args[2]?.address && args[2].end) [ranges, Array.prototype.splice] = [this, splice];
    return splice.apply(this, args);
  };
  const calls = { load: 0, unload: 0 };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] in calls) calls[message.path[0]]++;
    return postMessage.call(this, message, ...rest);
  };
  window.census = () => ({
    buffers: ranges.length,
    textures: live.textures.size,
    kernels: calls.load - calls.unload,
    compiled: calls.load,
  });
}
