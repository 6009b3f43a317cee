import { atLeast, atMost, regression, type Run, type ValidationCase } from '../case.ts';
import { againstLongerDomain, echo, reattachment } from '../measurements/open-faces.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const GEIER = regression('Geier et al. (2015), Appendix F');
const PREMNATH = regression('Premnath, Pattison and Banerjee (2013), Eq. 14');
const CONVECTIVE = { kind: 'outlet', rule: 'convective' } as const;

const PULSE_DENSITY = 1e-3;
const SWIRL = 0.03;

function pulse(rule: 'non-reflecting' | 'copy', anchored: boolean): Run {
  return {
    scenario: latticeScenario({
      cells: [400, 1],
      viscosity: 0.01,
      speed: 0.05,
      faces: { xMin: WALL, xMax: { kind: 'outlet', rule, anchored } },
      initial: { kind: 'sound-pulse', position: 300.5, width: 10, speed: PULSE_DENSITY / Math.sqrt(3) },
      method: { collision: 'cumulant' },
    }),
    steps: 350,
  };
}

function passingVortex(length: number): Run {
  return {
    scenario: latticeScenario({
      cells: [length, 48],
      viscosity: 0.002,
      speed: 0.1,
      faces: { xMin: { kind: 'inlet', speed: 0.1 }, xMax: CONVECTIVE },
      initial: { kind: 'uniform', velocity: [0.1, 0], vortex: { center: [32, 24], radius: 6, speed: SWIRL } },
      method: { collision: 'regularized' },
    }),
    steps: 310,
  };
}

const STEP = { height: 12, end: 24 } as const;

const backwardStep = latticeScenario({
  cells: [168, 2 * STEP.height],
  viscosity: 0.0144,
  speed: 0.06,
  faces: {
    xMin: { kind: 'inlet', speed: 0.06, profile: 'parabolic', span: [STEP.height, 2 * STEP.height] },
    xMax: CONVECTIVE,
    yMin: WALL,
    yMax: WALL,
  },
  bodies: [{ id: 'step', shape: { kind: 'box', center: [0, 0], size: [2 * STEP.end, 2 * STEP.height] } }],
  method: { collision: 'regularized', rampTime: 3000 },
});

export const OUTLETS: readonly ValidationCase[] = [
  {
    id: 'sound-pulse',
    group: 'forces',
    title: 'A sound pulse leaves through the outlet',
    quick: true,
    runs: [pulse('non-reflecting', false), pulse('copy', false), pulse('non-reflecting', true)],
    measurement: echo(PULSE_DENSITY / 3, ['Non-reflecting', 'Copy', 'Non-reflecting, anchored']),
    checks: [
      { key: 'echo-1', quantity: 'Echo of the non-reflecting outlet', ...atMost(0.01), source: GEIER },
      { key: 'echo-2', quantity: 'Echo of the copy outlet', ...atLeast(0.1), source: GEIER },
      {
        key: 'echo-3',
        quantity: 'Echo of the non-reflecting outlet with its pressure anchored',
        ...atMost(0.01),
        source: GEIER,
      },
    ],
  },
  {
    id: 'passing-vortex',
    group: 'forces',
    title: 'A vortex leaves through the convective outlet',
    quick: true,
    runs: [passingVortex(64), passingVortex(256)],
    measurement: againstLongerDomain(SWIRL),
    checks: [
      { key: 'error', quantity: 'Largest error over the peak swirl', ...atMost(0.04), source: PREMNATH },
    ],
  },
  {
    id: 'backward-step',
    group: 'forces',
    title: 'Backward-facing step, Re 100, convective outlet',
    quick: true,
    runs: [{ scenario: backwardStep, steps: 8000 }],
    measurement: reattachment(STEP.end, STEP.height),
    checks: [
      {
        key: 'length',
        quantity: 'Reattachment length in step heights',
        expected: 2.8,
        tolerance: 0.15,
        source: PREMNATH,
      },
      {
        key: 'outlet-density',
        quantity: 'Density at the outlet',
        expected: 1,
        tolerance: 0.002,
        source: PREMNATH,
      },
    ],
  },
];
