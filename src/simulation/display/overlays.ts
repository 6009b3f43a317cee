import type { DeviceBuffer, DeviceImage } from '../../backend/backend.ts';
import { FLOW } from '../../lbm/fields.ts';
import { HEALTH } from '../../lbm/health.ts';
import { denseKernel } from '../../lbm/site.ts';
import { storeFlow } from '../field-values.ts';
import { gridKey, modelKey } from '../plan.ts';
import type { Job } from '../population-store.ts';
import type { Solver } from '../solver.ts';
import { whileHealthy } from './field-image.ts';
import { dyeLayer, hasLayer, markerLayer, type Layer, type LayerId } from './layers.ts';
import { MARKERS } from './markers.ts';
import type { Retirement } from './retirement.ts';
import { bedLayer } from './bed-layer.ts';

/** The flow of one base grid as it was last drawn, and the layers that it carries. */
export class Overlays {
  readonly key: string;
  /** `FLOW` planes. Once the run has failed, they stay as they were. */
  readonly flow: DeviceBuffer;
  readonly #layers = new Map<LayerId, Layer>();
  readonly #retirement: Retirement;

  constructor({ backend, plan, store: { grid } }: Solver, retirement: Retirement) {
    this.key = gridKey(plan);
    this.flow = backend.createBuffer('f32', (1 + grid.size.length) * grid.planeStride);
    this.#retirement = retirement;
  }

  get images(): Partial<Record<LayerId, DeviceImage>> {
    return Object.fromEntries([...this.#layers].map(([id, { image }]) => [id, image]));
  }

  /** `steps` have been taken since the last call. */
  async update(
    solver: Solver,
    health: DeviceBuffer,
    steps: number,
    isDue: (layer: Layer) => boolean,
  ): Promise<void> {
    const { store, plan, backend } = solver;
    this.#follow(solver, 'dye', () => dyeLayer(solver, this.flow));
    this.#follow(solver, 'bed', () => bedLayer(solver));
    for (const marker of MARKERS)
      this.#follow(solver, marker.id, () => markerLayer(solver, this.flow, marker));
    await this.#followParticles(solver);
    const job: Job = {
      key: `display flow ${modelKey(plan)}`,
      bindings: { [FLOW.name]: this.flow, [HEALTH.name]: health },
      kernels: (layout) =>
        denseKernel('Density and velocity to display', layout, (site, k) =>
          whileHealthy(k, () => storeFlow(site, plan.model)),
        ),
    };
    await store.run(job, plan.parameters);
    for (const layer of [...this.#layers.values()].filter(isDue))
      backend.submit(await layer.stages(solver, steps));
  }

  clear(): void {
    this.#retirement.add(...this.#layers.values());
    this.#layers.clear();
  }

  destroy(): void {
    for (const resource of [this.flow, ...this.#layers.values()]) resource.destroy();
  }

  async #followParticles(solver: Solver): Promise<void> {
    const present = this.#layers.get('particles');
    const wanted =
      solver.plan.scenario.particles &&
      (await import('../particles/particle-layer.ts')).particleLayer(solver, present);
    if (wanted !== present) this.#retirement.add(present);
    if (wanted) this.#layers.set('particles', wanted);
    else this.#layers.delete('particles');
  }

  #follow({ plan, store }: Solver, id: Exclude<LayerId, 'particles'>, create: () => Layer): void {
    const layer = this.#layers.get(id);
    const isWanted =
      (id === 'bed' ? plan.scenario.sediment : plan.scenario.view[id]) &&
      hasLayer(store.lattice.dimension, id);
    if (isWanted && !layer) this.#layers.set(id, create());
    if (!isWanted && this.#layers.delete(id)) this.#retirement.add(layer);
  }
}
