import type { DeviceBuffer } from '../../backend/backend.ts';
import type { GridMap } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import type { SensorId } from '../../lbm/sensors/index.ts';
import { spaceOf } from '../../scenario/space-view.ts';
import type { FlowField } from '../field-values.ts';
import { gridKey } from '../plan.ts';
import type { Simulation } from '../simulation.ts';
import type { Solver } from '../solver.ts';
import type { Layer } from './layers.ts';
import { Overlays } from './overlays.ts';
import type { Picture } from './picture.ts';
import { Retirement } from './retirement.ts';
import { Sheets, type SensorMeans } from './sheets.ts';
import { UNIFORM_SAMPLER } from './source.ts';
import { subjectsOf } from './subjects.ts';

/** In cells at the reference speed. Dye and particles that went further in one move would cut corners. */
const LONGEST_MOVE = 2.5;

/** Turns a simulation into images on its device, as the scenario's `view` asks. Drawing reads nothing back. */
export class Display {
  /** Of the last frame: one, or one for each of the sensors side by side. */
  pictures: readonly Picture[] = [];
  readonly #simulation: Simulation;
  readonly #retirement = new Retirement();
  #overlays: Overlays | undefined;
  #drawn: { readonly key: string; readonly sheets: Sheets } | undefined;
  #movedAt = 0;
  #clearings = 0;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
  }

  /** The base grid's `FLOW` planes in the last picture. Once the run has failed, they stay as they were. */
  get flow(): DeviceBuffer {
    return this.#overlays!.flow;
  }

  /** Fetches the flow of the last picture. Unlike a read from the solver, this holds up no step while it waits. */
  async readFlow(): Promise<{ map: GridMap; flow: FlowField } | undefined> {
    const { backend, plan } = this.#simulation;
    if (this.pictures.length === 0 || this.#overlays?.key !== gridKey(plan)) return undefined;
    const { map, units } = plan;
    const data = await backend.read(this.flow);
    const [pressure, ...velocity] = [units.pressure / 3, ...map.grid.size.map(() => units.speed)].map(
      (unit, plane) => {
        const start = plane * map.grid.planeStride;
        return new Float64Array(data.subarray(start, start + map.grid.cells)).map((value) => value * unit);
      },
    );
    return { map, flow: { pressure: pressure!, velocity } };
  }

  /** What a texel of 1 stands for in the last picture, if that scaled itself. */
  async largestValue(): Promise<number | undefined> {
    return this.#drawn?.sheets.largestValue();
  }

  /** The mean of each normalised sensor, if the last pictures were normalised. */
  async sensorMeans(): Promise<SensorMeans> {
    return this.#drawn?.sheets.sensorMeans() ?? {};
  }

  /** Takes steps, with the moving layers kept in step, and draws the result. It gives the first of the `pictures`. */
  async advance(steps: number): Promise<Picture> {
    const { view, method } = this.#simulation.scenario;
    const longest = view.dye || view.smoke || view.tracers ? LONGEST_MOVE / method.latticeSpeed : Infinity;
    let left = steps;
    for (let parts = Math.ceil(steps / longest); parts > 1; parts--) {
      const part = Math.round(left / parts);
      await this.#simulation.step(part);
      await this.#simulation.use((solver) => this.#moveLayers(solver, (layer) => layer.travels));
      left -= part;
    }
    await this.#simulation.step(left);
    this.pictures = await this.#simulation.use((solver) => this.#draw(solver, steps));
    return this.pictures[0]!;
  }

  /** Forgets dye, particles and averages, for a run that starts again. */
  clear(): void {
    this.#overlays?.clear();
    this.#clearings++;
    this.#movedAt = this.#simulation.clock.steps;
  }

  /** The drawn field at a point, as its legend has it; undefined inside a body. `sensor` chooses among the `pictures`. */
  async valueAt(point: Point, sensor?: SensorId): Promise<number | undefined> {
    const request = await this.#simulation.use((solver) =>
      this.#drawn?.key === sheetsKey(solver)
        ? this.#drawn.sheets.requestValue(solver, point, sensor)
        : undefined,
    );
    return request?.value;
  }

  destroy(): void {
    this.#retirement.add(this.#overlays, this.#drawn?.sheets);
    this.#overlays = this.#drawn = undefined;
    this.#retirement.destroy();
  }

  async #draw(solver: Solver, steps: number): Promise<Picture[]> {
    this.#retirement.nextFrame();
    const overlays = await this.#moveLayers(solver, () => true);
    const [{ plan }, { health, history }] = [solver, this.#simulation];
    const { view } = plan.scenario;
    const subjects = subjectsOf(plan);
    const sheets = await this.#sheetsFor(solver, subjects.length);
    const epoch = `${this.#clearings} ${history.disturbedAt}`;
    const { map, images } = await sheets.draw(solver, subjects, {
      flow: overlays.flow,
      health,
      steps,
      epoch,
    });
    return subjects.map(({ sensor, unit, selfScaled, surface, pressure }, index) => ({
      map,
      layerMap: plan.map,
      field: view.field,
      sensor: sensor?.id,
      unit,
      selfScaled,
      hasInterface: surface && !pressure,
      images: { ...overlays.images, field: images[index]! },
      space: pressure && {
        surface: spaceOf(view).surface,
        surfaceUnit: surface?.unit ?? 1,
        pressureUnit: pressure.unit,
      },
    }));
  }

  async #sheetsFor(solver: Solver, count: number): Promise<Sheets> {
    const key = sheetsKey(solver);
    if (this.#drawn?.key !== key) {
      const sampler = solver.hierarchy
        ? new (await import('./level-sampler.ts')).LevelSampler(solver, count)
        : UNIFORM_SAMPLER;
      this.#retirement.add(this.#drawn?.sheets);
      this.#drawn = { key, sheets: new Sheets(solver.backend, sampler) };
    }
    return this.#drawn.sheets;
  }

  async #moveLayers(solver: Solver, isDue: (layer: Layer) => boolean): Promise<Overlays> {
    if (this.#overlays?.key !== gridKey(solver.plan)) {
      this.#retirement.add(this.#overlays);
      this.#overlays = new Overlays(solver, this.#retirement);
    }
    const { clock, health } = this.#simulation;
    const steps = Math.max(0, clock.steps - this.#movedAt);
    this.#movedAt = clock.steps;
    await this.#overlays.update(solver, health, steps, isDue);
    return this.#overlays;
  }
}

function sheetsKey({ plan, levels }: Solver): string {
  return [gridKey(plan), levels.length, subjectsOf(plan).length].join();
}
