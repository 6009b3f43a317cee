// Tracing the kernels of all levels takes longer than the rest of a start, so they outlast a reset and a roll-back.
import type { Backend } from '../../backend/backend.ts';
import { gridKey, memoryKey, type Plan } from '../plan.ts';
import type { KernelCache } from '../population-store.ts';

const MOST_KEPT = 16;
const kept = new WeakMap<Backend, Map<string, KernelCache>>();

/** Shared by the stores of one level between which an edit could move. The base grid is no pool. */
export function keptKernels(
  backend: Backend,
  plan: Plan,
  pool?: { level: number; capacity: number },
): KernelCache {
  const caches = kept.get(backend) ?? new Map<string, KernelCache>();
  const key = [gridKey(plan), memoryKey(plan), plan.model.incompressible, pool?.level, pool?.capacity].join();
  const cache: KernelCache = caches.get(key) ?? new Map();
  caches.delete(key);
  kept.set(backend, caches.set(key, cache));
  if (caches.size > MOST_KEPT) caches.delete(caches.keys().next().value!);
  return cache;
}
