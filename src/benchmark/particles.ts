import type { Backend } from '../backend/backend.ts';
import { parseScenario } from '../scenario/parse.ts';
import type { Method, Scenario } from '../scenario/schema.ts';
import { readParticlesInside } from '../simulation/particles/particle-report.ts';
import { benchmarkScenario, solverContestant, type SolverContestant } from './contestants.ts';
import { race, type RaceOptions } from './race.ts';

export interface ParticleTiming {
  readonly cells: readonly number[];
  readonly fluid: boolean;
  /** At the end. */
  readonly particles: number;
  readonly millisecondsPerStep: number;
}

export interface ParticleResult {
  readonly timings: readonly ParticleTiming[];
  /** The speed of the smaller grid with particles, over that with none. */
  readonly share: number;
  /** The time of a step with ten times the particles on ten times the cells, over that on the smaller grid. */
  readonly tenfoldCost: number;
  /** The same with the fluid off, which leaves the contacts. */
  readonly dryTenfoldCost: number;
}

const SMALL = [800, 400];
const LARGE = [2532, 1264];
/** About 400 discs on the smaller grid. */
const PARTICLES = { diameter: 10, fill: 0.1, feed: 0.1 } as const;

/** The benchmark's channel: clear, with discs that fill it and are fed, and with those alone. */
export async function benchmarkParticles(
  backend: Backend,
  collision: Method['collision'],
  options: RaceOptions,
): Promise<ParticleResult> {
  const channel = (cells: readonly number[], fluid?: boolean): Scenario =>
    parseScenario({
      ...benchmarkScenario(cells, { collision, start: 'equilibrium' }),
      ...(fluid !== undefined && { particles: { ...PARTICLES, fluid } }),
    });
  const scenarios = [
    channel(SMALL),
    ...[true, false].flatMap((fluid) => [channel(SMALL, fluid), channel(LARGE, fluid)]),
  ];
  const contestants: SolverContestant[] = [];
  try {
    for (const scenario of scenarios) contestants.push(await solverContestant(backend, scenario));
    const speeds = await race(contestants, options);
    const timings = await Promise.all(
      contestants.map(async ({ simulation, cells }, index) => ({
        cells: simulation.scenario.domain.cells,
        fluid: simulation.scenario.particles?.fluid ?? true,
        particles: (await readParticlesInside(simulation)).length,
        millisecondsPerStep: cells / speeds[index]! / 1000,
      })),
    );
    const ratio = (a: number, b: number): number =>
      timings[a]!.millisecondsPerStep / timings[b]!.millisecondsPerStep;
    return { timings, share: ratio(0, 1), tenfoldCost: ratio(2, 1), dryTenfoldCost: ratio(4, 3) };
  } finally {
    for (const { simulation } of contestants) await simulation.dispose();
  }
}
