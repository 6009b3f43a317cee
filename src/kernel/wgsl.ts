import type { BufferRef, Node } from './graph.ts';
import { isCounted, type Binding, type Domain, type Program } from './program.ts';
import { withStoresLast } from './schedule.ts';
import { indent, INFIX_SYMBOLS, printBody, type Dialect } from './text.ts';
import {
  OPERATIONS,
  partCountOf,
  partFunction,
  partName,
  type Operation,
  type Splits,
} from './wgsl-parts.ts';

export interface WgslOptions {
  /** Map invocations to cells back to front. A race-free kernel gives the same result, even on a serial adapter. */
  readonly reverseOrder?: boolean;
}

/** The text of an operation on one element of a binding. */
type Access = (binding: Binding, operation: Operation, index: string, value?: string) => string;

const GRID_WORKGROUP = 128;
const LIST_WORKGROUP = 64;
/** Long lists are folded into rows of this many workgroups, to stay under the limit on one axis. */
const LIST_ROW = 32768;
const AXES = ['x', 'y', 'z', 'member'] as const;

/**
 * The uniform at binding 0 holds the list's length and then the program's parameters, a word each.
 * The program's bindings follow from 1, each with all its parts.
 */
export function printWgsl(program: Program, options: WgslOptions = {}, splits?: Splits): string {
  const functions = new Map<string, string[]>();
  const access: Access = (binding, operation, index, value = '') => {
    if (!splits || partCountOf(binding, splits) === 1)
      return OPERATIONS[operation](`${binding.name}[${index}]`, value);
    const name = `${binding.name}_${operation}`;
    if (!functions.has(name))
      functions.set(name, partFunction(binding, splits, operation, elementOf(binding)));
    return `${name}(${value ? `${index}, ${value}` : index})`;
  };
  const body = printBody({ ...program, body: withStoresLast(program.body) }, dialectFor(program, access));
  return [
    `// ${program.name}`,
    ...(program.bindings.some(({ type }) => type === 'f16') ? ['enable f16;'] : []),
    'struct Parameters {',
    ...indent(['count: u32,', ...program.parameters.map(({ name, type }) => `${name}: ${type},`)]),
    '}',
    '@group(0) @binding(0) var<uniform> parameters: Parameters;',
    ...program.bindings
      .flatMap((binding) => declare(binding, partCountOf(binding, splits)))
      .map((declaration, index) => `@group(0) @binding(${index + 1}) ${declaration};`),
    ...program.shared.map(({ name, type, length }) => `var<workgroup> ${name}: array<${type}, ${length}>;`),
    ...[...functions.values()].flat(),
    '',
    `@compute @workgroup_size(${workgroupSize(program.domain).join(', ')})`,
    program.domain.kind === 'workgroups'
      ? 'fn main(@builtin(workgroup_id) id: vec3u, @builtin(local_invocation_index) member: u32) {'
      : 'fn main(@builtin(global_invocation_id) id: vec3u) {',
    ...indent([...prologue(program.domain, options), ...body]),
    '}',
    '',
  ].join('\n');
}

/** How many workgroups cover the domain, along each axis. */
export function workgroupCount(domain: Domain, listLength: number): [number, number, number] {
  if (domain.kind === 'list') {
    const groups = Math.ceil(listLength / LIST_WORKGROUP);
    return [Math.min(groups, LIST_ROW), Math.ceil(groups / LIST_ROW), 1];
  }
  const [width, height] = domain.kind === 'grid' ? workgroupSize(domain) : [1, 1];
  const [nx = 1, ny = 1, nz = 1] = isCounted(domain) ? [...domain.size, listLength] : domain.size;
  return [Math.ceil(nx / width), Math.ceil(ny / height), nz];
}

/** Wide rows coalesce best, so take the widest one that leaves few invocations idle. */
function workgroupSize(domain: Domain): [number, number] {
  if (domain.kind === 'list') return [LIST_WORKGROUP, 1];
  if (domain.kind === 'workgroups') return [domain.invocations, 1];
  const nx = domain.size[0]!;
  const width = [128, 64, 32].find((candidate) => Math.ceil(nx / candidate) * candidate <= 1.07 * nx) ?? 16;
  return [width, GRID_WORKGROUP / width];
}

function prologue(domain: Domain, { reverseOrder }: WgslOptions): string[] {
  if (domain.kind === 'list') {
    const entry = `id.x + id.y * ${LIST_ROW * LIST_WORKGROUP}u`;
    return [
      `let x = ${reverseOrder ? `parameters.count - 1u - (${entry})` : entry};`,
      'if (x >= parameters.count) { return; }',
    ];
  }
  const ends = [...domain.size.map((n) => `${n}u`), ...(isCounted(domain) ? ['parameters.count'] : [])];
  return [
    ...ends.map(
      (end, axis) => `let ${AXES[axis]} = ${reverseOrder ? `${end} - 1u - ` : ''}id.${AXES[axis]};`,
    ),
    ...(domain.kind === 'grid'
      ? [`if (${ends.map((end, axis) => `(${AXES[axis]} >= ${end})`).join(' | ')}) { return; }`]
      : []),
  ];
}

/** Two invocations may write the two halves of a word, so every access to such a buffer is atomic. */
function isAtomic({ type, access }: Binding): boolean {
  return access === 'atomic' || (type === 'u16' && access === 'write');
}

