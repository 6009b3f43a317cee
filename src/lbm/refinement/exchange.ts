// The passes of Lagrava's (2012) coupling, section 4.4. A sender lists its messages and a receiver replaces all the
// arrivals of its nodes, so no kernel sees two levels, and the ordinary step collides the nodes of an interface.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { any, not } from '../../kernel/logic.ts';
import { add, mul, type Real } from '../../kernel/real.ts';
import { range } from '../lattice.ts';
import { Site, type Layout } from '../site.ts';
import { messageOf, messageWidth, setFromMessage, type Coupling, type Message } from './message.ts';

/** The cell of each node that sends or receives. */
export const NODES: BufferRef = { name: 'nodes', type: 'u32' };
export const MESSAGES: BufferRef = { name: 'messages', type: 'f32' };
/** Where each node's terms start, and after the last node where they end. */
export const FIRST_TERMS: BufferRef = { name: 'firstTerms', type: 'u32' };
/** Of an interpolation: the number of a sender, and the bits of its weight. */
export const TERMS_OF_STENCILS: BufferRef = { name: 'stencilTerms', type: 'u32' };

/** A coarse node keeps its message of the new step, and then the mean of that and the one before. They count from 1. */
export const MESSAGES_PER_COARSE_NODE = 2;

/** A stencil is padded to a node on its own, a line or, in 3D, a plane. */
export function stencilSizes(dimension: number): number[] {
  return range(dimension).map((oddCoordinates) => 4 ** oddCoordinates);
}

export function loadMessage(k: KernelBuilder, buffer: BufferRef, number: Int, width: number): Real[] {
  return range(width).map((field) => k.load(buffer, int.add(int.mul(number, width), field)));
}

export function storeMessage(k: KernelBuilder, buffer: BufferRef, number: Int, message: Message): void {
  message.forEach((value, field) => k.store(buffer, int.add(int.mul(number, message.length), field), value));
}

export function weightedSum(messages: readonly Message[], weights: readonly Real[]): Real[] {
  return messages[0]!.map((_, field) =>
    add(...messages.map((message, term) => mul(weights[term]!, message[field]!))),
  );
}

function nodeKernel(name: string, layout: Layout, build: (site: Site, k: KernelBuilder) => void): Kernel {
  return {
    name,
    domain: { kind: 'list' },
    build: (k) => build(Site.ofCell(k, layout, k.loadInt(NODES, k.invocation())), k),
  };
}

export function sendToFiner(layout: Layout, coupling: Coupling): Kernel {
  return nodeKernel('Send to the finer level', layout, (site, k) => {
    const latest = int.mul(int.add(k.invocation(), 1), MESSAGES_PER_COARSE_NODE);
    const now = messageOf(site, coupling);
    const before = loadMessage(k, MESSAGES, latest, now.length);
    storeMessage(k, MESSAGES, latest, now);
    storeMessage(k, MESSAGES, int.add(latest, 1), weightedSum([before, now], [0.5, 0.5]));
  });
}

/** The parameter `midway` is 1 after the first of the two fine steps, and 0 after the second. */
export function receiveFromCoarser(layout: Layout, coupling: Coupling): Kernel {
  return nodeKernel('Interpolate from the coarser level', layout, (site, k) => {
    const [first = 0, end = 0] = [0, 1].map((next) => k.loadInt(FIRST_TERMS, int.add(k.invocation(), next)));
    for (const size of stencilSizes(site.position.length)) {
      k.when(int.equal(int.sub(end, first), size), () => {
        const terms = range(size).map((term) =>
          [0, 1].map((word) => k.loadInt(TERMS_OF_STENCILS, int.add(int.mul(int.add(first, term), 2), word))),
        );
        const messages = terms.map(([sender]) => {
          const number = int.add(int.mul(sender!, MESSAGES_PER_COARSE_NODE), k.intParameter('midway'));
          return loadMessage(k, MESSAGES, number, messageWidth(coupling));
        });
        setFromMessage(
          site,
          coupling,
          weightedSum(
            messages,
            terms.map(([, weight]) => (size === 1 ? 1 : int.fromBits(weight!))),
          ),
          1 / 2,
        );
      });
    }
  });
}

/**
 * Eq. 4.18 averages the non-equilibrium part alone: filtering ρ and u as well would act as a viscosity. Beside a wall
 * the mean would be lopsided, and the node sends its own.
 */
export function sendToCoarser(layout: Layout, coupling: Coupling, filters: boolean): Kernel {
  const { velocities, dimension } = layout.lattice;
  return nodeKernel(`${filters ? 'Filter and send' : 'Send'} to the coarser level`, layout, (site, k) => {
    const around = filters ? velocities.map((c, i) => (i === 0 ? site : site.neighbour(c))) : [];
    const sendsOwn = any(!filters, ...around.map(({ touchesWall }) => touchesWall));
    k.when(sendsOwn, () => storeMessage(k, MESSAGES, k.invocation(), messageOf(site, coupling)));
    k.when(not(sendsOwn), () => {
      const messages = around.map((node) => messageOf(node.withoutWalls(), coupling));
      const mean = weightedSum(
        messages,
        around.map(() => 1 / around.length),
      );
      storeMessage(k, MESSAGES, k.invocation(), [
        ...messages[0]!.slice(0, 1 + dimension),
        ...mean.slice(1 + dimension),
      ]);
    });
  });
}

export function receiveFromFiner(layout: Layout, coupling: Coupling): Kernel {
  return nodeKernel('Copy from the finer level', layout, (site, k) =>
    setFromMessage(site, coupling, loadMessage(k, MESSAGES, k.invocation(), messageWidth(coupling)), 2),
  );
}
