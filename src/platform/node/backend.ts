import type { Backend } from '../../backend/backend.ts';
import { createCpuBackend } from './cpu.ts';
import { createWebGpuBackend } from './webgpu.ts';

export function createBackend(id: 'cpu' | 'webgpu', threads?: number): Promise<Backend> {
  return id === 'webgpu' ? createWebGpuBackend() : createCpuBackend(threads);
}
