import { JobBoard, type KernelEntry } from './job-board.ts';

export type HelperMessage =
  | {
      readonly kind: 'start';
      readonly memory: WebAssembly.Memory;
      readonly board: SharedArrayBuffer;
      readonly thread: number;
    }
  | { readonly kind: 'load'; readonly kernel: number; readonly module: WebAssembly.Module }
  | { readonly kind: 'unload'; readonly kernel: number }
  | { readonly kind: 'help'; readonly batch: number };

/** A thread that takes a share of the engine's dispatches. */
export interface HelperThread {
  postMessage(message: HelperMessage): void;
  terminate(): unknown;
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): KernelEntry {
  return new WebAssembly.Instance(module, { env: { memory } }).exports.run as KernelEntry;
}

/** The message handler of a helper thread. */
export function createHelper(): (message: HelperMessage) => void {
  const kernels = new Map<number, KernelEntry>();
  let memory: WebAssembly.Memory;
  let board: JobBoard;
  return (message) => {
    if (message.kind === 'start')
      [memory, board] = [message.memory, new JobBoard(kernels, message.board, message.thread)];
    else if (message.kind === 'load') kernels.set(message.kernel, instantiate(message.module, memory));
    else if (message.kind === 'unload') kernels.delete(message.kernel);
    else board.help(message.batch);
  };
}
