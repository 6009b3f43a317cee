// The value midway between nodes 0 and 1 of a line. Lagrava (2012), Eqs. 4.22 to 4.24.

/** Weights of the nodes −1, 0, 1 and 2. */
export type MidpointRule = readonly [number, number, number, number];

const CUBIC: MidpointRule = [-1 / 16, 9 / 16, 9 / 16, -1 / 16];
const WITHOUT_FIRST: MidpointRule = [0, 3 / 8, 6 / 8, -1 / 8];
const WITHOUT_LAST: MidpointRule = [-1 / 8, 6 / 8, 3 / 8, 0];
export const LINEAR: MidpointRule = [0, 1 / 2, 1 / 2, 0];

/** The most accurate comes first. */
export const MIDPOINT_RULES = [CUBIC, WITHOUT_FIRST, WITHOUT_LAST, LINEAR] as const;

export interface StencilPoint {
  /** Of a coarse node. */
  readonly position: readonly number[];
  readonly weight: number;
}

/** For a fine node: the largest product of rules, one for each odd coordinate, whose coarse nodes are all usable. */
export function interpolationStencil(
  fineNode: readonly number[],
  rules: readonly MidpointRule[],
  isUsable: (position: readonly number[]) => boolean,
): StencilPoint[] {
  let candidates: StencilPoint[][] = [[{ position: fineNode.map((n) => n >> 1), weight: 1 }]];
  fineNode.forEach((n, axis) => {
    if (n % 2 === 0) return;
    candidates = candidates.flatMap((points) => rules.map((rule) => spread(points, rule, axis)));
  });
  candidates.sort((a, b) => b.length - a.length);
  return (
    candidates.find((points) => points.every(({ position }) => isUsable(position))) ?? candidates.at(-1)!
  );
}

function spread(points: readonly StencilPoint[], rule: MidpointRule, axis: number): StencilPoint[] {
  return points.flatMap(({ position, weight }) =>
    rule.flatMap((share, node) =>
      share === 0
        ? []
        : { position: position.with(axis, position[axis]! + node - 1), weight: weight * share },
    ),
  );
}
