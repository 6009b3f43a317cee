// Resolved particles: rigid discs or spheres of one size and material. Schuster (2021), chapters 2 and 5.
import { z } from 'zod';
import { listOf } from '../geometry/list-schema.ts';
import { positive, vector } from '../geometry/shape.ts';
import { rounded } from './scalar-scaling.ts';

export const PARTICLE_LIMITS = {
  placed: 5000,
  /** Of the pool that holds them. */
  count: 2 ** 18,
  /** Cells across one. */
  narrowest: 3,
  widest: 48,
  /** Of the volume, which places drawn at random can still reach. */
  fraction: 0.3,
} as const;

export const PARTICLE_WALLS = ['central-linear', 'multi-reflection', 'half-way'] as const;
const REFILLS = ['equilibrium', 'non-equilibrium', 'extrapolation', 'constrained'] as const;

const fraction = z.number().min(0).max(PARTICLE_LIMITS.fraction).default(0);

export const particlesSchema = z.strictObject({
  diameter: positive,
  densityRatio: z.number().min(0.5).max(1e4).default(2.5).describe('Their density over that of the fluid'),
  restitution: z.number().min(0.01).max(1).default(0.68).describe('Of a dry impact; the fluid lowers it'),
  friction: z.number().min(0).max(2).default(0.4),
  gravity: vector.optional().describe('Pulls on the particles, less their buoyancy'),
  placed: listOf(
    z.strictObject({
      at: vector,
      velocity: vector.optional().describe('That of the fluid unless given'),
    }),
  )
    .max(PARTICLE_LIMITS.placed)
    .default([]),
  fill: fraction.describe('The share of the volume that they take at the start, at random places'),
  feed: fraction.describe('Their share of the volume that comes through the inlets'),
  seed: z.int().min(0).max(1e9).default(1),
  fluid: z.boolean().default(true).describe('If false, the fluid stands still and they move as dry grains'),
  interacting: z.boolean().default(true).describe('If false, dry grains pass through each other'),
  walls: z.enum(PARTICLE_WALLS).default('central-linear').describe('The rule on their surfaces'),
  refill: z.enum(REFILLS).default('equilibrium').describe('How a cell that they leave gets its populations'),
  contactSteps: z.number().min(2).max(100).default(10).describe('How many steps an impact lasts'),
  subSteps: z.int().min(1).max(50).default(10).describe('Of the contacts, in each step'),
});

export type Particles = z.output<typeof particlesSchema>;

export function scaledParticles(particles: Particles, length: number, speed: number): Particles {
  const times = (values: number[], factor: number): number[] =>
    values.map((value) => rounded(value * factor));
  return {
    ...particles,
    diameter: rounded(particles.diameter * length),
    gravity: particles.gravity && times(particles.gravity, speed ** 2 / length),
    placed: particles.placed.map(({ at, velocity }) => ({
      at: times(at, length),
      velocity: velocity && times(velocity, speed),
    })),
  };
}

export function isResolvable(cellsAcross: number): boolean {
  return cellsAcross > PARTICLE_LIMITS.narrowest - 1e-6 && cellsAcross < PARTICLE_LIMITS.widest + 1e-6;
}

/** With the fluid off there is no field to show. */
export function isDry({ particles }: { readonly particles?: Particles }): boolean {
  return particles?.fluid === false;
}

/** The area of a disc, or the volume of a sphere. */
export function particleVolume(diameter: number, dimension: number): number {
  return (Math.PI * diameter ** dimension) / (2 * dimension);
}
