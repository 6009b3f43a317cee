import type { ParticleState } from '../../scenario/particle-readings.ts';
import { readParticles } from '../../simulation/particles/records.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { Curve, Measurement } from '../case.ts';

export interface Moment<Extra = undefined> {
  readonly time: number;
  readonly particles: readonly ParticleState[];
  readonly extra: Extra;
}

/** Looks at the particles several times in each run, and at whatever `also` reads. */
export function tracks<Extra = undefined>(
  times: number,
  conclude: Measurement<Moment<Extra>[]>['conclude'],
  also?: (simulation: Simulation, particles: readonly ParticleState[]) => Extra | Promise<Extra>,
): Measurement<Moment<Extra>[]> {
  return {
    repeat: { times, combine: (looks) => looks.flat() },
    async observe(simulation) {
      const particles = await simulation.use(readParticles);
      return [
        { time: simulation.clock.time, particles, extra: (await also?.(simulation, particles)) as Extra },
      ];
    },
    conclude,
  };
}

export function curveOf<Extra>(
  label: string,
  track: readonly Moment<Extra>[],
  pick: (moment: Moment<Extra>) => number,
): Curve {
  return { label, style: 'line', x: track.map(({ time }) => time), y: track.map(pick) };
}
