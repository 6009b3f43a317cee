import type { ScenarioInput } from '../../scenario/schema.ts';
import { channelCylinder } from '../../scenes/channel-cylinder/scene.ts';
import { atMost, withinInterval, withinShare, type Run, type ValidationCase } from '../case.ts';
import { controlVolume, sheddingForces, steadyForces } from '../measurements/forces.ts';
import { latticeScenario } from './lattice-scenario.ts';

const NABH = {
  kind: 'published',
  citation: 'Nabh (1998), for case 2D-1 of Schäfer and Turek (1996)',
} as const;
const SCHAEFER_TUREK = {
  kind: 'published',
  citation: 'Schäfer and Turek (1996), Notes Numer. Fluid Mech. 52, 547, case 2D-2',
} as const;
const MOMENTUM = { kind: 'exact', citation: 'Conservation of momentum' } as const;

const STEADY_DRAG = 5.579535;
const LATTICE_SPEED = 0.05;

/** `cells` across the diameter. */
export function inChannel(cells: number, speed: number, time: number): Run {
  const { scenario } = channelCylinder;
  return {
    scenario: {
      ...scenario,
      domain: { ...scenario.domain, cells: [22 * cells, Math.round(4.1 * cells)] },
      reference: { length: 0.1, speed },
      faces: { ...scenario.faces, xMin: { kind: 'inlet', speed, profile: 'parabolic' } },
      method: {
        collision: 'trt',
        streaming: 'aa',
        equilibrium: 'incompressible',
        latticeSpeed: LATTICE_SPEED,
      },
    },
    steps: Math.round((time * speed * 10 * cells) / LATTICE_SPEED),
  };
}

function steadyCylinder(cells: number, dragShare: number): ValidationCase {
  return {
    id: `schaefer-turek-2d1-${cells}`,
    group: 'forces',
    title: `Cylinder in a channel, Re 20, ${cells} cells a diameter`,
    quick: cells === 20,
    runs: [inChannel(cells, 0.2, cells === 20 ? 25 : 30)],
    measurement: steadyForces(STEADY_DRAG),
    checks: [
      { key: 'cd', quantity: 'Drag coefficient', ...withinShare(STEADY_DRAG, dragShare), source: NABH },
      {
        key: 'dp',
        quantity: 'Pressure difference, front to back',
        ...withinShare(0.11752, 0.015),
        source: NABH,
      },
    ],
  };
}

function balance(
  id: string,
  title: string,
  shape: NonNullable<ScenarioInput['bodies']>[number]['shape'],
): ValidationCase {
  const faces = {
    xMin: { kind: 'inlet', speed: 0.05 },
    xMax: { kind: 'outlet', rule: 'non-reflecting' },
    yMin: { kind: 'slip' },
    yMax: { kind: 'slip' },
  } as const;
  return {
    id,
    group: 'forces',
    title,
    quick: true,
    runs: [
      {
        scenario: latticeScenario({
          cells: [200, 100],
          viscosity: 0.05,
          speed: 0.05,
          length: 20,
          faces,
          bodies: [{ id: 'body', shape }],
        }),
        steps: 12_000,
      },
    ],
    measurement: controlVolume([30, 22], [100, 78]),
    checks: [
      {
        key: 'mismatch',
        quantity: 'Force against a control-volume balance, relative',
        ...atMost(0.01),
        source: MOMENTUM,
      },
    ],
  };
}

export const BODY_FORCES: readonly ValidationCase[] = [
  steadyCylinder(20, 0.005),
  steadyCylinder(40, 0.0025),
  {
    id: 'schaefer-turek-2d2',
    group: 'forces',
    title: 'Cylinder in a channel, Re 100, 40 cells a diameter',
    quick: false,
    runs: [inChannel(40, 1, 14)],
    measurement: sheddingForces,
    checks: [
      {
        key: 'strouhal',
        quantity: 'Strouhal number',
        ...withinInterval(0.295, 0.305),
        source: SCHAEFER_TUREK,
      },
      {
        key: 'cd-max',
        quantity: 'Peak drag coefficient (3.22 to 3.24, ± 1 %)',
        ...withinInterval(3.22, 3.24, 0.01),
        source: SCHAEFER_TUREK,
      },
      {
        key: 'cl-max',
        quantity: 'Peak lift coefficient (0.99 to 1.01, ± 2 %)',
        ...withinInterval(0.99, 1.01, 0.02),
        source: SCHAEFER_TUREK,
      },
    ],
  },
  balance('square-balance', 'Square at Re 20', { kind: 'box', center: [60.3, 50.2], size: [20, 20] }),
  balance('plate-balance', 'Plate a twentieth of a cell thick, at 30°', {
    kind: 'box',
    center: [60.3, 50.2],
    size: [30, 0.05],
    angle: -30,
  }),
];
