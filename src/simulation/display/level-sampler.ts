import type { Backend, BackendInfo, DeviceBuffer } from '../../backend/backend.ts';
import { toGrid } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import * as int from '../../kernel/integer.ts';
import { sumOf } from '../../kernel/numbers.ts';
import type { FieldDefinition } from '../../lbm/fields.ts';
import type { Grid } from '../../lbm/grid.ts';
import { HEALTH } from '../../lbm/health.ts';
import { range } from '../../lbm/lattice.ts';
import { uniqueIdOf } from '../../lbm/sensors/index.ts';
import { baseGridFactor } from '../field-units.ts';
import { fieldJob, flowJob } from '../field-values.ts';
import { multilinearStencil } from '../measure/stencil.ts';
import type { Job } from '../population-store.ts';
import type { Solver } from '../solver.ts';
import { atlasOf } from './atlas.ts';
import { cellOf, COARSER, doubled, doublingKernel, LAID, layKernel, type Stack } from './level-kernels.ts';
import { pick, type Sampler, type Source } from './source.ts';

/** Of all pictures together. A 3D step takes long enough to hide a larger picture. */
const MOST_TEXELS = { gpu: 4.5e6, flatOnCpu: 0.8e6, spaceOnCpu: 1.6e6 } as const;
/** What every WebGPU device allows. */
const LONGEST_SIDE = 8192;

/** The finest of the grids on which `count` pictures fit the device, and at least the first. */
function pictureLevel(grids: readonly Grid[], count: number, { id, software }: BackendInfo): number {
  const onCpu = grids[0]!.size.length === 2 ? MOST_TEXELS.flatOnCpu : MOST_TEXELS.spaceOnCpu;
  const budget = id === 'webgpu' && !software ? MOST_TEXELS.gpu : onCpu;
  const fits = ({ size, cells }: Grid): boolean => {
    const { width, height } = atlasOf(size);
    return count * cells <= budget && Math.max(width, height) <= LONGEST_SIDE;
  };
  return Math.max(grids.findLastIndex(fits), 0);
}

/**
 * Brings a refined flow onto the uniform grid of one of its levels. From the base grid on, the picture so far is doubled
 * and the next level is laid over it, but for its rim. Levels finer than the picture give the nodes that they share with it.
 */
export class LevelSampler implements Sampler {
  readonly #backend: Backend;
  readonly #level: number;
  /** The picture so far, the one before it, and a finer level's flow. None holds anything from frame to frame. */
  readonly #buffers: Partial<Record<'laid' | 'coarser' | 'flow', DeviceBuffer>> = {};

  constructor({ backend, levels }: Solver, count: number) {
    const grids = levels.map(({ plan }) => plan.map.grid);
    [this.#backend, this.#level] = [backend, pictureLevel(grids, count, backend.info)];
  }

  async sample(
    solver: Solver,
    fields: readonly FieldDefinition[],
    baseFlow: DeviceBuffer,
    health: DeviceBuffer,
  ): Promise<Source> {
    const { levels, store: base, plan: basePlan } = solver;
    const { map } = levels[this.#level]!.plan;
    const stack: Stack = { fields, planeStride: map.grid.planeStride };
    const stackKey = [this.#level, ...fields.map(uniqueIdOf)].join();
    const length = (1 + fields.length) * stack.planeStride;
    let [laid, coarser] = [this.#buffer('laid', length), this.#buffer('coarser', this.#level && length)];
    let grid = basePlan.map.grid;

    for (const [level, { store, plan }] of levels.entries()) {
      for (const axis of level > 0 && level <= this.#level ? range(grid.size.length) : []) {
        const from = grid;
        [laid, coarser, grid] = [coarser, laid, doubled(from, axis)];
        await base.run({
          key: `double ${level} ${axis} ${stackKey}`,
          kernels: () => doublingKernel(stack, from, axis),
          bindings: { [COARSER.name]: coarser, [LAID.name]: laid },
        });
      }
      const flow =
        level === 0 ? baseFlow : this.#buffer('flow', (1 + grid.size.length) * store.grid.planeStride);
      if (level > 0) await store.run(flowJob(plan, flow), plan.parameters);
      const onto = grid;
      const job: Job = {
        key: `lay ${stackKey}`,
        kernels: (layout) => layKernel(layout, plan, stack, onto, Math.max(level - this.#level, 0)),
        bindings: { [LAID.name]: laid, [HEALTH.name]: health },
        parameters: Object.fromEntries(
          fields.map((field, index) => [`factor${index}`, baseGridFactor(field, basePlan.units, plan.units)]),
        ),
      };
      await store.run(fieldJob(level === 0 ? solver : { store, plan }, flow, job));
    }
    Object.assign(this.#buffers, { laid, coarser });

    const { size } = grid;
    return {
      map,
      run({ name, key, bindings, parameters, build }) {
        const kernels: Job['kernels'] = () => ({
          name,
          domain: { kind: 'grid', size },
          build(k) {
            const position = size.map((_, axis) => k.invocation(axis));
            const cell = cellOf(map.grid, position);
            const plane = (index: number): int.Int => int.add(cell, index * stack.planeStride);
            const fluid = k.load(LAID, plane(0));
            build({
              k,
              size,
              position,
              cell,
              fluid,
              read: (field) => k.load(LAID, plane(1 + fields.indexOf(field))),
            });
          },
        });
        return base.run(
          {
            key: `${name} ${key} of levels ${stackKey}`,
            kernels,
            bindings: { ...bindings, [LAID.name]: laid },
          },
          parameters,
        );
      },
    };
  }

  async request(
    { levels, store }: Solver,
    values: DeviceBuffer,
    point: Point,
  ): Promise<{ value: Promise<number | undefined> }> {
    const { map } = levels[this.#level]!.plan;
    const isInside = map.extent.every((length, axis) => point[axis]! >= 0 && point[axis]! <= length);
    if (!isInside) return { value: Promise.resolve(undefined) };
    const stencil = multilinearStencil(map.grid, toGrid(map, point));
    const requests = [await pick(store, this.#buffers.laid!, stencil), await pick(store, values, stencil)];
    return {
      value: Promise.all(requests.map(({ picked }) => picked)).then(([fluid, found]) => {
        const weights = stencil.map(({ weight }, corner) => weight * fluid![corner]!);
        const total = sumOf(weights);
        const weighed = weights.reduce((sum, weight, corner) => sum + weight * found![corner]!, 0);
        return total < 0.5 ? undefined : weighed / total;
      }),
    };
  }

  destroy(): void {
    for (const buffer of Object.values(this.#buffers)) buffer.destroy();
  }

  #buffer(name: 'laid' | 'coarser' | 'flow', length: number): DeviceBuffer {
    const present = this.#buffers[name];
    if (present && present.length >= length) return present;
    present?.destroy();
    return (this.#buffers[name] = this.#backend.createBuffer('f32', length));
  }
}
