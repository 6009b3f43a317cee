// What the lessons in a lid-driven cavity measure.
import { refinementOf } from '../../scenario/refinement.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { reynoldsOf } from '../../scenario/units.ts';
import type { Measurement } from './format.ts';
import { traverse } from './readings.ts';

/** By Reynolds number, in lid speeds: Botella and Peyret (1998). */
const PUBLISHED_RETURN: Readonly<Record<number, number>> = { 100: 0.21404, 1000: 0.3885698 };

/** Along the line from the middle of the floor to the middle of the lid. */
export function returnFlowAgainst(published: (scenario: Scenario) => number | undefined): Measurement {
  return {
    label: 'Fastest return flow below the lid’s middle',
    unit: 'lid speeds',
    theory: 'Published',
    async read(flow) {
      const { domain, reference } = flow.scenario;
      const middleAt = (share: number): number[] =>
        domain.size.map((length, axis) => length * (axis === 1 ? share : 0.5));
      const finest = domain.cells[1]! * 2 ** (refinementOf(flow.scenario).levels - 1);
      const stations = await traverse(flow, middleAt(0), middleAt(1), finest);
      return {
        measured: -Math.min(...stations.map(({ u }) => u)) / reference.speed,
        expected: published(flow.scenario),
      };
    },
  };
}

export const returnFlow = returnFlowAgainst((scenario) => PUBLISHED_RETURN[Math.round(reynoldsOf(scenario))]);
