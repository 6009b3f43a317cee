import type { Node } from './graph.ts';
import type { Binding, Domain, Program } from './program.ts';
import { indent, INFIX_SYMBOLS, printBody, type Dialect } from './text.ts';

export interface WgslOptions {
  /** Map invocations to cells back to front. A race-free kernel gives the same result, even on a serial adapter. */
  readonly reverseOrder?: boolean;
}

const GRID_WORKGROUP = 128;
const LIST_WORKGROUP = 64;
/** Long lists are folded into rows of this many workgroups, to stay under the limit on one axis. */
const LIST_ROW = 32768;
const AXES = ['x', 'y', 'z'] as const;

/**
 * The uniform at binding 0 holds the list's length and then the program's parameters, a word each.
 * The program's bindings follow from 1.
 */
export function printWgsl(program: Program, options: WgslOptions = {}): string {
  return [
    `// ${program.name}`,
    'struct Parameters {',
    ...indent(['count: u32,', ...program.parameters.map(({ name, type }) => `${name}: ${type},`)]),
    '}',
    '@group(0) @binding(0) var<uniform> parameters: Parameters;',
    ...program.bindings.map((binding, index) => `@group(0) @binding(${index + 1}) ${declare(binding)};`),
    '',
    `@compute @workgroup_size(${workgroupSize(program.domain).join(', ')})`,
    'fn main(@builtin(global_invocation_id) id: vec3u) {',
    ...indent([...prologue(program.domain, options), ...printBody(program, WGSL)]),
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
  const [width, height] = workgroupSize(domain);
  const [nx = 1, ny = 1, nz = 1] = domain.size;
  return [Math.ceil(nx / width), Math.ceil(ny / height), nz];
}

/** Wide rows coalesce best, so take the widest one that leaves few invocations idle. */
function workgroupSize(domain: Domain): [number, number] {
  if (domain.kind === 'list') return [LIST_WORKGROUP, 1];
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
  return [
    ...domain.size.map(
      (n, axis) => `let ${AXES[axis]} = ${reverseOrder ? `${n - 1}u - ` : ''}id.${AXES[axis]};`,
    ),
    `if (${domain.size.map((n, axis) => `(${AXES[axis]} >= ${n}u)`).join(' | ')}) { return; }`,
  ];
}

function declare({ name, type, length, access }: Binding): string {
  if (type === 'image') return `var ${name}: texture_storage_2d<rgba16float, write>`;
  const element = access === 'atomic' ? 'atomic<u32>' : type === 'f32' ? 'f32' : 'u32';
  const size = length === undefined ? '' : `, ${type === 'u16' ? Math.ceil(length / 2) : length}`;
  return `var<storage, ${access === 'read' ? 'read' : 'read_write'}> ${name}: array<${element}${size}>`;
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

const WGSL: Dialect = {
  reserved: [...AXES, 'id', 'parameters', 'main'],

  isInfix: (node) => node.op in INFIX_SYMBOLS || node.op === 'neg',

  expression(node, operand) {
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
      case 'load':
        return node.buffer.type === 'u16'
          ? `((${node.buffer.name}[${arg(0, true)} >> 1u] >> ((${arg(0, true)} & 1u) * 16u)) & 0xffffu)`
          : `${node.buffer.name}[${arg(0)}]`;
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
      default:
        return `${node.op}(${node.args.map((_, position) => arg(position)).join(', ')})`;
    }
  },

  effect(statement, text) {
    if (statement.kind === 'texel') {
      const list = (nodes: readonly Node[]): string => nodes.map((node) => text(node)).join(', ');
      return `textureStore(${statement.image.name}, vec2u(${list(statement.at)}), vec4f(${list(statement.rgba)}));`;
    }
    const element = `${statement.buffer.name}[${text(statement.index)}]`;
    return statement.kind === 'store'
      ? `${element} = ${text(statement.value)};`
      : `atomicAdd(&${element}, ${text(statement.value)});`;
  },
};
