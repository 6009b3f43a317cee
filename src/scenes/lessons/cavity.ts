// What the lessons in a lid-driven cavity measure.
import { refinementOf } from '../../scenario/refinement.ts';
import { reynoldsOf } from '../../scenario/units.ts';
import type { Measurement } from './format.ts';
import { traverse } from './readings.ts';

/** By Reynolds number, in lid speeds: Botella and Peyret (1998). */
const PUBLISHED_RETURN: Readonly<Record<number, number>> = { 100: 0.21404, 1000: 0.3885698 };

export const returnFlow: Measurement = {
  label: 'Fastest return flow below the lid’s middle',
  unit: 'lid speeds',
  theory: 'Published',
  async read(flow) {
    const { domain, reference } = flow.scenario;
    const [width = 0, height = 0] = domain.size;
    const finest = domain.cells[1]! * 2 ** (refinementOf(flow.scenario).levels - 1);
    const stations = await traverse(flow, [width / 2, 0], [width / 2, height], finest);
    return {
      measured: -Math.min(...stations.map(({ u }) => u)) / reference.speed,
      expected: PUBLISHED_RETURN[Math.round(reynoldsOf(flow.scenario))],
    };
  },
};
