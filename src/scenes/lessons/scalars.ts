// Ways of measuring that the lessons on heat and salt share.
import type { ScalarReport } from '../../scenario/scalar-readings.ts';
import type { Measurement } from './format.ts';
import type { Instruments } from './instruments.ts';

/** The `read` of a measurement that needs a scalar. */
function fromScalar(
  read: (report: ScalarReport, flow: Instruments) => ReturnType<Measurement['read']>,
  index = 0,
): Measurement['read'] {
  return async (flow) => {
    const report = (await flow.scalars())[index];
    return report ? read(report, flow) : 'The scalar is gone.';
  };
}

export function transferNumber(label: string, index = 0): Measurement {
  return {
    label,
    theory: 'Published',
    read: fromScalar(
      ({ transferNumber: measured, published }) =>
        measured === null ? 'Nothing is heated.' : { measured, expected: published?.value },
      index,
    ),
  };
}

/** What the bodies give, beside what leaves through the faces, both times a factor. */
export function balance(label: string, unit: string, factor: number): Measurement {
  return {
    label,
    unit,
    theory: 'Carried away',
    read: fromScalar(({ surfaces }) => {
      const total = (kind: string): number =>
        surfaces.reduce((sum, { on, inflow }) => sum + (on === kind ? factor * inflow : 0), 0);
      return { measured: total('body'), expected: -total('face') };
    }),
  };
}

/** The upward flow beside the left wall, halfway up, over the reference speed. */
export async function riseAtLeft(flow: Instruments): Promise<number> {
  const {
    domain: {
      size: [width = 1, height = 1],
    },
    reference,
  } = flow.scenario;
  const [point] = await flow.sample([[0.07 * width, height / 2]]);
  return point!.velocity[1]! / reference.speed;
}
