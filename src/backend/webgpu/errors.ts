import { BackendError, OutOfMemoryError } from '../backend.ts';
import type { Outcome } from '../condition.ts';

/** By name, because Node has no global classes for WebGPU's errors. */
export function faultOf(error: GPUError): BackendError {
  return error.constructor.name === 'GPUOutOfMemoryError'
    ? new OutOfMemoryError(error)
    : new BackendError(`WebGPU reported an error: ${error.message}`);
}

/** Makes a call in an error scope. Gives its result, and what the device will say of it. */
export function caught<Result>(
  device: GPUDevice,
  filter: GPUErrorFilter,
  call: () => Result,
): [Result, Outcome] {
  const close = (): Outcome =>
    device.popErrorScope().then(
      (error) =>
        error ? (filter === 'out-of-memory' ? new OutOfMemoryError(error) : faultOf(error)) : undefined,
      // Only a device that is lost has nothing to say, and that is reported by itself.
      () => undefined,
    );
  device.pushErrorScope(filter);
  try {
    return [call(), close()];
  } catch (error) {
    void close();
    throw error;
  }
}
