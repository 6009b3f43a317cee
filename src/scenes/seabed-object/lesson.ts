import { fromBed, scourInDiameters } from '../lessons/bed-readings.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { OBJECT, SAND } from './scene.ts';

/** `height` is that of its axis above the bed, in diameters. */
function lyingAt(height: number): Action {
  const center = OBJECT.center.with(1, SAND.depth + 2 * height * OBJECT.radius);
  return { set: { bodies: [{ id: 'object', shape: { ...OBJECT, center } }] }, restart: true };
}

/** Of the columns that have sunk, within a diameter of the object along the current. */
async function shareBesideEnds(flow: Instruments): Promise<number> {
  const [x = 0, , z = 0] = OBJECT.center;
  const sunk = (await flow.sediment())!.columns.filter(
    ({ at, height }) => height < SAND.depth - 1e-9 && Math.abs(at[0]! - x) < 3 * OBJECT.radius,
  );
  return (
    sunk.filter(({ at }) => Math.abs(at[1]! - z) > OBJECT.length / 2 - OBJECT.radius).length / sunk.length
  );
}

export const lesson: Lesson = {
  actions: {
    bedded: lyingAt(0.4),
    raised: lyingAt(0.75),
    stress: { view: { field: 'wall-stress' } },
    sand: { view: { field: 'suspension' } },
  },
  measurements: {
    depth: {
      label: 'Scour depth',
      unit: 'diameters',
      read: fromBed((bed, flow) => ({ measured: scourInDiameters(bed, flow) })),
    },
    stress: {
      label: 'Largest stress on the bed',
      unit: 'Pa',
      theory: 'Shields’s limit',
      read: fromBed(({ report }) => ({ measured: report.largestStress, expected: report.criticalStress })),
    },
  },
  stops: [
    {
      label: 'Bedded',
      press: ['bedded'],
      time: 14,
      within: { depth: [0.1, 0.3], stress: 0.1 },
      claims: [{ says: 'Beside its two ends', value: shareBesideEnds, between: [0.9, 1] }],
    },
    { label: 'Raised', press: ['raised'], time: 14, within: { depth: [0.2, 0.6], stress: 0.1 } },
  ],
};
