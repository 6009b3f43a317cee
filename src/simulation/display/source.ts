// Where a picture's values come from: the nodes of a uniform grid, or the levels of a refined one.
import type { Bindings, DeviceBuffer, HostArray, Parameters } from '../../backend/backend.ts';
import { toGrid, type GridMap } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import type { KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import type { Int } from '../../kernel/integer.ts';
import { select, type Real } from '../../kernel/real.ts';
import type { FieldDefinition } from '../../lbm/fields.ts';
import { denseKernel } from '../../lbm/site.ts';
import { PLANES } from '../../lbm/transfer.ts';
import { fieldJob, fieldValue } from '../field-values.ts';
import { pointStencil } from '../measure/stencil.ts';
import type { Job, PopulationStore } from '../population-store.ts';
import { Resources } from '../resources.ts';
import type { Solver } from '../solver.ts';

/** A node of the picture's grid, as a kernel sees it. */
export interface PictureNode {
  readonly k: KernelBuilder;
  readonly size: readonly number[];
  readonly position: readonly Int[];
  readonly cell: Int;
  /** From 0 in a solid to 1 in open fluid. */
  readonly fluid: Real;
  /** In the lattice units of the base grid; zero in a solid. */
  read(field: FieldDefinition): Real;
}

export interface NodeJob {
  readonly name: string;
  /** With the name, it tells kernels apart. */
  readonly key?: string;
  readonly bindings: Bindings;
  readonly parameters: Parameters;
  build(node: PictureNode): void;
}

/** The fields of one frame. */
export interface Source {
  readonly map: GridMap;
  /** Submits a kernel over every node. */
  run(job: NodeJob): Promise<void>;
}

/** Makes the source of each frame. It may outlast a solver, but not the grid. */
export interface Sampler {
  /** `flow` holds the base grid's `FLOW` planes. */
  sample(
    solver: Solver,
    fields: readonly FieldDefinition[],
    flow: DeviceBuffer,
    health: DeviceBuffer,
  ): Promise<Source>;
  /** Interpolates a buffer over the picture's grid; undefined inside a body. The answer comes later than the request. */
  request(
    solver: Solver,
    values: DeviceBuffer,
    point: Point,
  ): Promise<{ value: Promise<number | undefined> }>;
  destroy(): void;
}

/** Works each field out where it is drawn, and so needs no memory. */
export const UNIFORM_SAMPLER: Sampler = {
  sample: (solver, _, flow) =>
    Promise.resolve({
      map: solver.plan.map,
      run({ name, key, bindings, parameters, build }) {
        const kernels: Job['kernels'] = (layout) =>
          denseKernel(name, layout, (site, k) =>
            build({
              k,
              size: layout.grid.size,
              position: site.position,
              cell: site.cell,
              fluid: select(site.isSolid, 0, 1),
              read: (field) => select(site.isSolid, 0, fieldValue(field, site, solver.plan)),
            }),
          );
        return solver.store.run(
          fieldJob(solver, flow, { key: `${name} ${key}`, kernels, bindings, parameters }),
        );
      },
    }),
  async request({ store, plan }, values, point) {
    const stencil = pointStencil(store.grid, store.lattice, store.mask, toGrid(plan.map, point));
    if (stencil.length === 0) return { value: Promise.resolve(undefined) };
    const { picked } = await pick(store, values, stencil);
    return {
      value: picked.then((found) => stencil.reduce((sum, { weight }, at) => sum + weight * found[at]!, 0)),
    };
  },
  destroy() {},
};

const CELLS: BufferRef = { name: 'cells', type: 'u32' };
const PICKED: BufferRef = { name: 'picked', type: 'f32' };

/** Fetches a few entries of a buffer. */
export function pick(
  store: PopulationStore,
  values: DeviceBuffer,
  entries: readonly { readonly cell: number }[],
): Promise<{ picked: Promise<HostArray> }> {
  return Resources.during(store.backend, async (resources) => {
    const picked = resources.create('f32', entries.length);
    const cells = Uint32Array.from(entries, ({ cell }) => cell);
    await store.run({
      key: 'pick',
      count: cells.length,
      bindings: {
        [CELLS.name]: resources.upload('u32', cells),
        [PLANES.name]: values,
        [PICKED.name]: picked,
      },
      kernels: () => ({
        name: 'Pick values',
        domain: { kind: 'list' },
        build: (k) => k.store(PICKED, k.invocation(), k.load(PLANES, k.loadInt(CELLS, k.invocation()))),
      }),
    });
    return { picked: store.backend.read(picked) };
  });
}
