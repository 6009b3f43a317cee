// What a scene becomes when it is switched to the colour gradient or to shallow water.
import { gridMapOf } from '../grid.ts';
import type { Scenario } from '../schema.ts';
import { short, withFamily } from './switching.ts';

const DROPS = {
  shareOfSide: 0.35,
  leastCells: 16,
  reynolds: 96,
  weber: 8,
  latticeSpeed: 0.05,
  repulsion: 0.01,
} as const;
const COLUMN = {
  shareOfSide: 0.12,
  depthRatio: 2.5,
  latticeViscosity: 0.045,
  latticeSpeed: 0.4,
  gravity: 9.81,
} as const;

/** Two drops that fly at each other along the domain's longest side, each at the reference speed. */
export function withCollidingDrops(scenario: Scenario): Scenario {
  const { domain, fluid, reference } = scenario;
  const diameter = short(
    Math.max(DROPS.shareOfSide * Math.min(...domain.size), DROPS.leastCells * gridMapOf(scenario).spacing),
  );
  const along = domain.size.indexOf(Math.max(...domain.size));
  const regions = [-1, 1].map((side) => ({
    shape: {
      kind: domain.size.length === 2 ? 'circle' : 'sphere',
      center: domain.size.map((length, axis) =>
        short(length / 2 + (axis === along ? 0.7 * side * diameter : 0)),
      ),
      radius: diameter / 2,
    },
    velocity: domain.size.map((_, axis) => (axis === along ? -side * reference.speed : 0)),
  }));
  return withFamily(
    {
      ...scenario,
      reference: { length: diameter, speed: reference.speed },
      fluid: { density: fluid.density, viscosity: short((reference.speed * diameter) / DROPS.reynolds) },
    },
    {
      kind: 'colour-gradient',
      surfaceTension: short((fluid.density * reference.speed ** 2 * diameter) / DROPS.weber),
      repulsion: DROPS.repulsion,
      regions,
    },
    DROPS.latticeSpeed,
  );
}

/** One column, on water a cell deep. The reference speed becomes that of its waves. */
export function withWaterColumn(scenario: Scenario): Scenario {
  const { domain, fluid } = scenario;
  const [depth, radius] = [
    short(gridMapOf(scenario).spacing),
    short(COLUMN.shareOfSide * Math.min(...domain.size)),
  ];
  const speed = short(Math.sqrt(COLUMN.gravity * depth));
  const shape = {
    kind: 'circle',
    center: domain.size.slice(0, 2).map((length) => short(length / 2)),
    radius,
  };
  return withFamily(
    {
      ...scenario,
      reference: { length: 2 * radius, speed },
      fluid: {
        density: fluid.density,
        viscosity: short((COLUMN.latticeViscosity * depth * speed) / COLUMN.latticeSpeed),
      },
    },
    { kind: 'shallow-water', depth, regions: [{ shape, depth: short(COLUMN.depthRatio * depth) }] },
    COLUMN.latticeSpeed,
  );
}
