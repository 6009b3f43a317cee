import { BackendError, type Backend } from '../../backend/backend.ts';
import { findAdapter } from '../../backend/webgpu/device.ts';
import { WebGpuBackend } from '../../backend/webgpu/webgpu-backend.ts';
import { availableThreads, createCpuBackend } from './cpu.ts';

export interface BackendChoice {
  readonly backend: Backend;
  /** Why this one, in a sentence or two. */
  readonly reason: string;
  /** Set when the address asked for something that could not be had. */
  readonly complaint?: string;
}

/** `requested` is the value of `?backend=`, if any. */
export async function chooseBackend(requested: string | null): Promise<BackendChoice> {
  if (requested === 'cpu') return onCpu('The address asks for the CPU backend.');
  const choice = await chooseBest(requested === 'webgpu');
  if (requested === null || requested === choice.backend.info.id) return choice;
  const complaint =
    requested === 'webgpu'
      ? `The address asks for WebGPU, but the flow runs on the CPU. ${choice.reason}`
      : `The address asks for the backend "${requested.slice(0, 40)}", but there are only "webgpu" and "cpu".`;
  return { ...choice, complaint };
}

async function chooseBest(insistOnWebGpu: boolean): Promise<BackendChoice> {
  const gpu = navigator.gpu as GPU | undefined;
  if (!gpu)
    return onCpu(isSecureContext ? 'This browser has no WebGPU.' : 'Browsers offer WebGPU only over HTTPS.');
  const adapter = await findAdapter(gpu);
  if (!adapter) return onCpu('This browser offers no WebGPU adapter.');
  if (adapter.software && !insistOnWebGpu)
    return onCpu('The only WebGPU adapter here is emulated in software, and the CPU backend is faster.');
  try {
    const reason = insistOnWebGpu
      ? 'The address asks for WebGPU.'
      : 'This device has a GPU that the browser can use.';
    return { backend: await WebGpuBackend.create(adapter), reason };
  } catch (error) {
    if (!(error instanceof BackendError)) throw error;
    return onCpu(error.message);
  }
}

export function onCpu(reason: string, threads = availableThreads()): BackendChoice {
  const limit = crossOriginIsolated
    ? ''
    : ' It has one thread, because this page is not cross-origin isolated.';
  return { backend: createCpuBackend(threads), reason: reason + limit };
}
