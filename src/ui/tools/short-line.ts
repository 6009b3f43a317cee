// The cheapest polyline near a hand's trail, as a shortest path over the shortcuts that keep near it. Its corners are
// round numbers that need not lie on the trail, so it may use the tolerance on both sides of a curve.
export interface Spot {
  readonly x: number;
  readonly y: number;
}

interface Corner extends Spot {
  cost: number;
  before?: Corner;
}

/** In points of the trail. It bounds the work on a long straight line. */
const LONGEST_SHORTCUT = 100;

function distanceToSegment(point: Spot, from: Spot, to: Spot): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const px = point.x - from.x;
  const py = point.y - from.y;
  const share = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.sqrt((px - share * dx) ** 2 + (py - share * dy) ** 2);
}

/**
 * Takes a trail spot by spot, so that the search is spread over the drawing. No point of the evened trail is further than
 * the tolerance from the line, whose numbers are as short to write as they can be.
 */
export class ShortLine {
  /** Of the rounding. The search counts in these, so that corners are whole numbers. */
  readonly #step: number;
  readonly #tolerance: number;
  readonly #stair: number;
  readonly #trail: Spot[] = [];
  /** Those that could stand for each point of the trail, and the least of their costs. */
  readonly #corners: Corner[][] = [];
  readonly #cheapest: number[] = [];
  #run: Spot[] = [];
  #latest: Spot | undefined;

  /** A pointer reports whole pixels. Averaging each run of spots that lie within `stair` takes the stairs out. */
  constructor(tolerance: number, stair: number) {
    const decade = 10 ** Math.floor(Math.log10(tolerance / 1.2));
    this.#step = decade * ([5, 2].find((digit) => digit * decade <= tolerance / 1.2) ?? 1);
    [this.#tolerance, this.#stair] = [tolerance / this.#step, stair];
  }

  add(spot: Spot): void {
    if (this.#trail.length === 0) return this.#reach(spot);
    // The latest spot waits, because the last one is not averaged.
    const [start, waited] = [this.#run[0], this.#latest];
    this.#latest = spot;
    if (!waited) return;
    if (start && Math.hypot(waited.x - start.x, waited.y - start.y) >= this.#stair) this.#closeRun();
    this.#run.push(waited);
  }

  finish(): number[][] {
    if (this.#run.length > 0) this.#closeRun();
    if (this.#latest) this.#reach(this.#latest);
    const path: Spot[] = [];
    for (let corner: Corner | undefined = cheapestOf(this.#corners.at(-1)!); corner; corner = corner.before)
      path.unshift(corner);
    return path.map((corner) => this.#pointOf(corner));
  }

  #closeRun(): void {
    const run = this.#run.splice(0);
    const mean = (axis: keyof Spot): number => run.reduce((sum, spot) => sum + spot[axis], 0) / run.length;
    this.#reach({ x: mean('x'), y: mean('y') });
  }

  /** Finds the cheapest way to each corner near a new point of the trail. */
  #reach({ x, y }: Spot): void {
    const [trail, tolerance, spot] = [this.#trail, this.#tolerance, { x: x / this.#step, y: y / this.#step }];
    const last = trail.push(spot) - 1;
    let first = Math.max(last - 1, 0);
    // No shortcut between corners can pass where the trail's own strays twice as far.
    while (
      first > Math.max(last - LONGEST_SHORTCUT, 0) &&
      this.#passes(trail[first - 1]!, spot, first - 1, 2 * tolerance)
    )
      first--;
    const corners = wholeSpotsNear(spot, tolerance);
    for (const to of corners) {
      const own = this.#pointOf(to).join('').length;
      if (last === 0) to.cost = own;
      for (let index = first; index < last; index++) {
        if (this.#cheapest[index]! + own >= to.cost) continue;
        for (const from of this.#corners[index]!) {
          if (from.cost + own < to.cost && this.#passes(from, to, index, tolerance))
            [to.cost, to.before] = [from.cost + own, from];
        }
      }
    }
    this.#corners.push(corners);
    this.#cheapest.push(cheapestOf(corners).cost);
  }

  /** Whether a shortcut keeps near the trail between its point `first` and its end. */
  #passes(from: Spot, to: Spot, first: number, within: number): boolean {
    const trail = this.#trail;
    for (let index = first + 1; index < trail.length - 1; index++)
      if (distanceToSegment(trail[index]!, from, to) > within) return false;
    return true;
  }

  #pointOf({ x, y }: Spot): number[] {
    return [x, y].map((steps) => Number((steps * this.#step).toPrecision(12)));
  }
}

function cheapestOf(corners: readonly Corner[]): Corner {
  return corners.reduce((best, other) => (other.cost < best.cost ? other : best));
}

/** The nearest first, which then wins a tie. */
function wholeSpotsNear(spot: Spot, radius: number): Corner[] {
  const distance = ({ x, y }: Spot): number => Math.hypot(x - spot.x, y - spot.y);
  const near: Corner[] = [];
  for (let x = Math.ceil(spot.x - radius); x <= spot.x + radius; x++)
    for (let y = Math.ceil(spot.y - radius); y <= spot.y + radius; y++) near.push({ x, y, cost: Infinity });
  return near.filter((corner) => distance(corner) <= radius).sort((a, b) => distance(a) - distance(b));
}
