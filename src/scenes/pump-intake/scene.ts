import type { ScenarioInput } from '../../scenario/schema.ts';
import type { Scene } from '../scene.ts';

// After the open intake of Schneider (2015), section 7.2. Lengths are in metres, and the pipe's bore is 0.1.
export const [BORE, WIDTH, MOUTH, PIPE_SPEED] = [0.1, 0.3, 0.1, 2];
export const [AXIS_X, AXIS_Z] = [0.34, 0.14];
export const FLOW_RATE = (Math.PI / 4) * BORE ** 2 * PIPE_SPEED;
const MODELLED = { kind: 'wall', surface: { kind: 'wall-model' } } as const;

type Shape = NonNullable<ScenarioInput['bodies']>[number]['shape'];

function upright(radius: number, bottom: number, top: number): Shape {
  return {
    kind: 'cylinder',
    center: [AXIS_X, (bottom + top) / 2, AXIS_Z],
    radius,
    length: top - bottom,
    tilt: [90, 0],
  };
}

/** The water's surface is a lid with no friction. Only the pipe passes through it, to the outlet above. */
export function sumpWith(depth: number): Pick<ScenarioInput, 'faces' | 'bodies'> {
  const bore = upright(BORE / 2, 0, 1);
  const flare: Shape = { kind: 'sphere', center: [AXIS_X, MOUTH - 0.025, AXIS_Z], radius: 0.072 };
  const speed = Number((FLOW_RATE / (WIDTH * depth)).toPrecision(4));
  return {
    faces: {
      xMin: { kind: 'inlet', speed, span: [0, depth], turbulence: { kind: 'eddies', size: 0.021 } },
      xMax: MODELLED,
      yMin: MODELLED,
      yMax: { kind: 'outlet', sponge: 0.04 },
      zMin: MODELLED,
      zMax: MODELLED,
    },
    bodies: [
      { id: 'bell', shape: upright(0.075, MOUTH, 0.13), cuts: [bore, flare] },
      { id: 'pipe', shape: upright(0.06, 0.125, 0.31), cuts: [bore] },
      {
        id: 'surface',
        shape: { kind: 'box', center: [0.225, depth + 0.001, WIDTH / 2], size: [0.47, 0.002, 0.32] },
        cuts: [upright(0.055, 0, 1)],
        surface: { kind: 'shear-anti-bounce-back' },
      },
    ],
  };
}

export const pumpIntake: Scene = {
  id: 'pump-intake',
  topic: 'turbulence',
  description: 'A pump draws water up a pipe from a narrow sump, and winds up vortices on the way.',
  lesson: {
    title: 'Vortices at a pump intake',
    keywords: '3D sump suction bell submergence swirl vortex stretching Schneider LES',
  },
  thumbnailTime: 25,
  scenario: {
    version: 1,
    title: 'Pump intake',
    domain: { size: [0.45, 0.3, WIDTH], cells: [54, 36, 36] },
    fluid: { density: 1000, viscosity: 1e-6 },
    reference: { length: BORE, speed: PIPE_SPEED },
    ...sumpWith(0.225),
    method: { lattice: 'D3Q27', streaming: 'aa', latticeSpeed: 0.08, subgrid: 'smagorinsky' },
    statistics: { from: 0.5, interval: 20 },
    view: {
      forces: false,
      streamlines: true,
      contrast: 3,
      space: {
        slices: {},
        rake: { at: [0.04, 0.38, 0.5], length: 0.6 },
        surface: 'q',
        level: 0.015,
        camera: { elevation: -5, azimuth: -20, zoom: 1.3 },
      },
    },
  },
};
