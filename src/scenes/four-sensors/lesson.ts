import { meanOf } from '../../kernel/numbers.ts';
import type { SensorId } from '../../lbm/sensors/index.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import type { Action } from '../lessons/action.ts';
import type { Claim, Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { fourSensors } from './scene.ts';

const { domain, reference, faces, bodies, initial } = fourSensors.scenario;
const [SIDE, CELLS, SPEED] = [0.1, 120, reference.speed];
const [WALL, PERIODIC] = [{ kind: 'wall' }, { kind: 'periodic' }] as const;

/** At Re 1000. */
function inSquare(sides: ScenarioInput['faces'], start: ScenarioInput['initial']): Action['set'] {
  return {
    domain: { size: [SIDE, SIDE], cells: [CELLS, CELLS] },
    reference: { length: SIDE, speed: SPEED },
    faces: sides,
    bodies: [],
    initial: start,
  };
}

const scaled = (scale: 'absolute' | 'normalised' | 'levels'): Action['view'] => ({
  sensors: { show: 'all', scale },
});

/** Of the sensor's multiples of its reference, in a rectangle given in shares of the domain. */
async function valuesIn(
  flow: Instruments,
  sensor: SensorId,
  [left, right, bottom, top]: readonly number[] = [0, 1, 0, 1],
): Promise<number[]> {
  const [width = 1, height = 1] = flow.scenario.domain.cells;
  return [...(await flow.field(`${sensor}-sensor`))].filter((_, cell) => {
    const [x, y] = [(cell % width) / width, Math.floor(cell / width) / height];
    return x >= left! && x < right! && y >= bottom! && y < top!;
  });
}

async function peakOf(flow: Instruments, sensor: SensorId): Promise<number> {
  return (await valuesIn(flow, sensor)).reduce((most, value) => Math.max(most, value));
}

const UPSTREAM = [0.05, 0.2, 0.3, 0.7];
const WAKE = [0.4, 0.6, 0.3, 0.6];
const ON_WALL = [0.1, 0.2, 0, 0.02];

/** The mean in one rectangle over that in another: the least among the sensors. */
function contrast(
  sensors: readonly SensorId[],
  one: readonly number[],
  other: readonly number[],
): Claim['value'] {
  const ratioOf = async (flow: Instruments, sensor: SensorId): Promise<number> =>
    meanOf(await valuesIn(flow, sensor, one)) / meanOf(await valuesIn(flow, sensor, other));
  return async (flow) => Math.min(...(await Promise.all(sensors.map((sensor) => ratioOf(flow, sensor)))));
}

function meanBelow(lower: SensorId, higher: SensorId): Claim['value'] {
  return async (flow) => (await flow.sensorMean(higher)) - (await flow.sensorMean(lower));
}

export const lesson: Lesson = {
  actions: {
    cylinder: {
      set: { domain, reference, faces, bodies, initial },
      view: { ...scaled('normalised'), speed: 1 },
      restart: true,
    },
    average: { view: { average: true } },
    instant: { view: { average: false } },
    levels: { view: scaled('levels') },
    normalised: { view: scaled('normalised') },
    pulse: {
      set: inSquare(
        { xMin: PERIODIC, xMax: PERIODIC, yMin: PERIODIC, yMax: PERIODIC },
        { kind: 'pressure-pulse', center: [SIDE / 2, SIDE / 2], width: SIDE / 40, speed: SPEED },
      ),
      view: { ...scaled('absolute'), average: false, speed: 1 / 16 },
      restart: true,
    },
    cavity: {
      set: inSquare(
        { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [SPEED, 0] } },
        { kind: 'rest' },
      ),
      view: { ...scaled('normalised'), average: false, speed: 16 },
      restart: true,
    },
  },
  measurements: {
    blindness: {
      label: 'Peak of the vorticity sensor over that of Knudsen’s',
      read: async (flow) => ({
        measured: (await peakOf(flow, 'vorticity')) / (await peakOf(flow, 'knudsen')),
      }),
    },
    mean: {
      label: 'Normalised mean of the Knudsen sensor',
      theory: 'Published',
      read: async (flow) => ({
        measured: await flow.sensorMean('knudsen'),
        expected:
          flow.scenario.faces.yMax.kind === 'wall' && flow.scenario.faces.yMax.velocity ? 0.54 : undefined,
      }),
    },
  },
  stops: [
    {
      label: 'Cylinder',
      press: ['cylinder'],
      time: 30,
      claims: [
        {
          says: 'as high in the calm stream as in the wake',
          value: contrast(['fakhari-lee'], UPSTREAM, WAKE),
          between: [1, 10],
        },
        {
          says: 'The other three are far higher in the wake',
          value: contrast(['knudsen', 'vorticity', 'q'], WAKE, UPSTREAM),
          between: [3, 100],
        },
        {
          says: 'Q misses the layers on the walls',
          value: contrast(['q'], ON_WALL, WAKE),
          between: [0, 0.2],
        },
        {
          says: 'Knudsen and the vorticity find them',
          value: contrast(['knudsen', 'vorticity'], ON_WALL, WAKE),
          between: [1, 10],
        },
      ],
    },
    { label: 'Pulse', press: ['pulse'], time: 0.04, within: { blindness: [0, 0.01] } },
    {
      label: 'Cavity',
      press: ['cavity'],
      time: 30,
      within: { mean: 0.15 },
      claims: [
        {
          says: 'Knudsen’s mean is lower than the vorticity’s',
          value: meanBelow('knudsen', 'vorticity'),
          between: [0.02, 1],
        },
        {
          says: 'Fakhari–Lee’s is lower still',
          value: meanBelow('fakhari-lee', 'knudsen'),
          between: [0.02, 1],
        },
      ],
    },
  ],
};
