import type { DeviceBuffer, DeviceImage } from '../../backend/backend.ts';
import { toGrid, type GridMap } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { LinkList, SCRATCH } from '../../lbm/boundary/link-list.ts';
import { FIELDS, FLOW, type FieldId } from '../../lbm/fields.ts';
import { HEALTH } from '../../lbm/health.ts';
import { entryOf } from '../../lbm/registry.ts';
import { fieldUnit } from '../field-values.ts';
import { pointStencil } from '../measure/stencil.ts';
import { gridKey, modelKey } from '../plan.ts';
import type { Job } from '../population-store.ts';
import { Resources } from '../resources.ts';
import type { Simulation } from '../simulation.ts';
import type { Solver } from '../solver.ts';
import { flowKernel, IMAGE, imageKernel, MEAN, pickKernel, texelUnit } from './field-image.ts';
import { dyeLayer, markerLayer, type Layer, type LayerId } from './layers.ts';
import { MARKERS } from './markers.ts';

/** The images of one frame. They stay valid until the next `draw` but one, so a view has time to let go of them. */
export interface Picture {
  readonly map: GridMap;
  readonly field: FieldId;
  /** What a texel of 1 is in the scenario's units. */
  readonly unit: number;
  readonly images: Readonly<Partial<Record<LayerId, DeviceImage>> & { field: DeviceImage }>;
}

interface Surfaces {
  readonly key: string;
  readonly flow: DeviceBuffer;
  readonly mean: DeviceBuffer;
  readonly image: DeviceImage;
  readonly layers: Map<LayerId, Layer>;
}

/** In cells at the reference speed. Dye and particles that went further in one move would cut corners. */
const LONGEST_MOVE = 2.5;

