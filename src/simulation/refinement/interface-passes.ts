import type { Bindings, Pass } from '../../backend/backend.ts';
import type { Parity } from '../../lbm/arrangement.ts';
import {
  FIRST_TERMS,
  MESSAGES,
  MESSAGES_PER_COARSE_NODE,
  NODES,
  receiveFromCoarser,
  receiveFromFiner,
  sendToCoarser,
  sendToFiner,
  TERMS_OF_STENCILS,
} from '../../lbm/refinement/exchange.ts';
import { messageWidth, type Coupling } from '../../lbm/refinement/message.ts';
import type { Layout } from '../../lbm/site.ts';
import type { Kernel } from '../../kernel/builder.ts';
import type { Level } from '../field-values.ts';
import type { Resources } from '../resources.ts';
import { colliderKey } from '../step-passes.ts';
import { couplingOf } from './coupling.ts';
import type { InterfaceLists, Pairs } from './interface-lists.ts';
import type { WordList } from './word-list.ts';

/** By the parity that the level has when they run. */
export type ByParity = readonly [readonly Pass[], readonly Pass[]];

export interface Restriction {
  /** On the fine level. */
  readonly send: ByParity;
  readonly receive: ByParity;
}

export interface InterfacePasses {
  /** On the coarse level, after each of its steps. */
  readonly send: ByParity;
  /** On the fine level. After an odd number of its steps, they take the coarse values midway in time. */
  readonly receive: ByParity;
  readonly overlap: Restriction;
  /** Only for those who look: no step depends on covered nodes. */
  readonly covered: Restriction;
}

export async function buildInterfacePasses(
  coarse: Level,
  fine: Level,
  lists: InterfaceLists,
  filters: boolean,
  resources: Resources,
): Promise<InterfacePasses> {
  const width = messageWidth(couplingOf(fine.plan));

  function passesOn(
    { store, plan }: Level,
    name: string,
    kernel: (layout: Layout, coupling: Coupling) => Kernel,
    nodes: WordList,
    others: Bindings,
  ): Promise<ByParity> {
    const job = {
      key: `${name} ${colliderKey(plan)}`,
      kernels: (layout: Layout) => kernel(layout, couplingOf(plan)),
      bindings: { ...others, [NODES.name]: resources.upload('u32', nodes.words) },
      count: nodes.length,
      ignoresParity: true,
    };
    const at = async (parity: Parity): Promise<Pass[]> =>
      (await store.passes(job, parity)).map((pass) => ({ ...pass, parameters: { midway: parity } }));
    return Promise.all([at(0), at(1)]);
  }

  async function restriction(pairs: Pairs, filtered: boolean): Promise<Restriction> {
    const messages = { [MESSAGES.name]: resources.create('f32', pairs.fine.length * width) };
    const [send, receive] = await Promise.all([
      passesOn(
        fine,
        `send up ${filtered}`,
        (layout, coupling) => sendToCoarser(layout, coupling, filtered),
        pairs.fine,
        messages,
      ),
      passesOn(coarse, 'receive from finer', receiveFromFiner, pairs.coarse, messages),
    ]);
    return { send, receive };
  }

  const downwards = {
    [MESSAGES.name]: resources.create('f32', (lists.senders.length + 1) * MESSAGES_PER_COARSE_NODE * width),
    [FIRST_TERMS.name]: resources.upload('u32', lists.firstTerms.words),
    [TERMS_OF_STENCILS.name]: resources.upload('u32', lists.terms.words),
  };
  const [send, receive, overlap, covered] = await Promise.all([
    passesOn(coarse, 'send down', sendToFiner, lists.senders, downwards),
    passesOn(fine, 'receive from coarser', receiveFromCoarser, lists.edge, downwards),
    restriction(lists.overlap, filters),
    restriction(lists.covered, false),
  ]);
  return { send, receive, overlap, covered };
}
