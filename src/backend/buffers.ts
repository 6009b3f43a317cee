// What the backends share about buffers and pass arguments.
import type { ElementType } from '../kernel/graph.ts';
import type { Program } from '../kernel/program.ts';
import { BackendError } from './backend.ts';
import type {
  Backend,
  BackendInfo,
  DeviceBuffer,
  DeviceImage,
  HostArray,
  Parameters,
  Pass,
} from './backend.ts';

export const ARRAY_TYPES = { f32: Float32Array, u32: Uint32Array, u16: Uint16Array } as const;

export function elementBytes(type: ElementType): number {
  return ARRAY_TYPES[type].BYTES_PER_ELEMENT;
}

/** Whole words, and never none. */
export function bufferBytes(type: ElementType, length: number, info: BackendInfo): number {
  const bytes = Math.max(4, 4 * Math.ceil((length * elementBytes(type)) / 4));
  if (bytes > info.maxBufferBytes) {
    const mebibytes = (count: number): string => `${Math.ceil(count / 2 ** 20)} MiB`;
    throw new BackendError(
      `The grid needs a buffer of ${mebibytes(bytes)}, but this device allows ${mebibytes(info.maxBufferBytes)}. Use fewer cells.`,
    );
  }
  return bytes;
}

export function asElements(type: ElementType, data: HostArray): HostArray {
  return data instanceof ARRAY_TYPES[type] ? data : new ARRAY_TYPES[type](data);
}

export function imageInWords(backend: Backend, width: number, height: number): DeviceImage {
  const words = backend.createBuffer('u32', 2 * width * height);
  return { width, height, words, destroy: () => words.destroy() };
}

/** What the pass binds to a name, with an image given as its words where it has them. */
export function boundTo(pass: Pass, name: string): DeviceBuffer | DeviceImage {
  const resource = pass.bindings[name];
  if (!resource) throw new Error(`Pass "${pass.kernel.program.name}" binds nothing to "${name}".`);
  return ('words' in resource ? resource.words : undefined) ?? resource;
}

const single = new Float32Array(1);
const singleBits = new Uint32Array(single.buffer);

/** The program's parameters in order, a word each. */
export function parameterWords(program: Program, parameters: Parameters): number[] {
  return program.parameters.map(({ name, type }) => {
    const value = parameters[name];
    if (value === undefined) throw new Error(`Kernel "${program.name}" needs the parameter "${name}".`);
    if (type === 'u32') return value;
    single[0] = value;
    return singleBits[0]!;
  });
}
