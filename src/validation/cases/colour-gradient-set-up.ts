// What the cases of the colour-gradient model of Montessori et al. (2023) share.
import type { FamilySample } from '../../scenario/families/readings.ts';
import { readField } from '../../simulation/field-values.ts';
import { instrumentsOf } from '../../simulation/measure/instruments.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { regression } from '../case.ts';

export const MODEL = regression('the colour-gradient model');
export const SPEED = 0.05;
export const viscosityAt = (tau: number): number => (tau - 0.5) / 3;

export function readPhase(simulation: Simulation): Promise<Float64Array> {
  return simulation.use((solver) => readField(solver, 'phase'));
}

export function ball(
  center: number[],
  radius: number,
): { kind: 'circle' | 'sphere'; center: number[]; radius: number } {
  return { kind: center.length === 2 ? 'circle' : 'sphere', center, radius };
}

export const samplesOf = (simulation: Simulation): Promise<FamilySample[]> =>
  instrumentsOf(simulation).family();
