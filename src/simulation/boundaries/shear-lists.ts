// Packs the links of shear walls into lists, with the stencils that sample the flow off the wall.
import { unitVector } from '../../geometry/normals.ts';
import { dot } from '../../kernel/real.ts';
import { bodyLinkRecord, cross } from '../../lbm/boundary/body-walls.ts';
import { LinkList } from '../../lbm/boundary/link-list.ts';
import { patchRecord, shearAntiBounceBack } from '../../lbm/boundary/shear-anti-bounce-back.ts';
import { shearBounceBack, slidingRecord, type SampleStencil } from '../../lbm/boundary/shear-walls.ts';
import { positionOf, shifted, wrappedCellAt } from '../../lbm/grid.ts';
import { combinations, type Vector } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import type { Plan } from '../plan.ts';
import type { BoundaryList } from './lists.ts';
import type { ShearLink } from './shear-links.ts';

/** Links of a cell whose normals differ by more than 40° meet different walls, as in a corner or a gap. */
const SAME_WALL = Math.cos((40 * Math.PI) / 180);

interface Sample {
  readonly stencil: SampleStencil;
  /** The stencil's means of the distance from the wall, and of its square. */
  readonly distance: number;
  readonly squared: number;
}

function inner(a: Vector, b: Vector): number {
  return dot(a, b) as number;
}

/** The links must all be on faces or all on bodies. Bounce-back comes first, since it reads what the other changes. */
export function shearLists(plan: Plan, mask: LinkMask, links: readonly ShearLink[]): BoundaryList[] {
  if (links.length === 0) return [];
  const onBodies = links[0]!.body >= 0;
  const ofKind = (kind: ShearLink['surface']['kind']): ShearLink[] =>
    links.filter(({ surface }) => surface.kind === kind);
  const patched = (kind: 'wall-model' | 'shear-anti-bounce-back'): BoundaryList[] =>
    patchLayers(ofKind(kind)).map((patches) => ({
      rule: shearAntiBounceBack(plan.model, kind === 'wall-model', onBodies),
      links: patchList(plan, mask, patches),
    }));
  return [
    {
      rule: shearBounceBack(plan.model, onBodies),
      links: slidingList(plan, mask, ofKind('shear-bounce-back')),
    },
    ...patched('shear-anti-bounce-back'),
    ...patched('wall-model'),
  ];
}

function latticeStress({ units }: Plan, { surface }: ShearLink): number {
  return 'stress' in surface ? surface.stress / units.pressure : 0;
}

/**
 * Interpolates at a distance along the normal from a point of the wall, over the fluid cells in front of it. Where
 * some are missing, the distance that the rest stand for is another. With none, the wall's own cell serves.
 */
function sampleAt(
  { map: { grid } }: Plan,
  mask: LinkMask,
  list: LinkList,
  { cell, foot, normal }: { readonly cell: number; readonly foot: Vector; readonly normal: Vector },
  distance: number,
): Sample {
  const point = shifted(foot, normal, distance);
  const found = combinations([0, 1], point.length).flatMap((corner) => {
    const position = shifted(point.map(Math.floor), corner);
    const weight = position.reduce(
      (product, place, axis) => product * (1 - Math.abs(place - point[axis]!)),
      1,
    );
    const [other, height] = [wrappedCellAt(grid, position), inner(shifted(position, foot, -1), normal)];
    return weight > 1e-6 && other >= 0 && height > 0 && !isSolid(mask, other)
      ? [{ other, weight, height }]
      : [];
  });
  if (found.length === 0) found.push({ other: cell, weight: 1, height: 0.5 });
  const [total = 1, first = 0, second = 0] = [0, 1, 2].map((power) =>
    found.reduce((sum, { weight, height }) => sum + weight * height ** power, 0),
  );
  return {
    stencil: found.map(({ other, weight }) => ({ entry: list.entryOf(other), weight: weight / total })),
    distance: first / total,
    squared: second / total,
  };
}

function slidingList(plan: Plan, mask: LinkMask, links: readonly ShearLink[]): LinkList {
  const list = new LinkList();
  for (const link of links) {
    const { cell, direction, fraction, normal, wallVelocity, lever, body } = link;
    const c = plan.model.lattice.velocities[direction]!;
    const wall = { cell, normal, foot: shifted(positionOf(plan.map.grid, cell), c, fraction) };
    const [near, far] = [sampleAt(plan, mask, list, wall, 1), sampleAt(plan, mask, list, wall, 2)];
    // A parabola with the given slope at the wall; or a line, where a gap leaves no room for a second point.
    const reach = far.squared > 1.5 * near.squared ? near.squared / (far.squared - near.squared) : 0;
    const stencil = [
      ...near.stencil.map(({ entry, weight }) => ({ entry, weight: (1 + reach) * weight })),
      ...far.stencil.map(({ entry, weight }) => ({ entry, weight: -reach * weight })),
    ];
    const slope = latticeStress(plan, link) / plan.parameters.viscosity!;
    const lag = slope * ((1 + reach) * near.distance - reach * far.distance);
    list.set(cell, direction, [
      ...bodyLinkRecord(fraction, inner(c, wallVelocity), body, cross(lever, c) as number[]),
      ...slidingRecord({ normal, wallVelocity, stencil, lag }),
    ]);
  }
  return list;
}

/** Groups each cell's links by the wall that they meet. A list has a cell once, so a cell's nth group is in layer n. */
function patchLayers(links: readonly ShearLink[]): ShearLink[][][] {
  const byCell = new Map<number, ShearLink[][]>();
  const layers: ShearLink[][][] = [];
  for (const link of links) {
    const patches = byCell.get(link.cell) ?? [];
    byCell.set(link.cell, patches);
    const patch = patches.find(
      ([first]) => first!.body === link.body && inner(first!.normal, link.normal) > SAME_WALL,
    );
    if (patch) patch.push(link);
    else (layers[patches.length] ??= []).push((patches[patches.length] = [link]));
  }
  return layers;
}

function patchList(plan: Plan, mask: LinkMask, patches: readonly (readonly ShearLink[])[]): LinkList {
  const { lattice } = plan.model;
  const list = new LinkList();
  const listWeight = patches.flat().reduce((sum, { direction }) => sum + lattice.weights[direction]!, 0);
  for (const links of patches) {
    const first = links[0]!;
    const { cell, body } = first;
    const meanOf = (value: (link: ShearLink) => Vector): Vector =>
      links.reduce<Vector>(
        (sum, link) => shifted(sum, value(link), 1 / links.length),
        first.normal.map(() => 0),
      );
    const normal = unitVector(meanOf((link) => link.normal));
    const toWall = meanOf(({ direction, fraction }) =>
      lattice.velocities[direction]!.map((part) => fraction * part),
    );
    const foot = shifted(positionOf(plan.map.grid, cell), normal, inner(toWall, normal));
    const { stencil, distance } = sampleAt(plan, mask, list, { cell, foot, normal }, 0.5);
    const directions = links.map(({ direction }) => direction);
    const patch = {
      ...{ directions, normal, body, stencil, distance },
      wallVelocity: meanOf((link) => link.wallVelocity),
      lever: shifted(
        meanOf((link) => link.lever),
        toWall,
        -1,
      ),
      stress: latticeStress(plan, first),
    };
    list.set(cell, 0, patchRecord(lattice, patch, listWeight));
    for (const direction of directions) list.set(cell, direction);
  }
  return list;
}
