import type {
  Backend,
  Bindings,
  CompiledKernel,
  DeviceBuffer,
  Parameters,
  Pass,
} from '../backend/backend.ts';
import type { Kernel } from '../kernel/builder.ts';
import { isCounted } from '../kernel/program.ts';
import { stateOf, type Arrangement, type Layout, type Parity } from '../lbm/arrangement.ts';
import type { Grid } from '../lbm/grid.ts';
import { range, type Lattice } from '../lbm/lattice.ts';
import { maskRef, type LinkMask } from '../lbm/link-mask.ts';
import { arrayGroups, statePlanes } from '../lbm/scalar/storage.ts';
import { type StreamingPattern } from '../lbm/streaming/pattern.ts';
import { COEFFICIENTS } from '../lbm/turbulence/subgrid.ts';
import { Resources } from './resources.ts';
import { WALL_VISCOSITY } from '../lbm/turbulence/wall-viscosity.ts';

/** Kernels for one job, and what they work on besides the populations and the mask. */
export interface Job {
  /** Jobs with one key make the same kernels for one layout, so they are traced only once. */
  readonly key: string;
  kernels(layout: Layout): Kernel | readonly Kernel[];
  readonly bindings?: Bindings;
  readonly count?: number;
  readonly parameters?: Parameters;
  /** Its kernels are the same at both parities, so tracing them once is enough. */
  readonly ignoresParity?: boolean;
}

export type KernelCache = Map<string, Promise<{ kernel: CompiledKernel; turns?: number }[]>>;

/** The populations and the link mask of one grid, in one streaming pattern's layout. */
export class PopulationStore {
  readonly backend: Backend;
  readonly grid: Grid;
  readonly lattice: Lattice;
  readonly pattern: StreamingPattern;
  readonly arrangement: Arrangement;
  parity: Parity = 0;
  /** Something other than a step has written the state, since the pattern last renewed its copies. */
  isEdited = false;
  #mask: LinkMask;
  readonly #resources: Resources;
  /** The pattern's arrays, by the names that they have at each parity. */
  readonly #arrays: readonly Readonly<Record<string, DeviceBuffer>>[];
  readonly #maskBuffer: DeviceBuffer;
  /** What every pass binds beside the pattern's arrays. */
  protected readonly ownBindings: Record<string, DeviceBuffer> = {};
  readonly #compiled: KernelCache;

  /** A store that could take another's place may share its `compiled` kernels. */
  constructor(backend: Backend, arrangement: Arrangement, mask: LinkMask, compiled: KernelCache = new Map()) {
    this.#compiled = compiled;
    const { grid, lattice, pattern } = (this.arrangement = arrangement);
    this.backend = backend;
    this.grid = grid;
    this.lattice = lattice;
    this.pattern = pattern;
    this.#mask = mask;
    this.#resources = new Resources(backend);
    try {
      const groups = arrayGroups(arrangement).map((group) =>
        group.map(({ name, type, length }) => ({ name, buffer: this.#resources.create(type, length) })),
      );
      this.#arrays = [0, 1].map((parity) =>
        Object.fromEntries(
          groups.flatMap((group) =>
            group.map(({ name }, role) => [name, group[(role + parity) % group.length]!.buffer]),
          ),
        ),
      );
      this.#maskBuffer = this.#resources.upload(maskRef(lattice, grid.cells).type, mask);
      this.ownBindings[maskRef(lattice, grid.cells).name] = this.#maskBuffer;
      if (arrangement.holdsCoefficients)
        this.ownBindings[COEFFICIENTS.name] = this.#resources.create('f32', grid.planeStride);
      if (arrangement.holdsWallViscosity)
        this.ownBindings[WALL_VISCOSITY.name] = this.#resources.create('f32', grid.planeStride);
    } catch (error) {
      this.#resources.destroy();
      throw error;
    }
  }

  get mask(): LinkMask {
    return this.#mask;
  }

  get bytes(): number {
    return this.#resources.bytes;
  }

  /** The array that holds the current step, in the pattern's own layout. */
  get current(): DeviceBuffer {
    return this.arraysAt(this.parity)[stateOf(this.arrangement).name]!;
  }

  /** Of a buffer that takes all the populations, in planes. */
  get exportLength(): number {
    return statePlanes(this.arrangement) * this.grid.planeStride;
  }

  arraysAt(parity: Parity): Readonly<Record<string, DeviceBuffer>> {
    return this.#arrays[parity]!;
  }

  async passes(
    { key, kernels, bindings, count, parameters, ignoresParity }: Job,
    parity = this.parity,
  ): Promise<Pass[]> {
    const name = `${ignoresParity ? 0 : parity} ${key}`;
    const compiled =
      this.#compiled.get(name) ??
      Promise.all(
        [kernels({ ...this.arrangement, parity })]
          .flat()
          .map(async (kernel) => ({ kernel: await this.backend.compile(kernel), turns: kernel.turns })),
      );
    this.#compiled.set(name, compiled);
    const all: Bindings = Object.assign({}, this.arraysAt(parity), this.ownBindings, bindings);
    return (await compiled).flatMap(({ kernel, turns }) => {
      const pass = {
        kernel,
        bindings: all,
        count: isCounted(kernel.program.domain) ? count : undefined,
        parameters,
      };
      return turns === undefined
        ? [pass]
        : range(turns).map((turn) => ({ ...pass, parameters: { ...parameters, turn } }));
    });
  }

  /** Submits a job on the current step. */
  async run(job: Job, parameters: Parameters = {}): Promise<void> {
    const passes = await this.passes(job);
    const state = stateOf(this.arrangement).name;
    this.isEdited ||= passes.some(({ kernel }) =>
      kernel.program.bindings.some(({ name, access }) => name === state && access === 'write'),
    );
    this.backend.submit([{ passes, parameters }]);
  }

  /** Moves no population: the cells whose words change must be saved before and restored after. */
  replaceMask(mask: LinkMask, firstChanged = 0, lastChanged = -1): void {
    const [start, end] = [firstChanged & ~1, (lastChanged | 1) + 1];
    if (end > start) this.backend.write(this.#maskBuffer, mask.subarray(start, end), start);
    this.#mask = mask;
  }

  /** For when the modelled walls may have moved. */
  clearWallViscosity(): void {
    const buffer = this.ownBindings[WALL_VISCOSITY.name];
    if (buffer) this.backend.write(buffer, new Float32Array(buffer.length), 0);
  }

  destroy(): void {
    this.#resources.destroy();
  }
}
