// Banks of square rods, the porous media of Xu et al. (2018).
import { z } from 'zod';
import { centerOf } from '../geometry/outline.ts';
import { positive } from '../geometry/shape.ts';
import { tidy } from '../geometry/transform.ts';
import { range } from '../lbm/lattice.ts';
import { InputError } from './errors.ts';
import { surfaceScalarsSchema } from './scalars.ts';
import type { Body, Scenario } from './schema.ts';
import { hash } from '../kernel/random.ts';

export const rodsSchema = z.strictObject({
  arrangement: z.enum(['inline', 'staggered', 'random']),
  side: positive,
  porosity: z
    .number()
    .min(0.3)
    .max(0.999)
    .describe('Of the stretch that the rods fill; ordered banks come as near as whole rows allow'),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31)
    .default(1),
  scalars: surfaceScalarsSchema,
});

export type Rods = z.output<typeof rodsSchema>;
type Room = Pick<Scenario, 'domain' | 'faces'>;
/** A rod's low corner, in cells. */
type Corner = readonly [number, number];

const MOST_RODS = 400;
const TRIES_PER_ROD = 2000;

export function isRod({ id }: Body): boolean {
  return /^rod \d+$/.test(id);
}

/** The stretch that rods of a size fill, in cells. They keep two sides clear of an inlet or an outlet. */
function stretchFor(
  { domain, faces }: Room,
  size: number,
): Record<'spacing' | 'side' | 'margin' | 'width' | 'height', number> {
  const [spacing, [columns = 1, height = 1]] = [domain.size[0]! / domain.cells[0]!, domain.cells];
  const side = Math.round(size / spacing);
  const margin = faces.xMin.kind === 'periodic' ? 0 : 2 * side;
  return { spacing, side, margin, width: columns - 2 * margin, height };
}

/** Rods lie on the grid, so that their walls are exactly half-way. */
export function rodBodies(room: Room, rods: Rods): Body[] {
  const { spacing, side, margin, width, height } = stretchFor(room, rods.side);
  const count = Math.max(1, Math.round(((1 - rods.porosity) * width * height) / side ** 2));
  if (side < 2 || side >= Math.min(width, height))
    throw new InputError(
      `rods.side is ${rods.side}, or ${side} cells; it must be at least 2 cells, and fit in the domain.`,
    );
  if (count > MOST_RODS)
    throw new InputError(
      `That would make ${count} rods; the limit is ${MOST_RODS}. Raise rods.side or rods.porosity.`,
    );
  const corners =
    rods.arrangement === 'random'
      ? scattered(width, height, side, count, rods.seed)
      : ordered(width, height, side, count, rods.arrangement === 'staggered');
  // A rod that crosses the floor or the roof comes in again at the other.
  const images = corners.flatMap(([x, y]): Corner[] =>
    y + side > height
      ? [
          [x, y],
          [x, y - height],
        ]
      : [[x, y]],
  );
  return images.map(([x, y], index) => ({
    id: `rod ${index + 1}`,
    shape: {
      kind: 'box',
      center: [margin + x, y].map((low) => tidy((low + side / 2) * spacing)),
      size: [side, side].map((cells) => tidy(cells * spacing)),
      angle: 0,
    },
    cuts: [],
    spin: 0,
    ...(rods.scalars && { scalars: rods.scalars }),
  }));
}

/** Whether these settings give the rods that the scenario has. */
export function makesItsRods(scenario: Scenario, rods: Rods): boolean {
  const places = (bodies: readonly Body[]): string =>
    bodies.map(({ shape }) => centerOf(shape).map(tidy)).join();
  try {
    return places(rodBodies(scenario, rods)) === places(scenario.bodies.filter(isRod));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A scenario keeps only the bodies, so their settings are worked out again, all but the seed. */
export function rodsOf(scenario: Scenario): Pick<Rods, 'arrangement' | 'side' | 'porosity'> | undefined {
  const boxes = scenario.bodies.filter(isRod).flatMap(({ shape }) => (shape.kind === 'box' ? shape : []));
  const size = boxes[0]?.size[0];
  if (size === undefined) return undefined;
  const { spacing, side, width, height } = stretchFor(scenario, size);
  // A rod that crosses the floor is the image of one at the roof.
  const count = boxes.filter(({ center }) => center[1]! > (size - spacing) / 2).length;
  const perRod = side ** 2 / (width * height);
  const exact = Math.min(Math.max(1 - count * perRod, 0.3), 0.999);
  const porosity =
    [2, 3, 4]
      .map((digits) => Number(exact.toFixed(digits)))
      .find((short) => Math.abs(short - exact) < perRod / 2) ?? exact;
  const arrangement = (['inline', 'staggered'] as const).find((each) =>
    makesItsRods(scenario, { arrangement: each, side: size, porosity, seed: 1 }),
  );
  return { arrangement: arrangement ?? 'random', side: size, porosity };
}

/** In place of the rods that the scenario had. */
export function withRods(scenario: Scenario, rods: Rods): Scenario {
  return {
    ...scenario,
    bodies: [...scenario.bodies.filter((body) => !isRod(body)), ...rodBodies(scenario, rods)],
  };
}

/** The columns come in pairs, so that a staggered bank repeats, and has the same rods as the inline one. */
function ordered(width: number, height: number, side: number, count: number, isStaggered: boolean): Corner[] {
  const rows = Math.max(1, Math.round(Math.sqrt((count * height) / width)));
  const columns = 2 * Math.max(1, Math.round(count / rows / 2));
  if (Math.min(width / columns, height / rows) < side + 1)
    throw new InputError('The rods would touch. Raise rods.porosity, or lower rods.side.');
  return range(columns).flatMap((column) =>
    range(rows).map((row): Corner => [
      Math.round(((column + 0.5) * width) / columns - side / 2),
      Math.round(((row + (isStaggered && column % 2 === 1 ? 1 : 0.5)) * height) / rows - side / 2),
    ]),
  );
}

/** As in the paper, gaps are at least half a side, across the domain's faces too. */
function scattered(width: number, height: number, side: number, count: number, seed: number): Corner[] {
  const [gap, corners] = [Math.ceil(side / 2), [] as Corner[]];
  let draws = 0;
  const draw = (length: number): number => (hash(hash(0, seed), draws++) as number) % (length - side + 1);
  const isApart = (a: number, b: number, length: number): boolean =>
    Math.min(Math.abs(a - b), length - Math.abs(a - b)) >= side + gap;
  for (let tries = 0; corners.length < count; tries++) {
    if (tries > TRIES_PER_ROD * Math.min(count, 100))
      throw new InputError(
        `Only ${corners.length} of ${count} rods fit with gaps of half a side. Raise rods.porosity.`,
      );
    const [x, y] = [draw(width), draw(height)];
    if (corners.every((other) => isApart(x, other[0], width) || isApart(y, other[1], height)))
      corners.push([x, y]);
  }
  return corners.sort((a, b) => a[0] - b[0]);
}
