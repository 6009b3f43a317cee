import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BackendError } from '../../backend/backend.ts';
import { findAdapter } from '../../backend/webgpu/device.ts';
import { WebGpuBackend, type WebGpuOptions } from '../../backend/webgpu/webgpu-backend.ts';
import { findSwiftShader, SWIFTSHADER_MANIFEST } from './chromium.ts';

/** Dawn shuts down when its entry object is collected, so each one is kept. */
const instances: GPU[] = [];

export async function createWebGpuBackend(options: WebGpuOptions = {}): Promise<WebGpuBackend> {
  const dawn = await import('webgpu').catch((cause: unknown) => {
    throw new BackendError(
      'WebGPU in Node needs the optional "webgpu" package. Run "npm install webgpu", or use the CPU backend.',
      { cause },
    );
  });
  const search = (): ReturnType<typeof findAdapter> =>
    findAdapter(instances[instances.push(dawn.create([])) - 1]);
  // A search that is bound to fail would only print Dawn's warnings.
  let choice = mayHaveDriver() ? await search() : undefined;
  const swiftShader = choice ? undefined : findSwiftShader();
  if (swiftShader) borrowVulkan(swiftShader);
  choice ??= await search();
  if (!choice)
    throw new BackendError('No WebGPU adapter was found, nor a Chromium to lend its software adapter.');
  return WebGpuBackend.create(choice, options);
}

function mayHaveDriver(): boolean {
  return (
    process.platform !== 'linux' ||
    ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some((path) => existsSync(path))
  );
}

const RTLD_LAZY = 0x1;
const RTLD_NODELETE = 0x1000;

/** Points Vulkan at Chromium's driver. Machines with no GPU often lack the Vulkan loader too, so that is borrowed as well. */
function borrowVulkan(folder: string): void {
  process.env.VK_ICD_FILENAMES = join(folder, SWIFTSHADER_MANIFEST);
  if (process.platform !== 'linux') return;
  // Mesa's layer for choosing among GPUs has none to choose from, and complains where there is no desktop.
  process.env.NODEVICE_SELECT ??= '1';
  try {
    process.dlopen({ exports: {} }, join(folder, 'libvulkan.so.1'), RTLD_LAZY | RTLD_NODELETE);
  } catch {
    // Node objects that the library is no add-on, but it stays loaded, and Dawn then finds it by name.
  }
}
