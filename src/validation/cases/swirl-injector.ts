import type { InjectorReport } from '../../scenario/injector-readings.ts';
import { SWIRL, swirlInjector } from '../../scenes/swirl-injector/scene.ts';
import { injectorReportOf } from '../../simulation/measure/injector.ts';
import { atLeast, atMost, type Measurement, type ValidationCase } from '../case.ts';

const SCHUSTER = { kind: 'published', citation: 'Schuster (2021), chapter 4, for the sign only' } as const;
const SWIRLS = [SWIRL, 0];

const measurement: Measurement<InjectorReport | undefined> = {
  observe: injectorReportOf,
  conclude(runs) {
    const speeds = runs.map((report) => report?.axialVelocity ?? NaN);
    return {
      values: { swirling: speeds[0]!, straight: speeds[1] ?? NaN },
      plot: {
        xLabel: 'Swirl number',
        yLabel: 'Mean velocity on the axis, m/s',
        curves: [
          {
            label: 'Measured',
            style: 'points',
            x: SWIRLS.slice(0, runs.length).toReversed(),
            y: speeds.toReversed(),
          },
        ],
      },
    };
  },
};

const young: ValidationCase = {
  id: 'swirl-injector',
  group: 'particles',
  title: 'Vortex breakdown behind the swirl injector, on cells of 2 mm, from 30 to 47 ms',
  quick: false,
  runs: SWIRLS.map((swirl) => ({
    scenario: { ...swirlInjector.scenario, injector: { swirl } },
    steps: 3200,
  })),
  measurement,
  checks: [
    {
      key: 'swirling',
      quantity: 'Mean velocity on the axis 20 mm past the cone, m/s',
      ...atMost(0),
      source: SCHUSTER,
    },
    { key: 'straight', quantity: 'The same without swirl', ...atLeast(0), source: SCHUSTER },
  ],
};

/** On the scene's own 2 mm it does not last: the tube is then too narrow in cells to keep its swirl. */
const settled: ValidationCase = {
  ...young,
  id: 'swirl-injector-settled',
  title: 'That breakdown lasts on cells of 1.5 mm, from 70 to 100 ms',
  runs: [
    {
      scenario: {
        ...swirlInjector.scenario,
        domain: { ...swirlInjector.scenario.domain, cells: [118, 55, 55] },
        statistics: { from: 0.07 },
      },
      steps: 9118,
    },
  ],
  checks: young.checks.slice(0, 1),
};

export const SWIRL_INJECTOR: readonly ValidationCase[] = [young, settled];
