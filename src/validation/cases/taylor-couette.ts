// The curved walls that Schneider (2015) compares.
import type { Method } from '../../scenario/schema.ts';
import { atLeast, atMost } from '../case.ts';
import type { Run, Source, ValidationCase } from '../case.ts';
import { convergence, type ExactVelocity } from '../measurements/velocity-error.ts';
import { latticeScenario } from './lattice-scenario.ts';

const ANNULUS: Source = {
  kind: 'exact',
  citation: 'circular Couette flow, in the set-up of Schneider (2015), section 6.1',
};

/** Between radii of `gap` and twice that. The outer cylinder turns. */
function annulus(gap: number, walls: Method['walls']): Run {
  const [speed, side] = [0.576 / gap, 4 * gap + 4];
  const circle = (radius: number): { kind: 'circle'; center: number[]; radius: number } => ({
    kind: 'circle',
    center: [side / 2, side / 2],
    radius,
  });
  return {
    scenario: latticeScenario({
      cells: [side, side],
      viscosity: 0.0864,
      speed,
      length: gap,
      bodies: [
        { id: 'inner', shape: circle(gap) },
        { id: 'outer', shape: circle(side), cuts: [circle(2 * gap)], spin: speed / (2 * gap) },
      ],
      // A moving wall pushes fluid of the density at rest, and the turning fluid is denser at the outer wall.
      method: { collision: 'bgk', equilibrium: 'incompressible', walls, start: 'equilibrium' },
    }),
    steps: Math.round(10.4 * gap ** 2),
  };
}

const circularCouette: ExactVelocity =
  ({ domain, reference: { length: gap, speed } }) =>
  ([x = 0, y = 0]) => {
    const [dx, dy] = [x - domain.size[0]! / 2, y - domain.size[1]! / 2];
    const rate = ((2 * speed) / (3 * gap)) * (1 - gap ** 2 / (dx ** 2 + dy ** 2));
    return [-rate * dy, rate * dx];
  };

export const TAYLOR_COUETTE = (['Bouzidi', 'Yu', 'Mei'] as const).map((name): ValidationCase => {
  const walls = name.toLowerCase() as Lowercase<typeof name>;
  return {
    id: `taylor-couette-${walls}`,
    group: 'turbulence',
    title: `Taylor–Couette flow between ${name}’s walls, 10 and 20 cells in the gap`,
    quick: false,
    runs: [10, 20].map((gap) => annulus(gap, walls)),
    measurement: convergence(circularCouette, 'reference'),
    checks: [
      { key: 'error', quantity: 'Rms error over the wall speed, 20 cells', ...atMost(4e-4), source: ANNULUS },
      { key: 'order', quantity: 'Order', ...atLeast(1.5), source: ANNULUS },
    ],
  };
});
