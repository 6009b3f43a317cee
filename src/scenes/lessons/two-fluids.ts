import type { Readings } from '../../scenario/families/readings.ts';
import type { Instruments } from './instruments.ts';

export async function readingsOf(flow: Instruments): Promise<Readings> {
  return (await flow.family()).at(-1)!.readings;
}

/** The greatest since the start. */
export async function peakRiseSpeed(flow: Instruments): Promise<number> {
  return Math.max(...(await flow.family()).map(({ readings }) => readings.riseSpeed ?? NaN));
}
