import type { Action } from '../lessons/action.ts';
import { hasSpectralPeak, SPECTRAL_PEAK } from '../lessons/dipole.ts';
import type { Lesson, Stop, Tolerance } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { workAgainst } from '../lessons/readings.ts';

/** In reference times: from when the start has decayed until the first peak is past. */
const IMPACT = { from: 0.33, to: 0.42 } as const;
const REBOUND = 0.6;

function largestEnstrophy(flow: Instruments, until: number): number {
  const { length, speed } = flow.scenario.reference;
  const during = flow
    .enstrophy()
    .filter(({ time }) => time >= (IMPACT.from * length) / speed && time <= (until * length) / speed);
  return Math.max(...during.map(({ value }) => value / speed ** 2));
}

const following = (levels: number): Action => ({
  reynolds: SPECTRAL_PEAK.reynolds,
  method: { collision: 'regularized' },
  mesh: { levels, follow: true, regions: [], filter: true },
  view: { plot: 'enstrophy' },
  restart: true,
});

const patched = (filter: boolean): Action => ({
  reynolds: 5000,
  method: { collision: 'bgk' },
  mesh: {
    levels: 2,
    follow: false,
    regions: [{ level: 1, shape: { kind: 'box', center: [1.3, 1], size: [1.4, 0.8], angle: 0 } }],
    filter,
  },
  view: { plot: 'enstrophy' },
  restart: true,
});

const impact = (label: string, action: string, peak: Tolerance, work: Tolerance): Stop => ({
  label,
  press: [action],
  time: IMPACT.to,
  within: { peak, work },
});

export const lesson: Lesson = {
  actions: {
    one: following(1),
    two: following(2),
    three: following(3),
    four: following(4),
    filtered: patched(true),
    unfiltered: patched(false),
  },
  measurements: {
    work: workAgainst([512, 512]),
    peak: {
      label: 'First peak of the enstrophy',
      theory: 'Spectral',
      read(flow) {
        const measured = largestEnstrophy(flow, IMPACT.to);
        if (!Number.isFinite(measured)) return 'Waiting for the impact, with the Enstrophy plot open…';
        return { measured, expected: hasSpectralPeak(flow.scenario) ? SPECTRAL_PEAK.enstrophy : undefined };
      },
    },
  },
  stops: [
    {
      label: 'With the filter',
      press: ['filtered'],
      time: REBOUND,
      claims: [
        { says: 'stays under 2500', value: (flow) => largestEnstrophy(flow, REBOUND), between: [0, 2500] },
      ],
    },
    {
      label: 'Without it',
      press: ['unfiltered'],
      time: REBOUND,
      claims: [
        {
          says: 'passes 5000 or the run fails',
          value: (flow) => (flow.failedAt ? Infinity : largestEnstrophy(flow, REBOUND)),
          between: [5000, Infinity],
        },
      ],
    },
    impact('1 level', 'one', [-0.6, -0.5], [0.19, 0.21]),
    impact('2 levels', 'two', [-0.33, -0.27], [0.5, 1.6]),
    impact('3 levels', 'three', [-0.15, -0.1], [2, 6]),
    impact('4 levels', 'four', 0.05, [10, 20]),
  ],
};
