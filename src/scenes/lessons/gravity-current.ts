import { publishedFroude } from '../../scenario/published-transfer.ts';
import type { Side } from '../../scenario/compare.ts';
import { reynoldsOf } from '../../scenario/units.ts';
import type { Measurement } from './format.ts';

export function frontSpeed(label: string, side: Side = 'A'): Measurement {
  return {
    label,
    theory: 'Published',
    async read(first, second) {
      const flow = side === 'A' ? first : second;
      const front = (await flow?.scalars())?.[0]?.front;
      if (!flow || !front) return 'No front is being tracked.';
      return front.froude === null
        ? 'Timing the front…'
        : { measured: front.froude, expected: publishedFroude(reynoldsOf(flow.scenario)) };
    },
  };
}
