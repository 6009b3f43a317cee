import { ReferenceBackend } from '../../src/backend/reference/reference-backend.ts';
import { createCpuBackend } from '../../src/platform/node/cpu.ts';
import { createWebGpuBackend } from '../../src/platform/node/webgpu.ts';

// With no adapter these reject, and the tests fail: they are never skipped.
const FACTORIES = {
  f64: async () => new ReferenceBackend(),
  cpu: () => createCpuBackend(1),
  threads: () => createCpuBackend(3),
  webgpu: () => createWebGpuBackend({ defaultLimits: true }),
  reversed: () => createWebGpuBackend({ defaultLimits: true, reverseOrder: true }),
};

export const PRODUCT_BACKENDS = ['cpu', 'webgpu'] as const;

const open = new Map();

/** One of each kind for a test file. */
export function backend(kind: keyof typeof FACTORIES) {
  if (!open.has(kind)) open.set(kind, FACTORIES[kind]());
  return open.get(kind);
}

export async function closeBackends() {
  const all = [...open.values()];
  open.clear();
  for (const pending of all) (await pending).dispose();
}
