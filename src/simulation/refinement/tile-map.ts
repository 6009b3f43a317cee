// How much each tile of one level wants a block. A tile is 4^d cells of the level above.
import type { Grid } from '../../lbm/grid.ts';
import type { Vector } from '../../lbm/lattice.ts';
import { TILE } from './block-pattern.ts';

/** Positions have three coordinates, even in 2D. */
export class TileMap {
  /** Of the level above. */
  readonly cells: readonly [number, number, number];
  readonly size: readonly [number, number, number];
  readonly periodic: readonly boolean[];
  /** Zero where no block is wanted. When a pool is full, the lowest go first. */
  readonly scores: Float32Array;

  constructor(cells: Vector, periodic: Grid['periodic'], scores?: Float32Array) {
    const [nx = 1, ny = 1, nz = 1] = cells;
    this.cells = [nx, ny, nz];
    this.size = [Math.ceil(nx / TILE), Math.ceil(ny / TILE), Math.ceil(nz / TILE)];
    this.periodic = periodic;
    this.scores = scores ?? new Float32Array(this.size[0] * this.size[1] * this.size[2]);
  }

  copy(): TileMap {
    return new TileMap(this.cells, this.periodic, this.scores.slice());
  }

  /** Beyond a face lies the nearest tile inside, or the one across if the face is periodic. */
  indexOf(x: number, y: number, z: number): number {
    return this.#inside(x, 0) + this.size[0] * (this.#inside(y, 1) + this.size[1] * this.#inside(z, 2));
  }

  /** Raises every tile that holds a cell of the box, whose ends are included. */
  raise(x0: number, x1: number, y0: number, y1: number, z0: number, z1: number, score: number): void {
    const { scores } = this;
    if (this.size[2] === 1) z0 = z1 = 0;
    for (let z = z0 >> 2; z <= z1 >> 2; z++) {
      for (let y = y0 >> 2; y <= y1 >> 2; y++) {
        const row = this.indexOf(0, y, z);
        for (let x = x0 >> 2; x <= x1 >> 2; x++) {
          const tile = row + this.#inside(x, 0);
          if (scores[tile]! < score) scores[tile] = score;
        }
      }
    }
  }

  /** The box must lie in the grid. */
  clear(x0: number, x1: number, y0: number, y1: number, z0: number, z1: number): void {
    for (let z = z0 >> 2; z <= z1 >> 2; z++)
      for (let y = y0 >> 2; y <= y1 >> 2; y++)
        this.scores.fill(0, this.indexOf(x0 >> 2, y, z), this.indexOf(x1 >> 2, y, z) + 1);
  }

  /** Asks that all cells within `reach` of a node be refined, which takes one more cell on each side. */
  raiseAround(x: number, y: number, z: number, reach: number, score: number): void {
    this.raise(x - reach - 1, x + reach, y - reach - 1, y + reach, z - reach - 1, z + reach, score);
  }

  forEachWanted(visit: (x: number, y: number, z: number, tile: number) => void): void {
    const [nx, ny] = this.size;
    const { scores } = this;
    for (let tile = 0; tile < scores.length; tile++)
      if (scores[tile]! > 0) visit(tile % nx, Math.floor(tile / nx) % ny, Math.floor(tile / nx / ny), tile);
  }

  #inside(coordinate: number, axis: number): number {
    const n = this.size[axis]!;
    if (coordinate >= 0 && coordinate < n) return coordinate;
    return this.periodic[axis] ? ((coordinate % n) + n) % n : coordinate < 0 ? 0 : n - 1;
  }
}
