import type { Graph, Node } from './graph.ts';
import { flatten, operandsOf, type Statement } from './program.ts';

/** The chain of blocks from the kernel's body down to one block. */
type Scope = readonly (readonly Statement[])[];

/**
 * Drops what no effect reaches and places each pure node in the innermost block that holds all its uses.
 * Loads stay where they were written, which keeps their order against stores.
 */
export function schedule(graph: Graph, body: readonly Statement[]): Statement[] {
  const homes = findHomes(graph, body);
  const placed = new Set<Node>();

  function place(block: readonly Statement[]): Statement[] {
    return block.flatMap((statement): Statement[] => {
      if (statement.kind === 'let' && !homes.has(statement.node)) return [];
      const needed = unplacedInputs(statement).filter(
        (node) => node.op !== 'load' && node.op !== 'counter' && homes.get(node)?.at(-1) === block,
      );
      for (const node of needed) placed.add(node);
      if (statement.kind === 'let') placed.add(statement.node);
      const lets = needed.map((node): Statement => ({ kind: 'let', node }));
      return [...lets, 'body' in statement ? { ...statement, body: place(statement.body) } : statement];
    });
  }

  function unplacedInputs(statement: Statement): Node[] {
    const found = new Set<Node>();
    const visit = (node: Node): void => {
      if (placed.has(node) || found.has(node) || !homes.has(node)) return;
      found.add(node);
      node.args.forEach(visit);
    };
    for (const part of flatten([statement])) operandsOf(part).forEach(visit);
    return [...found].sort((a, b) => a.id - b.id);
  }

  return place(body);
}

/**
 * Lets stores wait for the arithmetic that follows them. Where a compiler takes each store for a branch, values would
 * otherwise be spilled round every one. Stores keep their order, and pass no load.
 */
export function withStoresLast(body: readonly Statement[]): Statement[] {
  const [ordered, waiting] = [[] as Statement[], [] as Statement[]];
  for (const statement of body) {
    if (statement.kind === 'store') waiting.push(statement);
    else if (statement.kind === 'let' && statement.node.op !== 'load') ordered.push(statement);
    else
      ordered.push(
        ...waiting.splice(0),
        'body' in statement ? { ...statement, body: withStoresLast(statement.body) } : statement,
      );
  }
  return [...ordered, ...waiting];
}

/** The scope of each live node. */
function findHomes(graph: Graph, body: readonly Statement[]): Map<Node, Scope> {
  const homes = new Map<Node, Scope>();
  const loadScopes = new Map<Node, Scope>();
  const use = (node: Node, scope: Scope): void => {
    const home = homes.get(node);
    if (home !== scope) homes.set(node, home?.filter((block, depth) => scope[depth] === block) ?? scope);
  };
  const visit = (block: readonly Statement[], outer: Scope): void => {
    const scope = [...outer, block];
    for (const statement of block) {
      if (statement.kind === 'let') loadScopes.set(statement.node, scope);
      else for (const node of operandsOf(statement)) use(node, scope);
      if ('body' in statement) visit(statement.body, scope);
    }
  };
  visit(body, []);

  for (const node of graph.nodes.toReversed()) {
    const home = homes.get(node);
    if (!home) continue;
    const pinned = loadScopes.get(node);
    if (pinned && !home.includes(pinned.at(-1)!)) {
      throw new Error('A value loaded inside a guarded block was used outside it.');
    }
    for (const arg of node.args) use(arg, pinned ?? home);
  }
  return homes;
}
