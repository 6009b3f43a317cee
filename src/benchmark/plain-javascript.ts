// The yardstick for the CPU backend, and used for nothing else: D2Q9 BGK as one would write it by hand for speed,
// fused and unrolled over typed arrays. The outermost cells hold a uniform stream, and the cylinder bounces back.
import type { Contestant } from './race.ts';

const [SPEED, OMEGA] = [0.05, 1.8];

export class PlainJavaScriptSolver implements Contestant {
  readonly cells: number;
  readonly #width: number;
  readonly #height: number;
  readonly #solid: Uint8Array;
  #from: Float32Array;
  #to: Float32Array;

  constructor(width: number, height: number) {
    this.cells = width * height;
    this.#width = width;
    this.#height = height;
    this.#solid = new Uint8Array(this.cells).map((_, cell) =>
      Number(Math.hypot((cell % width) - height / 2, Math.floor(cell / width) - height / 2) < height / 16),
    );
    this.#from = new Float32Array(9 * this.cells);
    // Planes: rest, east, west, north, south, north-east, south-west, south-east, north-west.
    [0, 1, -1, 0, 0, 1, -1, 1, -1].forEach((cx, plane) => {
      const weight = plane === 0 ? 4 / 9 : plane < 5 ? 1 / 9 : 1 / 36;
      const value = weight * (1 + 3 * cx * SPEED + (4.5 * cx * cx - 1.5) * SPEED ** 2);
      this.#from.fill(value, plane * this.cells, (plane + 1) * this.cells);
    });
    this.#to = this.#from.slice();
  }

  run(steps: number): void {
    for (let step = 0; step < steps; step++) {
      collideAndStream(this.#from, this.#to, this.#solid, this.#width, this.#height);
      [this.#from, this.#to] = [this.#to, this.#from];
    }
  }

  /** Along x, relative to the stream's. */
  momentumAt(x: number, y: number): number {
    const plane = (index: number): number => this.#from[index * this.cells + y * this.#width + x]!;
    return (plane(1) - plane(2) + plane(5) - plane(6) + plane(7) - plane(8)) / SPEED;
  }
}

function collideAndStream(
  from: Float32Array,
  to: Float32Array,
  solid: Uint8Array,
  width: number,
  height: number,
): void {
  const n = width * height;
  const keep = 1 - OMEGA;
  for (let y = 1; y < height - 1; y++) {
    for (let cell = y * width + 1; cell < (y + 1) * width - 1; cell++) {
      const rest = from[cell]!;
      const e = from[n + cell - 1]!;
      const w = from[2 * n + cell + 1]!;
      const north = from[3 * n + cell - width]!;
      const s = from[4 * n + cell + width]!;
      const ne = from[5 * n + cell - width - 1]!;
      const sw = from[6 * n + cell + width + 1]!;
      const se = from[7 * n + cell + width - 1]!;
      const nw = from[8 * n + cell - width + 1]!;
      if (solid[cell]) {
        to[n + cell] = w;
        to[2 * n + cell] = e;
        to[3 * n + cell] = s;
        to[4 * n + cell] = north;
        to[5 * n + cell] = sw;
        to[6 * n + cell] = ne;
        to[7 * n + cell] = nw;
        to[8 * n + cell] = se;
        continue;
      }
      const density = rest + e + w + north + s + ne + sw + se + nw;
      const inverse = 3 / density;
      const x3 = (e - w + ne - sw + se - nw) * inverse;
      const y3 = (north - s + ne - sw - se + nw) * inverse;
      const base = 1 - (x3 * x3 + y3 * y3) * (1 / 6);
      const axis = density * (OMEGA / 9);
      const diagonal = axis * 0.25;
      const rising = x3 + y3;
      const falling = x3 - y3;
      to[cell] = keep * rest + 4 * axis * base;
      to[n + cell] = keep * e + axis * (base + 0.5 * x3 * x3 + x3);
      to[2 * n + cell] = keep * w + axis * (base + 0.5 * x3 * x3 - x3);
      to[3 * n + cell] = keep * north + axis * (base + 0.5 * y3 * y3 + y3);
      to[4 * n + cell] = keep * s + axis * (base + 0.5 * y3 * y3 - y3);
      to[5 * n + cell] = keep * ne + diagonal * (base + 0.5 * rising * rising + rising);
      to[6 * n + cell] = keep * sw + diagonal * (base + 0.5 * rising * rising - rising);
      to[7 * n + cell] = keep * se + diagonal * (base + 0.5 * falling * falling + falling);
      to[8 * n + cell] = keep * nw + diagonal * (base + 0.5 * falling * falling - falling);
    }
  }
}
