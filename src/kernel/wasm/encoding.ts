// The few parts of the WebAssembly binary format (core specification 2.0, chapter 5) that kernels need.

/** Bytes, nested as they were put together. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const F32 = 0x7d;
export const V128 = 0x7b;
export type LocalType = typeof I32 | typeof F32 | typeof V128;

const NO_RESULT = 0x40;
const END = 0x0b;
export const DROP = 0x1a;
export const SELECT = 0x1b;
export const RETURN = 0x0f;

function unsigned(value: number): Code {
  return value < 0x80 ? value : [0x80 | (value & 0x7f), unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [0x80 | (value & 0x7f), signed(value >> 7)];
}

export const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number): Code => [0x21, unsigned(local)];
export const call = (index: number): Code => [0x10, unsigned(index)];
export const loop = (...body: Code[]): Code => [0x03, NO_RESULT, body, END];
export const branchIf = (depth: number): Code => [0x0d, depth];
export const ifThen = (then: Code, otherwise?: Code): Code => [
  0x04,
  NO_RESULT,
  then,
  otherwise ? [0x05, otherwise] : [],
  END,
];

/** Accesses promise no alignment. */
const memory =
  (opcode: Code) =>
  (offset: number): Code => [opcode, 0, unsigned(offset)];
const laneAccess =
  (opcode: number) =>
  (offset: number, lane: number): Code => [memory(simd(opcode))(offset), lane];

export const i32 = {
  constant: (value: number): Code => [0x41, signed(value | 0)],
  load: memory(0x28),
  load16: memory(0x2f),
  store: memory(0x36),
  store16: memory(0x3b),
  atomicAdd: (offset: number): Code => [0xfe, 0x1e, 2, unsigned(offset)],
  less: 0x49,
  greater: 0x4b,
  add: 0x6a,
  div: 0x6e,
  rem: 0x70,
  shiftLeft: 0x74,
} as const;

export const f32 = {
  constant: (value: number): Code => [0x43, ...new Uint8Array(Float32Array.of(value).buffer)],
  load: memory(0x2a),
  store: memory(0x38),
} as const;

export const v128 = {
  constant: (lanes: readonly number[]): Code => [
    simd(0x0c),
    ...new Uint8Array(Int32Array.from(lanes).buffer),
  ],
  load: memory(simd(0x00)),
  load16x4: memory(simd(0x04)),
  store: memory(simd(0x0b)),
  load16Lane: laneAccess(0x55),
  load32Lane: laneAccess(0x56),
  store16Lane: laneAccess(0x59),
  store32Lane: laneAccess(0x5a),
  store64Lane: laneAccess(0x5b),
  narrow: simd(0x86),
  splatInt: simd(0x11),
  splatReal: simd(0x13),
  extractInt: (lane: number): Code => [simd(0x1b), lane],
  lessInt: simd(0x3a),
  and: simd(0x4e),
  bitSelect: simd(0x52),
  anyTrue: simd(0x53),
  allTrue: simd(0xa3),
  shiftLeftInt: simd(0xab),
  addInt: simd(0xae),
} as const;

export interface FunctionDefinition {
  /** Every parameter is an i32, and so is the result. */
  readonly parameterCount: number;
  readonly hasResult: boolean;
  readonly locals: readonly LocalType[];
  readonly code: Code;
}

const MAX_PAGES = 65536;

/** A module that imports `env.memory` and exports its first function as `run`. */
export function encodeModule(
  functions: readonly FunctionDefinition[],
  sharedMemory: boolean,
): Uint8Array<ArrayBuffer> {
  const types = functions.map(({ parameterCount, hasResult }) => [
    0x60,
    vector(Array<Code>(parameterCount).fill(I32)),
    vector(hasResult ? [I32] : []),
  ]);
  const limits = sharedMemory ? [0x03, 1, unsigned(MAX_PAGES)] : [0x00, 1];
  const bodies = functions.map(({ locals, code }) =>
    sized([vector(locals.map((type) => [1, type])), code, END]),
  );
  return Uint8Array.from(
    bytesOf([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      [1, sized(vector(types))],
      [2, sized(vector([[name('env'), name('memory'), 0x02, limits]]))],
      [3, sized(vector(functions.map((_, index) => index)))],
      [7, sized(vector([[name('run'), 0x00, 0]]))],
      [10, sized(vector(bodies))],
    ]),
  );
}

function bytesOf(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) bytesOf(part, bytes);
  return bytes;
}

function vector(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function sized(code: Code): Code {
  return vector(bytesOf(code));
}

function name(text: string): Code {
  return vector([...new TextEncoder().encode(text)]);
}
