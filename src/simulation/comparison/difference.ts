import type { Backend, CompiledKernel, DeviceBuffer, DeviceImage } from '../../backend/backend.ts';
import { toGrid, type GridMap } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { FIELDS } from '../../lbm/fields.ts';
import { cellAt } from '../../lbm/grid.ts';
import { entryOf } from '../../lbm/registry.ts';
import { uniqueIdOf } from '../../lbm/sensors/index.ts';
import { PLANES } from '../../lbm/transfer.ts';
import { shownSensors } from '../../scenario/sensor-view.ts';
import { createAtlas, IMAGE } from '../display/atlas.ts';
import type { Display } from '../display/display.ts';
import { scalesItself, type Picture } from '../display/picture.ts';
import { fieldUnit } from '../field-units.ts';
import { fieldJob, sensorReference } from '../field-values.ts';
import { Reduction } from '../measure/reduction.ts';
import { gridKey } from '../plan.ts';
import type { Job } from '../population-store.ts';
import type { Simulation } from '../simulation.ts';
import { commonMap } from './common-grid.ts';
import {
  differenceImageKernel,
  differenceKernel,
  SIDE_HEALTH,
  SIDE_PLANES,
  sideKernel,
} from './difference-kernels.ts';

/** A simulation, and the display that has just drawn it. */
export interface Drawn {
  readonly simulation: Simulation;
  readonly display: Display;
}

/** The texel for the top of the colour range. Half floats then keep their precision for eight decades below it. */
const TOP_TEXEL = 2 ** 14;

/** A − B of the chosen field as an image on the device; for the velocity, the size of the difference of the vectors. */
export class Difference {
  readonly #backend: Backend;
  readonly #sides: readonly Drawn[];
  readonly #key: string;
  #map: GridMap;
  readonly #planes: readonly DeviceBuffer[];
  readonly #largest: Reduction;
  readonly #image: DeviceImage;
  readonly #kernels = new Map<string, Promise<CompiledKernel[]>>();
  #unit = 1;

  constructor(a: Drawn, b: Drawn) {
    const { backend } = a.simulation;
    this.#backend = backend;
    this.#sides = [a, b];
    this.#key = this.#gridKeys();
    this.#map = commonMap(a.simulation.plan.map, b.simulation.plan.map);
    this.#planes = this.#sides.map(({ simulation }) =>
      backend.createBuffer('f32', (1 + this.#map.grid.size.length) * simulation.plan.map.grid.planeStride),
    );
    this.#largest = new Reduction(backend, 'largest', this.#map.grid, 1);
    this.#image = createAtlas(backend, this.#map.grid.size);
  }

  /** False once either side has another grid. */
  get fits(): boolean {
    return this.#key === this.#gridKeys();
  }

  /** `top` is the largest difference that the colours must tell apart, in the scenario's units. */
  async draw(top: number): Promise<Picture> {
    const plans = this.#sides.map(({ simulation }) => simulation.plan);
    const { scenario } = plans[0]!;
    const [sensor] = shownSensors(scenario);
    const [field, selfScaled] = [sensor ?? entryOf(FIELDS, scenario.view.field), scalesItself(scenario.view)];
    for (const [side, { simulation, display }] of this.#sides.entries()) {
      await simulation.use((solver) => {
        const job: Job = {
          key: `compare ${uniqueIdOf(field)}`,
          kernels: (layout) => sideKernel(layout, solver.plan, field),
          bindings: { [PLANES.name]: this.#planes[side]! },
        };
        return solver.store.run(fieldJob(solver, display.flow, job));
      });
    }

    const maps = plans.map(({ map }) => map);
    const [subtract, paint] = await this.#compiled(maps, field.id === 'velocity', selfScaled);
    const bindings = { ...this.#largest.bindings, [IMAGE]: this.#image } as Record<
      string,
      DeviceBuffer | DeviceImage
    >;
    this.#sides.forEach(({ simulation }, side) => {
      bindings[SIDE_PLANES[side]!.name] = this.#planes[side]!;
      bindings[SIDE_HEALTH[side]!.name] = simulation.health;
    });
    const [unitA = 1, unitB = 1] = plans.map((plan) =>
      sensor ? 1 / sensorReference(plan, sensor) : fieldUnit(field, plan.units),
    );
    const unit = top / TOP_TEXEL;
    const parameters = { ratio: unitB / unitA, perUnit: unitA / unit };
    this.#backend.submit([{ passes: [{ kernel: subtract!, bindings }], parameters }]);
    await this.#largest.run();
    this.#backend.submit([{ passes: [{ kernel: paint!, bindings }], parameters }]);
    [this.#unit, this.#map] = [unit, commonMap(maps[0]!, maps[1]!)];
    return {
      map: this.#map,
      layerMap: this.#map,
      field: scenario.view.field,
      sensor: sensor?.id,
      unit,
      selfScaled,
      images: { field: this.#image },
    };
  }

  /** The largest size of the difference last drawn, in the scenario's units. */
  async largestValue(): Promise<number> {
    const unit = this.#unit;
    return unit * (await this.#largest.read())[0]!;
  }

  /** In the nearest cell. */
  async valueAt(point: Point): Promise<number> {
    const [{ grid }, unit] = [this.#map, this.#unit];
    const position = toGrid(this.#map, point).map((value, axis) =>
      Math.min(Math.max(Math.round(value), 0), grid.size[axis]! - 1),
    );
    return unit * (await this.#backend.read(this.#largest.terms, cellAt(grid, position), 1))[0]!;
  }

  destroy(): void {
    for (const resource of [...this.#planes, this.#largest, this.#image]) resource.destroy();
  }

  #gridKeys(): string {
    return this.#sides.map(({ simulation }) => gridKey(simulation.plan)).join();
  }

  #compiled(maps: readonly GridMap[], isVector: boolean, selfScaled: boolean): Promise<CompiledKernel[]> {
    const key = `${isVector} ${selfScaled}`;
    if (!this.#kernels.has(key)) {
      const kernels = [differenceKernel(maps, isVector), differenceImageKernel(maps, selfScaled)];
      this.#kernels.set(key, Promise.all(kernels.map((kernel) => this.#backend.compile(kernel))));
    }
    return this.#kernels.get(key)!;
  }
}
