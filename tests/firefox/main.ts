// What scripts/check-firefox.ts calls in each browser.
import { strFromU8 } from 'fflate';
import { chooseBackend } from '../../src/platform/browser/backend.ts';
import { runTrial } from './tour.ts';
import type { Trial } from './trials.ts';

async function runInBrowser(trial: Trial): Promise<string> {
  const { backend, complaint } = await chooseBackend('webgpu');
  if (complaint) throw new Error(complaint);
  const shaders: { name: string; hasHalves: boolean; compiled: Promise<GPUCompilationInfo> }[] = [];
  const create = backend.device.createShaderModule.bind(backend.device);
  backend.device.createShaderModule = ({ label, code }) => {
    const module = create({ label, code });
    shaders.push({
      name: label,
      hasHalves: code.includes('enable f16'),
      compiled: module.getCompilationInfo(),
    });
    return module;
  };
  try {
    const state = await runTrial(backend, trial);
    // The browsers' protocols are slow with long arrays, and JSON has no NaN.
    const packed = Object.entries(state).map(([part, values]) => [
      part,
      btoa(strFromU8(new Uint8Array(Float32Array.from(values).buffer), true)),
    ]);
    const withHalves = shaders.filter(({ hasHalves }) => hasHalves).length;
    return JSON.stringify({ info: backend.info, shaders: shaders.length, withHalves, packed });
  } catch (error) {
    // A pipeline's error says only that its shader is invalid.
    for (const { name, compiled } of shaders) {
      const fault = (await compiled).messages.find(({ type }) => type === 'error');
      if (fault) throw new Error(`"${name}", line ${fault.lineNum}: ${fault.message}`, { cause: error });
    }
    throw error;
  } finally {
    backend.dispose();
  }
}

Object.assign(globalThis, { runInBrowser });
