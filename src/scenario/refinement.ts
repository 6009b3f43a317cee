// Finer grids inside the base grid: where they lie, and how they are coupled.
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import { shapeSchema } from '../geometry/shape.ts';
import { BLOCK } from '../lbm/pool.ts';
import { idsOf } from '../lbm/registry.ts';
import { SENSORS } from '../lbm/sensors/index.ts';
import type { Scenario } from './schema.ts';

export const MOST_LEVELS = 4;
const MOST_REGIONS = 4000;
/** Nodes of one level: the most that a kernel over runs can be dispatched for. */
const MOST_POOLED_NODES = 2 ** 22;

export const INTERPOLATIONS = [
  {
    id: 'cubic',
    label: 'Cubic',
    sentence: 'Fills the edge of a fine grid from four coarse nodes, which keeps second-order accuracy.',
    source: 'Lagrava (2012), Eq. 4.23',
  },
  {
    id: 'linear',
    label: 'Linear',
    sentence: 'Takes the mean of two nodes. That loses mass at the interface, and the pressure jumps there.',
    source: 'Lagrava (2012), Eq. 4.22',
  },
] as const;

const regionSchema = z.strictObject({
  shape: shapeSchema,
  level: z
    .int()
    .min(0)
    .max(MOST_LEVELS - 1)
    .describe('The least level within the shape. Level 0, the base grid, erases from the regions before it'),
});

const storedSchema = z.strictObject({
  cells: listOf(z.int().min(1)).min(2).max(3).describe('Of the base grid that it was made on'),
  runs: listOf(listOf(z.int().min(0)))
    .max(MOST_LEVELS - 1)
    .describe(
      'For each finer level, the numbers of tiles without and with a block in turn, x running fastest',
    ),
});

export const refinementSchema = z.strictObject({
  levels: z
    .int()
    .min(1)
    .max(MOST_LEVELS)
    .default(3)
    .describe('Counting the base grid; each halves the spacing and the time step'),
  regions: listOf(regionSchema).max(MOST_REGIONS).default([]),
  stored: storedSchema.optional().describe('A mesh that was built from the mean sensor, or frozen'),
  bodies: z.boolean().default(true).describe('Keep the surfaces of bodies on the finest level'),
  follow: z.boolean().default(false).describe('Also refine wherever the sensor asks, as the flow runs'),
  sensor: z.enum(idsOf(SENSORS)).default('knudsen'),
  tolerance: z
    .number()
    .min(1 / 64)
    .max(1e6)
    .default(1)
    .describe('Each doubling asks for one level less'),
  interval: z
    .int()
    .min(1)
    .max(100_000)
    .default(16)
    .describe('Steps of the base grid between changes of the mesh'),
  interpolation: z.enum(idsOf(INTERPOLATIONS)).default('cubic'),
  filter: z.boolean().default(true).describe('Average the non-equilibrium part on its way to a coarser grid'),
  blocks: z
    .int()
    .min(1)
    .max(MOST_POOLED_NODES / 64)
    .optional()
    .describe('The most blocks on one level'),
});

export type Refinement = z.output<typeof refinementSchema>;
export type StoredMesh = z.output<typeof storedSchema>;

const UNREFINED = refinementSchema.parse({ levels: 1 });

export function refinementOf({ refinement }: Scenario): Refinement {
  return refinement ?? UNREFINED;
}

export function isRefined(scenario: Scenario): boolean {
  return refinementOf(scenario).levels > 1;
}

export function withRefinement(scenario: Scenario, change: Partial<Refinement>): Scenario {
  return { ...scenario, refinement: { ...refinementOf(scenario), ...change } };
}

/** How many tiles lie along each axis, for the blocks of a level below a base grid of these cells. */
export function tileCounts(cells: readonly number[], level: number): number[] {
  return cells.map((n) => Math.ceil((n * 2 ** level) / BLOCK));
}

export function mostBlocksFor({ domain }: Scenario): number {
  return MOST_POOLED_NODES / BLOCK ** domain.size.length;
}

/** It depends on the scenario alone, so that a link gives the same mesh on every device. */
export function blockLimitOf(scenario: Scenario): number {
  return refinementOf(scenario).blocks ?? (scenario.domain.size.length === 2 ? 16_384 : 3072);
}

/** The same scene on the uniform grid of one level. */
export function scenarioOnLevel(scenario: Scenario, level: number): Scenario {
  const { size, cells } = scenario.domain;
  return { ...scenario, domain: { size, cells: cells.map((n) => n * 2 ** level) }, refinement: undefined };
}
