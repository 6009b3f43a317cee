import { productOf } from '../../kernel/numbers.ts';
import type { Side } from '../../scenario/compare.ts';
import { readMeanFlow, type MeanFlow } from '../../simulation/walls/floor.ts';
import { useMeasurements, type Measured } from '../state/measurements.ts';
import { useScenario } from '../state/scenario-store.ts';

/** The whole velocity comes to the host, so a large grid is looked at less often. */
const REFRESH = { milliseconds: 400, cellsPerMillisecond: 150 } as const;

/** Works something out from the mean flow of each side that is sound, or of only one. */
export function useMeanFlow<Value>(
  key: string,
  measure: (flow: MeanFlow) => Value | null,
  only?: Side,
): readonly Measured<Value | null>[] | undefined {
  const { size, cells } = useScenario(({ scenario }) => scenario.domain);
  const milliseconds = Math.max(REFRESH.milliseconds, productOf(cells) / REFRESH.cellsPerMillisecond);
  return useMeasurements(`${key} ${size.join()}`, milliseconds, async ({ side, simulation, failure }) =>
    failure || side !== (only ?? side) ? null : measure(await simulation.use(readMeanFlow)),
  );
}
