// What a run records and reports of its scalars, and of a porous medium.
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import type { PublishedTransfer } from './published-transfer.ts';

const surfaceSchema = z.object({
  on: z.enum(['face', 'body']),
  /** The face's name or the body's id. */
  name: z.string(),
  /** Per unit depth in 2D, like the inflow. */
  area: z.number(),
  /** Into the fluid, through the whole surface. On an inlet or an outlet it includes what the flow carries. */
  inflow: z.number(),
  /** The mean value at the surface. */
  value: z.number(),
  /** The Nusselt or Sherwood number: the mean flux over what conduction would carry across the reference length and the driving difference. */
  transferNumber: z.number(),
});

export const scalarSampleSchema = z.object({
  time: z.number(),
  scalars: listOf(
    z.object({
      id: z.string(),
      /** The faces that do not insulate, and then all such bodies as one, named "bodies". */
      surfaces: listOf(surfaceSchema),
      /** How far a tracked front is beyond its gate. */
      front: z.number().optional(),
    }),
  ),
});

/** In the scenario's units. */
export type SurfaceTransfer = z.output<typeof surfaceSchema>;
export type ScalarSample = z.output<typeof scalarSampleSchema>;

export interface ScalarReport {
  readonly id: string;
  /** Or the Schmidt number. */
  readonly prandtl: number;
  readonly rayleigh: number;
  /** Over the fluid. */
  readonly mean: number;
  readonly least: number;
  readonly greatest: number;
  /**
   * The Nusselt or Sherwood number of all bodies, or else of the first wall that does not insulate. In a porous medium it
   * refers to the difference between the walls and the mean, and elsewhere to the driving difference.
   */
  readonly transferNumber: number | null;
  readonly published: PublishedTransfer | null;
  readonly surfaces: readonly SurfaceTransfer[];
  /** Of a gravity current: how far it is beyond the gate, and its speed while it slumps, in units of √(g′H). */
  readonly front?: { readonly distance: number; readonly froude: number | null };
}

export interface Medium {
  /** The share of the whole domain that is fluid. */
  readonly porosity: number;
  /** The mean velocity along x, with solids as zero. */
  readonly darcySpeed: number;
  /** Of that speed and the reference length. */
  readonly reynolds: number;
  /** ν u/G, where G is the body force and the fall of pressure from face to face. Null with nothing to drive the flow. */
  readonly permeability: number | null;
}