/** Turns a 2D simulation into images on its device, as the scenario's `view` asks. Nothing here reads a field back. */
export class Display {
  readonly #simulation: Simulation;
  #surfaces: Surfaces | undefined;
  #drawnAt = 0;
  #average = { key: '', steps: 0 };
  #retired: { destroy(): void }[][] = [[], []];

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
  }

  /** Takes steps, with the moving layers kept in step, and draws the result. */
  async advance(steps: number): Promise<Picture> {
    const { view, method } = this.#simulation.scenario;
    const longest = view.dye || view.smoke || view.tracers ? LONGEST_MOVE / method.latticeSpeed : Infinity;
    let left = steps;
    for (let parts = Math.ceil(steps / longest); parts > 1; parts--) {
      const part = Math.round(left / parts);
      await this.#simulation.step(part);
      await this.#simulation.use((solver) => this.#updateLayers(solver, (layer) => layer.travels));
      left -= part;
    }
    await this.#simulation.step(left);
    return this.#simulation.use((solver) => this.#draw(solver, steps));
  }

  /** Forgets dye, particles and averages, for a run that starts again. */
  clear(): void {
    const layers = this.#surfaces?.layers ?? new Map<LayerId, Layer>();
    this.#retire(...layers.values());
    layers.clear();
    this.#average = { key: '', steps: 0 };
    this.#drawnAt = this.#simulation.clock.steps;
  }

  /** The drawn field at a point, in the scenario's units; undefined inside a body. */
  async valueAt(point: Point): Promise<number | undefined> {
    const { value } = await this.#simulation.use(async ({ store, plan, backend }) => {
      const stencil = pointStencil(store.grid, store.lattice, store.mask, toGrid(plan.map, point));
      const surfaces = this.#surfaces;
      if (stencil.length === 0 || surfaces?.key !== gridKey(plan)) return { value: undefined };
      const cells = [...new Set(stencil.map(({ cell }) => cell))];
      const list = new LinkList();
      for (const cell of cells) list.set(cell, 0);
      const { average } = plan.scenario.view;
      const field = entryOf(FIELDS, plan.scenario.view.field);
      return Resources.during(backend, async (resources) => {
        const bindings = {
          ...resources.uploadList(list, 1),
          [FLOW.name]: surfaces.flow,
          [MEAN.name]: surfaces.mean,
        };
        const kernels: Job['kernels'] = (layout) => pickKernel(layout, plan.model, field, average);
        await store.run(
          { key: `pick ${field.id} ${average} ${modelKey(plan)}`, kernels, bindings, count: list.count },
          plan.parameters,
        );
        const weigh = (values: ArrayLike<number>): number =>
          fieldUnit(field, plan.units) *
          stencil.reduce((sum, { cell, weight }) => sum + weight * values[cells.indexOf(cell)]!, 0);
        return { value: backend.read(bindings[SCRATCH.name] as DeviceBuffer).then(weigh) };
      });
    });
    return value;
  }

  destroy(): void {
    this.#retireSurfaces();
    for (const resource of this.#retired.flat()) resource.destroy();
    this.#retired = [[], []];
  }

  async #draw(solver: Solver, steps: number): Promise<Picture> {
    for (const resource of this.#retired.shift()!) resource.destroy();
    this.#retired.push([]);
    const { flow, mean, image, layers } = await this.#updateLayers(solver, () => true);
    const { store, plan } = solver;
    const { view, method } = plan.scenario;
    const field = entryOf(FIELDS, view.field);
    const unit = texelUnit(field, plan);

    const key = [view.field, view.average, this.#surfaces!.key, this.#simulation.history.disturbedAt].join();
    this.#average = { key, steps: key === this.#average.key ? this.#average.steps + steps : 0 };
    const job: Job = {
      key: `draw ${field.id} ${view.average} ${modelKey(plan)}`,
      kernels: (layout) => imageKernel(layout, plan.model, field, view.average),
      bindings: {
        [FLOW.name]: flow,
        [MEAN.name]: mean,
        [IMAGE]: image,
        [HEALTH.name]: this.#simulation.health,
      },
    };
    const share = this.#average.steps === 0 ? 1 : steps / this.#average.steps;
    await store.run(job, { ...plan.parameters, perUnit: 1 / unit, perSpeed: 1 / method.latticeSpeed, share });

    const images = {
      ...Object.fromEntries([...layers].map(([id, layer]) => [id, layer.image])),
      field: image,
    };
    return { map: plan.map, field: field.id, unit: unit * fieldUnit(field, plan.units), images };
  }

  async #updateLayers(solver: Solver, isDue: (layer: Layer) => boolean): Promise<Surfaces> {
    const surfaces = this.#surfacesFor(solver);
    const { store, plan, backend } = solver;
    const steps = Math.max(0, this.#simulation.clock.steps - this.#drawnAt);
    this.#drawnAt = this.#simulation.clock.steps;
    const bindings = { [FLOW.name]: surfaces.flow, [HEALTH.name]: this.#simulation.health };
    await store.run(
      {
        key: `display flow ${modelKey(plan)}`,
        kernels: (layout) => flowKernel(layout, plan.model),
        bindings,
      },
      plan.parameters,
    );
    for (const layer of [...surfaces.layers.values()].filter(isDue))
      backend.submit(await layer.stages(solver, steps));
    return surfaces;
  }

  #surfacesFor(solver: Solver): Surfaces {
    const { backend, store, plan } = solver;
    if (this.#surfaces?.key !== gridKey(plan)) {
      this.#retireSurfaces();
      const { size, planeStride, cells } = store.grid;
      const [flow, mean] = [backend.createBuffer('f32', 3 * planeStride), backend.createBuffer('f32', cells)];
      this.#surfaces = {
        key: gridKey(plan),
        flow,
        mean,
        image: backend.createImage(size[0]!, size[1]!),
        layers: new Map(),
      };
    }
    const { layers, flow } = this.#surfaces;
    const sync = (id: LayerId, create: () => Layer): void => {
      const layer = layers.get(id);
      if (plan.scenario.view[id] && !layer) layers.set(id, create());
      if (!plan.scenario.view[id] && layer && layers.delete(id)) this.#retire(layer);
    };
    sync('dye', () => dyeLayer(solver, flow));
    for (const marker of MARKERS) sync(marker.id, () => markerLayer(solver, flow, marker));
    return this.#surfaces;
  }

  #retireSurfaces(): void {
    if (!this.#surfaces) return;
    const { flow, mean, image, layers } = this.#surfaces;
    this.#retire(flow, mean, image, ...layers.values());
    this.#surfaces = undefined;
  }

  #retire(...resources: { destroy(): void }[]): void {
    this.#retired[1]!.push(...resources);
  }
}
