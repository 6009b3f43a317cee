// Exact solutions of the shallow water equations, for a flat bed with no friction.

export interface Bore {
  /** Of the water behind the front. */
  readonly depth: number;
  readonly flowSpeed: number;
  readonly frontSpeed: number;
}

/** How much faster the water behind a front moves than that ahead, by the conservation of mass and momentum. */
function jumpInSpeed(behind: number, ahead: number, gravity: number): number {
  return (behind - ahead) * Math.sqrt((gravity * (behind + ahead)) / (2 * behind * ahead));
}

/** Of a function that rises between the two bounds. */
function rootOf(rising: (value: number) => number, low: number, high: number): number {
  const middle = (low + high) / 2;
  if (high - low < 1e-12 * high) return middle;
  return rising(middle) > 0 ? rootOf(rising, low, middle) : rootOf(rising, middle, high);
}

/** Stoker's solution for a straight dam that vanishes: a rarefaction runs into the deep side, and this into the shallow. */
export function damBreakBore(deep: number, shallow: number, gravity: number): Bore {
  const drawn = (depth: number): number => 2 * (Math.sqrt(gravity * deep) - Math.sqrt(gravity * depth));
  const depth = rootOf((trial) => jumpInSpeed(trial, shallow, gravity) - drawn(trial), shallow, deep);
  return { depth, flowSpeed: drawn(depth), frontSpeed: (depth * drawn(depth)) / (depth - shallow) };
}

/** Of the water that a wall has brought to rest, for a flow slower than its waves. */
export function reflectedDepth({ depth, flowSpeed }: Bore, gravity: number): number {
  return rootOf((trial) => jumpInSpeed(trial, depth, gravity) - flowSpeed, depth, 4 * depth);
}
