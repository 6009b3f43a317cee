import type { Measurement } from './format.ts';
import type { Instruments } from './instruments.ts';

export type Bed = NonNullable<Awaited<ReturnType<Instruments['sediment']>>>;

/** The `read` of a measurement that needs the sand. */
export function fromBed(
  read: (bed: Bed, flow: Instruments) => ReturnType<Measurement['read']>,
): Measurement['read'] {
  return async (flow) => {
    const bed = await flow.sediment();
    return bed ? read(bed, flow) : 'The sand is gone.';
  };
}

export function scourInDiameters({ report }: Bed, { scenario }: Instruments): number {
  return report.scourDepth / scenario.reference.length;
}
