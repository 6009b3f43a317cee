import { z } from 'zod';

/** Null where there is nothing to measure. */
const readingsSchema = z.record(z.string(), z.number().nullable());

export const familySampleSchema = z.object({ time: z.number(), readings: readingsSchema });

/** A family's read-outs by their ids, in the scenario's units. */
export type Readings = z.output<typeof readingsSchema>;
export type FamilySample = z.output<typeof familySampleSchema>;
