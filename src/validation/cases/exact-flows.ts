import { initialProfile } from '../../scenario/face-velocity.ts';
import { atLeast, atMost, type Run, type ValidationCase } from '../case.ts';
import { convergence, worstOverTime, type ExactVelocity } from '../measurements/velocity-error.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

export const POISEUILLE = { kind: 'exact', citation: 'Plane Poiseuille flow' } as const;
export const TAYLOR_GREEN = { kind: 'exact', citation: 'Taylor (1923), the decaying vortex array' } as const;

/** A channel as wide as the reference length, in the middle of the domain. */
export const poiseuille: ExactVelocity = ({ domain, reference }) => {
  return ([, y = 0]) => [reference.speed * (1 - ((2 * y - domain.size[1]!) / reference.length) ** 2)];
};

export const taylorGreen: ExactVelocity = (scenario, time) => {
  const profile = initialProfile(scenario);
  const decay = Math.exp(
    -2 * scenario.fluid.viscosity * ((2 * Math.PI) / scenario.domain.size[0]!) ** 2 * time,
  );
  return (point) => profile.velocity(point).map((component) => component * decay);
};

// Finer grids keep τ and lower the lattice speed, so that the error from compressibility falls at second order too.
function channel(rows: number, collision: 'bgk' | 'trt'): Run {
  const [viscosity, speed] = [0.2, 0.8 / rows];
  const acceleration = [(8 * viscosity * speed) / rows ** 2, 0];
  return {
    scenario: latticeScenario({
      cells: [4, rows],
      viscosity,
      speed,
      acceleration,
      faces: { yMin: WALL, yMax: WALL },
      method: { collision },
    }),
    steps: (1.5 * rows ** 2) / viscosity,
  };
}

/** Runs for about one decay time. Part of the error is faint sound, so its value at any one time depends on a phase. */
function vortices(cells: number): Run {
  const speed = 1.28 / cells;
  return {
    scenario: latticeScenario({
      cells: [cells, cells],
      viscosity: 0.1,
      speed,
      initial: { kind: 'taylor-green', speed },
      method: { collision: 'bgk' },
    }),
    steps: cells ** 2 / 8,
  };
}

export const EXACT_FLOWS: readonly ValidationCase[] = [
  {
    id: 'poiseuille',
    group: 'flow',
    title: 'Poiseuille flow, BGK, 8 to 32 cells',
    quick: true,
    runs: [8, 16, 32].map((rows) => channel(rows, 'bgk')),
    measurement: convergence(poiseuille),
    checks: [{ key: 'order', quantity: 'Observed order', ...atLeast(1.9), source: POISEUILLE }],
  },
  {
    id: 'poiseuille-trt',
    group: 'flow',
    title: 'Poiseuille flow, TRT, which is exact on any grid',
    quick: true,
    runs: [8, 16].map((rows) => channel(rows, 'trt')),
    measurement: convergence(poiseuille),
    checks: [{ key: 'error-1', quantity: 'Relative error, 8 cells', ...atMost(1e-4), source: POISEUILLE }],
  },
  {
    id: 'taylor-green',
    group: 'flow',
    title: 'Taylor–Green vortices, BGK, 32² to 128²',
    quick: true,
    runs: [32, 64, 128].map(vortices),
    measurement: worstOverTime(convergence(taylorGreen), 64),
    checks: [{ key: 'order', quantity: 'Observed order', ...atLeast(1.9), source: TAYLOR_GREEN }],
  },
];
