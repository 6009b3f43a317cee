import type { Backend } from '../backend/backend.ts';
import { SCALAR_SCHEMES } from '../lbm/scalar/index.ts';
import { parseScenario } from '../scenario/parse.ts';
import type { Method, Scenario } from '../scenario/schema.ts';
import { benchmarkScenario, solverContestant, type SolverContestant } from './contestants.ts';
import { race, type RaceOptions } from './race.ts';

export interface ScalarResult {
  readonly scalars: number;
  readonly scheme: string | null;
  /** Million cell updates a second. */
  readonly mlups: number;
  /** Of the speed with no scalar. */
  readonly share: number;
  readonly bytesPerCell: number;
}

/** Each scalar is buoyant, comes in at the inlet and is held at another value by the cylinder. */
function withScalars(plain: Scenario, count: number, scalarScheme: Method['scalarScheme']): Scenario {
  if (count === 0) return plain;
  const ids = ['heat', 'salt'].slice(0, count);
  return parseScenario({
    ...plain,
    scalars: ids.map((id) => ({ id, diffusivity: plain.fluid.viscosity, buoyancy: [0, 1e-3] })),
    bodies: plain.bodies.map((body) => ({
      ...body,
      scalars: Object.fromEntries(ids.map((id) => [id, { kind: 'value', value: 1 }])),
    })),
    method: { ...plain.method, scalarScheme },
  });
}

/** The benchmark's channel with no scalar, with one in each scheme, and with two in the first. */
export async function benchmarkScalars(
  backend: Backend,
  cells: readonly number[],
  collision: Method['collision'],
  options: RaceOptions,
): Promise<ScalarResult[]> {
  const plain = benchmarkScenario(cells, { collision });
  const entries = [
    [0, undefined] as const,
    ...SCALAR_SCHEMES.map(({ id }) => [1, id] as const),
    [2, SCALAR_SCHEMES[0].id] as const,
  ];
  const contestants: SolverContestant[] = [];
  try {
    for (const [count, scheme] of entries)
      contestants.push(await solverContestant(backend, withScalars(plain, count, scheme)));
    const speeds = await race(contestants, options);
    return entries.map(([scalars, scheme = null], index) => ({
      scalars,
      scheme,
      mlups: speeds[index]!,
      share: speeds[index]! / speeds[0]!,
      bytesPerCell: contestants[index]!.simulation.bytes / contestants[index]!.cells,
    }));
  } finally {
    for (const { simulation } of contestants) await simulation.dispose();
  }
}
