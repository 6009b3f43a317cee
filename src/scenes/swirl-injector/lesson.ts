import { readInjector, type InjectorReport } from '../../scenario/injector-readings.ts';
import { injectorBodies } from '../../scenario/injector.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson, Measurement, Reading } from '../lessons/format.ts';
import { SWIRL, swirlInjector } from './scene.ts';

/** In pascals; Schuster (2021), Table 4.4. */
const MEASURED_LOSS = 335;

function swirling(swirl: number): Action {
  return { set: { bodies: injectorBodies(swirlInjector.scenario.domain.size, swirl) }, restart: true };
}

function fromMeans(read: (report: InjectorReport) => Reading): Measurement['read'] {
  return async (flow) => {
    const report = await readInjector(flow.scenario, (points) => flow.means(points));
    return report ? read(report) : 'Waiting for the means to start…';
  };
}

export const lesson: Lesson = {
  actions: {
    swirl: swirling(SWIRL),
    straight: swirling(0),
    backflow: { view: { field: 'backflow' } },
    velocity: { view: { field: 'velocity' } },
  },
  measurements: {
    axis: {
      label: 'Mean velocity on the axis, 20 mm past the cone',
      unit: 'm/s',
      read: fromMeans(({ axialVelocity }) => ({ measured: axialVelocity })),
    },
    loss: {
      label: 'Pressure loss',
      unit: 'Pa',
      theory: 'Measured, with swirl',
      read: fromMeans(({ pressureLoss }) => ({ measured: pressureLoss, expected: MEASURED_LOSS })),
    },
  },
  stops: [
    { label: 'No swirl', press: ['straight'], time: 11, within: { axis: [0, 12] } },
    { label: 'Swirl', press: ['swirl'], time: 11, within: { axis: [-6, -1], loss: [0.85, 1.2] } },
  ],
};
