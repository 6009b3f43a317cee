import type { Node } from '../graph.ts';

export const LANES = 4;
export const LANE_INDICES = [0, 1, 2, 3] as const;

/**
 * How a value changes from lane to lane when four invocations along x run together: by a fixed step, so that
 * lane 0 stands for all, or freely, which takes a vector. A step of 0 is a value that all lanes share.
 */
export type LaneStep = number | 'varying';

/** `nodes` are in order of evaluation. */
export function laneSteps(nodes: readonly Node[]): Map<Node, LaneStep> {
  const steps = new Map<Node, LaneStep>();
  for (const node of nodes) {
    const args = node.args.map((arg) => steps.get(arg)!);
    steps.set(node, stepOf(node, args));
  }
  return steps;
}

function stepOf(node: Node, args: readonly LaneStep[]): LaneStep {
  if (node.op === 'invocation') return node.axis === 0 ? 1 : 0;
  if (args.every((step) => step === 0)) return 0;
  const [a, b] = args;
  if (node.type !== 'u32' || typeof a !== 'number' || typeof b !== 'number') return 'varying';
  const factor = node.args[1]!;
  if (node.op === 'add') return a + b;
  if (node.op === 'sub') return a - b;
  if (node.op === 'mul' && factor.op === 'constant') return a * factor.value;
  // Four consecutive numbers from a multiple of four differ in their last two bits alone.
  if (a === 1 && factor.op === 'constant' && isMultipleOfLanes(node.args[0]!)) {
    if (node.op === 'shiftRight' && 2 ** factor.value >= LANES) return 0;
    if (node.op === 'and' && factor.value % LANES === LANES - 1) return 1;
  }
  return 'varying';
}

/** In lane 0. */
function isMultipleOfLanes(node: Node): boolean {
  if (node.op === 'invocation') return node.axis === 0;
  if (node.op === 'constant') return node.value % LANES === 0;
  if (node.op === 'add') return node.args.every(isMultipleOfLanes);
  return (node.op === 'mul' || node.op === 'and') && node.args.some(isMultipleOfLanes);
}
