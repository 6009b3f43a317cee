import type { ScenarioInput } from '../../scenario/schema.ts';

export const WALL = { kind: 'wall' } as const;
export const PERIODIC = { kind: 'periodic' } as const;

export interface LatticeSetup extends Partial<
  Pick<
    ScenarioInput,
    | 'bodies'
    | 'family'
    | 'initial'
    | 'method'
    | 'particles'
    | 'probes'
    | 'refinement'
    | 'rods'
    | 'scalars'
    | 'sediment'
  >
> {
  readonly cells: number[];
  readonly viscosity: number;
  readonly speed: number;
  /** The reference length; the height by default. */
  readonly length?: number;
  readonly acceleration?: number[];
  /** Periodic where not given. */
  readonly faces?: Partial<ScenarioInput['faces']>;
}

/** A scenario whose units are the lattice's own: one cell, one step. */
export function latticeScenario({
  cells,
  viscosity,
  speed,
  length = cells[1]!,
  acceleration,
  faces,
  method,
  ...rest
}: LatticeSetup): ScenarioInput {
  const depth = cells.length === 3 ? { zMin: PERIODIC, zMax: PERIODIC } : {};
  return {
    version: 1,
    domain: { size: cells, cells },
    fluid: { viscosity, acceleration },
    reference: { length, speed },
    faces: { xMin: PERIODIC, xMax: PERIODIC, yMin: PERIODIC, yMax: PERIODIC, ...depth, ...faces },
    method: { ...method, latticeSpeed: speed },
    ...rest,
  };
}

/** A square cavity whose lid slides along x. */
export function lidDriven(
  cells: number,
  speed: number,
  reynolds: number,
  method: ScenarioInput['method'],
): ScenarioInput {
  return latticeScenario({
    cells: [cells, cells],
    viscosity: (speed * cells) / reynolds,
    speed,
    faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [speed, 0] } },
    method,
  });
}
