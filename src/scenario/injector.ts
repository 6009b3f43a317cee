// The EM2C swirl injector, after Schuster (2021), chapter 4, along x. Lengths here are its millimetres, and are scaled
// to the domain. The plenum, the length of the holes and the height of the cone are Eddylab's own choices.
import { z } from 'zod';
import type { Shape } from '../geometry/shape.ts';
import { tidy } from '../geometry/transform.ts';
import { range } from '../lbm/lattice.ts';
import { InputError } from './errors.ts';
import type { Body, Scenario } from './schema.ts';

export const MOST_SWIRL = 1.1;

/** In feed speeds. At zero, the slow return flow in the chamber's corners would wrap the bubble and hide it. */
export const BUBBLE_LEVEL = 0.3;

export const injectorSchema = z.strictObject({
  swirl: z.number().min(0).max(MOST_SWIRL).describe('The geometric swirl number; the EM2C injector has 0.83'),
});

export const INJECTOR = { chamber: 82, feed: 22, lip: 70, coneTop: 71.5, leastLength: 130 } as const;
const SWIRLER = { id: 'swirler', from: 8, radius: 16 } as const;
const HOLES = { count: 6, at: 17, radius: 3, length: 24 } as const;
/** The jets carry angular momentum in proportion to their offset: 6 mm gives a swirl number of 0.83. */
const OFFSET_PER_SWIRL = 7.2;

export function injectorBodies(size: readonly number[], swirl: number): Body[] {
  const [{ chamber, lip, coneTop, leastLength }, [length = 0, side = 0, depth]] = [INJECTOR, size];
  if (side !== depth || length < (leastLength / chamber) * side)
    throw new InputError(
      'The injector needs a 3D domain that is square across x, and at least 1.6 times as long as it is wide.',
    );
  const scaled = (millimetres: number): number => tidy((millimetres * side) / chamber);
  const place = (x: number, y = 0, z = 0): number[] => [x, chamber / 2 + y, chamber / 2 + z].map(scaled);
  const cylinder = (center: number[], radius: number, long: number, tilt: number[]): Shape => ({
    kind: 'cylinder',
    center,
    radius: scaled(radius),
    length: scaled(long),
    angle: 0,
    tilt,
  });
  const onAxis = (from: number, to: number, radius: number): Shape =>
    cylinder(place((from + to) / 2), radius, to - from, [0, 90]);
  const holes = range(HOLES.count).map((hole) => {
    const degrees = (360 * hole) / HOLES.count;
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const [aside, out] = [swirl * OFFSET_PER_SWIRL, HOLES.length / 2];
    return cylinder(
      place(HOLES.at, aside * cos - out * sin, aside * sin + out * cos),
      HOLES.radius,
      HOLES.length,
      [degrees, 0],
    );
  });
  const body = (id: string, shape: Shape, cuts: Shape[] = []): Body => ({ id, shape, cuts, spin: 0 });
  const wall = (id: string, end: number): Body =>
    body(id, { kind: 'box', center: place(end - 2), size: [4, chamber, chamber].map(scaled), angle: 0 }, [
      onAxis(0, lip + 10, 14),
    ]);
  return [
    body(SWIRLER.id, onAxis(SWIRLER.from, lip, SWIRLER.radius), [
      ...holes,
      onAxis(12, 36, 11),
      onAxis(30, lip + 10, 10),
    ]),
    body('rod', onAxis(10, 64, 3)),
    body('cone foot', onAxis(62, 68, 4)),
    body('cone', onAxis(66, coneTop, 5)),
    wall('plenum wall', 30),
    wall('chamber wall', lip),
  ];
}

/** In place of the bodies that have the same ids. */
export function withInjector(scenario: Scenario, swirl: number): Scenario {
  const parts = injectorBodies(scenario.domain.size, swirl);
  const others = scenario.bodies.filter(({ id }) => !parts.some((part) => part.id === id));
  return { ...scenario, bodies: [...parts, ...others] };
}

/** Moves only the holes. */
export function withSwirl(scenario: Scenario, swirl: number): Scenario {
  const [swirler] = injectorBodies(scenario.domain.size, swirl);
  return { ...scenario, bodies: scenario.bodies.map((body) => (body.id === SWIRLER.id ? swirler! : body)) };
}

/** Read from the first hole, so that the bodies are the only truth. Undefined where there is no injector. */
export function swirlOf({ bodies }: Scenario): number | undefined {
  const swirler = bodies.find(({ id }) => id === SWIRLER.id);
  if (swirler?.shape.kind !== 'cylinder' || swirler.cuts[0]?.kind !== 'cylinder') return undefined;
  const [tube, hole] = [swirler.shape, swirler.cuts[0]];
  const offset = ((hole.center[1]! - tube.center[1]!) * SWIRLER.radius) / tube.radius;
  return Math.round((1000 * offset) / OFFSET_PER_SWIRL) / 1000;
}