function elementOf({ type }: Binding): string {
  return type === 'u16' ? 'u32' : type;
}

function declare(binding: Binding, parts: number): string[] {
  const { name, type, length, access } = binding;
  if (type === 'image') return [`var ${name}: texture_storage_2d<rgba16float, write>`];
  const element = isAtomic(binding) ? 'atomic<u32>' : elementOf(binding);
  const space = `var<storage, ${access === 'read' ? 'read' : 'read_write'}>`;
  if (parts > 1)
    return Array.from({ length: parts }, (_, part) => `${space} ${partName(name, part)}: array<${element}>`);
  const size = length === undefined ? '' : `, ${type === 'u16' ? Math.ceil(length / 2) : length}`;
  return [`${space} ${name}: array<${element}${size}>`];
}

function literal(node: Node & { op: 'constant' }): string {
  if (node.type === 'u32') return `${node.value}u`;
  // Nine digits identify an f32.
  const digits = String(Number(node.value.toPrecision(9)));
  const real = /[.e]/.test(digits) ? digits : `${digits}.0`;
  return node.value < 0 ? `(${real})` : real;
}

/** Sums of products, and sums that continue to the left, read better without brackets. */
function bindsTighter(parent: Node, position: number): boolean {
  const { op } = parent.args[position]!;
  const isSum = parent.op === 'add' || parent.op === 'sub';
  return isSum && (op === 'mul' || (position === 0 && (op === 'add' || op === 'sub')));
}

function dialectFor({ bindings }: Program, access: Access): Dialect {
  // Workgroup memory is not among the bindings, and is reached in the same way as a plain one.
  const bindingOf = (buffer: BufferRef): Binding =>
    bindings.find(({ name }) => name === buffer.name) ?? { ...buffer, access: 'write' };
  const shiftOf = (index: string): string => `((${index} & 1u) * 16u)`;
  const halfWord = (binding: Binding, index: string): string => {
    const word = access(binding, isAtomic(binding) ? 'atomicLoad' : 'load', `${index} >> 1u`);
    return `((${word} >> ${shiftOf(index)}) & 0xffffu)`;
  };
  return {
    reserved: [...AXES, 'id', 'parameters', 'main'],
    isInfix: (node) => node.op in INFIX_SYMBOLS || node.op === 'neg',
    loopHead: (counter, count) => `for (var ${counter} = 0u; ${counter} < ${count}; ${counter}++)`,

    expression(node, operand) {
      if (node.op !== 'load') return pureExpression(node, operand);
      const [binding, index] = [bindingOf(node.buffer), node.args[0]!];
      if (binding.type === 'u16') return halfWord(binding, operand(index, true));
      if (node.increments) return access(binding, 'increment', operand(index));
      const element = access(binding, 'load', operand(index));
      return binding.type === 'f16' ? `f32(${element})` : element;
    },

    effect(statement, text) {
      if (statement.kind === 'barrier')
        return `workgroupBarrier();${statement.ordersStorage ? ' storageBarrier();' : ''}`;
      if (statement.kind === 'texel') {
        const list = (nodes: readonly Node[]): string => nodes.map((node) => text(node)).join(', ');
        return `textureStore(${statement.image.name}, vec2u(${list(statement.at)}), vec4f(${list(statement.rgba)}));`;
      }
      const { kind, buffer, index, value, previous } = statement;
      const binding = bindingOf(buffer);
      if (binding.type === 'u16') {
        const at = text(index, true);
        const change = `(${previous ? text(previous, true) : halfWord(binding, at)} ^ ${text(value, true)})`;
        return `${access(binding, 'atomicXor', `${at} >> 1u`, `${change} << ${shiftOf(at)}`)};`;
      }
      return `${access(binding, kind, text(index), binding.type === 'f16' ? `f16(${text(value)})` : text(value))};`;
    },
  };
}

function pureExpression(node: Node, operand: (arg: Node, grouped?: boolean) => string): string {
  const arg = (position: number, grouped = false): string => operand(node.args[position]!, grouped);
  const symbol = INFIX_SYMBOLS[node.op];
  if (symbol) return `${arg(0, !bindsTighter(node, 0))} ${symbol} ${arg(1, !bindsTighter(node, 1))}`;
  switch (node.op) {
    case 'constant':
      return literal(node);
    case 'parameter':
      return `parameters.${node.name}`;
    case 'invocation':
      return AXES[node.axis]!;
    case 'neg':
      return `-${arg(0, true)}`;
    case 'not':
      return `!${arg(0, true)}`;
    case 'select':
      return `select(${arg(2)}, ${arg(1)}, ${arg(0, true)})`;
    case 'toReal':
      return `f32(bitcast<i32>(${arg(0)}))`;
    case 'round':
      return `bitcast<u32>(i32(round(${arg(0)})))`;
    case 'bits':
      return `bitcast<u32>(${arg(0)})`;
    case 'fromBits':
      return `bitcast<f32>(${arg(0)})`;
    case 'lowHalf':
      return `unpack2x16float(${arg(0)}).x`;
    case 'highHalf':
      return `unpack2x16float(${arg(0)}).y`;
    default:
      return `${node.op}(${node.args.map((_, position) => arg(position)).join(', ')})`;
  }
}
