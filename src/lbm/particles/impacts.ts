// The load that particles put on bodies by touching them. An impact is shorter than the time between two samples, so a
// sample has the mean since the one before.
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { add, div, select } from '../../kernel/real.ts';
import { LOADS } from '../boundary/body-walls.ts';
import { addToSum, clearSum, loadSum } from '../boundary/fixed-point.ts';
import { recordShape, Row } from './pool.ts';

/** Fixed-point sums over one step, for each body and component, in masses of a particle. */
export const IMPULSES: BufferRef = { name: 'impulses', type: 'u32' };
export const IMPACTS: BufferRef = { name: 'impacts', type: 'f32' };
export const IMPACT_SHAPE = recordShape({ impulse: 1, steps: 1, mean: 1 });

/** Over each component of each body. With `closing` at 1 a mean ends; with `sampling` at 1 it is recorded. */
export const tallyImpacts: Kernel = {
  name: 'Tally impacts on bodies',
  domain: { kind: 'list' },
  build(k) {
    const [index, row] = [k.invocation(), new Row(k, IMPACTS, IMPACT_SHAPE, k.invocation())];
    const impulse = add(row.one('impulse'), div(loadSum(k, IMPULSES, index), k.parameter('perMass')));
    const steps = add(row.one('steps'), 1);
    const closes = int.equal(k.intParameter('closing'), 1);
    const mean = select(closes, div(impulse, steps), row.one('mean'));
    clearSum(k, IMPULSES, index);
    row.set('impulse', [select(closes, 0, impulse)]);
    row.set('steps', [select(closes, 0, steps)]);
    row.set('mean', [mean]);
    k.when(int.equal(k.intParameter('sampling'), 1), () =>
      addToSum(k, LOADS, int.add(k.intParameter('firstLoad'), k.intParameter('firstContact'), index), mean),
    );
  },
};
