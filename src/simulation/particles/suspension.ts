import type { DeviceBuffer, HostArray, Parameters, Pass, Stage } from '../../backend/backend.ts';
import { hash } from '../../kernel/random.ts';
import { loadComponents, LOADS } from '../../lbm/boundary/body-walls.ts';
import { FEED, FEED_SHAPE, GATES } from '../../lbm/particles/feed.ts';
import { IMPACT_SHAPE, IMPACTS } from '../../lbm/particles/impacts.ts';
import { particleShape, POOL } from '../../lbm/particles/pool.ts';
import { changesFlow } from '../../scenario/changes-flow.ts';
import { InputError } from '../../scenario/errors.ts';
import { rampAt } from '../../scenario/face-velocity.ts';
import { particleCapacity } from '../../scenario/particle-rules.ts';
import type { Level } from '../field-values.ts';
import type { Recorder } from '../measure/recorder.ts';
import { planOf, type Plan } from '../plan.ts';
import { Resources } from '../resources.ts';
import type { Clock } from '../solver.ts';
import type { Companion, Kept, KeptPart } from '../turbulence/companion.ts';
import { gatesOf } from './gates.ts';
import { particlePasses, type ParticlePasses } from './passes.ts';
import { packRecords } from './records.ts';
import { seedParticles } from './seeding.ts';
import { particleParameters } from './set-up.ts';

/** For each particle that is due in a step, and for one at least. */
const FEED_TRIES = 8;

/** The pool, the feed's counts and the impacts on bodies. */
type State<Values> = readonly [pool: Values, feed: Values, impacts: Values];

function impactLength({ scenario, map }: Plan): number {
  return scenario.bodies.length * loadComponents(map.extent.length) * IMPACT_SHAPE.width;
}

/** What was kept, where the scenario's flow is the same; otherwise what remains of it, and what the scenario adds. */
async function stateFor({ plan, store }: Level, kept: Kept | undefined): Promise<State<HostArray>> {
  const shape = particleShape(store.lattice.dimension);
  const part = kept?.scenario.particles && kept.parts.find(({ id }) => id === 'particles');
  const [pool, feed, impacts] = await Promise.all(
    (part?.levels ?? []).map(async ({ values }) =>
      'destroy' in values ? store.backend.read(values) : values,
    ),
  );
  if (pool && !changesFlow(kept!.scenario, plan.scenario)) {
    if (
      pool.length % shape.width !== 0 ||
      feed?.length !== FEED_SHAPE.width ||
      impacts?.length !== impactLength(plan)
    )
      throw new InputError('The checkpoint is damaged: its particles do not fit its scenario.');
    return [pool, feed, impacts];
  }
  const records = seedParticles(plan, store.mask, pool && { plan: planOf(kept!.scenario), values: pool });
  return [
    packRecords(shape, records, Math.max(particleCapacity(plan.scenario), records.length, 1)),
    packRecords(FEED_SHAPE, [{ owed: [feed?.[FEED_SHAPE.parts.owed.start] ?? 0] }]),
    new Float32Array(impactLength(plan)),
  ];
}

/** Passes in a row that all take, or all do without, parameters that change in each step. */
interface Group {
  readonly passes: Pass[];
  readonly varies: boolean;
}

/** A backend encodes a pass's arguments only once while its parameters stay the same object. */
function grouped(passes: readonly Pass[]): Group[] {
  const groups: Group[] = [];
  for (const pass of passes) {
    const varies = pass.kernel.program.parameters.some(({ name }) => name === 'draw' || name === 'closing');
    if (groups.at(-1)?.varies !== varies) groups.push({ passes: [], varies });
    groups.at(-1)!.passes.push(pass);
  }
  return groups;
}

/** The resolved particles of a run. Each step of the fluid is followed by theirs, and nothing is read back. */
export class Suspension implements Companion {
  readonly #base: Level;
  readonly #interval: number;
  readonly #state: readonly DeviceBuffer[];
  readonly #passes: readonly (readonly Group[])[];
  readonly #parameters: Parameters;
  readonly #resources: Resources;

  private constructor(
    base: Level,
    interval: number,
    state: readonly DeviceBuffer[],
    passes: ParticlePasses['step'],
    parameters: Parameters,
    resources: Resources,
  ) {
    [this.#base, this.#interval, this.#state] = [base, interval, state];
    [this.#passes, this.#parameters, this.#resources] = [passes.map(grouped), parameters, resources];
  }

  static async create(base: Level, recorder: Recorder, kept?: Kept): Promise<Suspension> {
    const { plan, store } = base;
    const resources = new Resources(store.backend);
    try {
      const buffers = (await stateFor(base, kept)).map((values) => resources.upload('f32', values));
      const [capacity, gates] = [
        buffers[0]!.length / particleShape(store.lattice.dimension).width,
        gatesOf(base),
      ];
      const state = {
        ...Object.fromEntries([POOL, FEED, IMPACTS].map(({ name }, index) => [name, buffers[index]!])),
        ...(gates && { [GATES.name]: resources.upload('f32', gates.table) }),
        [LOADS.name]: recorder.loads,
      };
      const { start, step } = await particlePasses(
        base,
        { capacity, isFed: gates !== undefined, state },
        resources,
      );
      const tries = FEED_TRIES * Math.min(Math.ceil(gates?.rate ?? 0), capacity);
      const parameters = {
        ...plan.parameters,
        ...particleParameters(plan),
        capacity,
        tries,
        mostOwed: tries,
        feedRate: gates?.rate ?? 0,
        firstContact: impactLength(plan) / IMPACT_SHAPE.width,
      };
      store.backend.submit([{ passes: start, parameters }]);
      return new Suspension(base, recorder.interval, buffers, step, parameters, resources);
    } catch (error) {
      resources.destroy();
      throw error;
    }
  }

  get state(): KeptPart<DeviceBuffer> {
    return keptPart(this.#state);
  }

  get bytes(): number {
    return this.#resources.bytes;
  }

  isDue(): boolean {
    return true;
  }

  stages({ steps, time }: Clock, { sampling = 0, firstLoad = 0 }: Parameters): Stage[] {
    const { plan, store } = this.#base;
    const ramp = rampAt(plan.scenario, time);
    const now = {
      ...this.#parameters,
      ramp,
      sampling,
      firstLoad,
      closing: Number(steps % this.#interval === 0),
      draw: hash(hash(1, plan.scenario.particles!.seed), steps) as number,
      // They enter at the inlet's full speed, so they wait for it.
      feedRate: ramp < 1 ? 0 : this.#parameters.feedRate!,
    };
    return this.#passes[store.parity]!.map(({ passes, varies }) => ({
      passes,
      parameters: varies || ramp < 1 ? now : this.#parameters,
    }));
  }

  async copy(resources: Resources): Promise<KeptPart<DeviceBuffer>> {
    const copies = this.#state.map(async (source) => {
      const target = resources.create('f32', source.length);
      await this.#base.store.run({
        key: 'copy particles',
        count: source.length,
        bindings: { [POOL.name]: source, [COPY.name]: target },
        kernels: () => ({
          name: 'Copy particles',
          domain: { kind: 'list' },
          build: (k) => k.store(COPY, k.invocation(), k.load(POOL, k.invocation())),
        }),
      });
      return target;
    });
    return keptPart(await Promise.all(copies));
  }

  destroy(): void {
    this.#resources.destroy();
  }
}

const COPY = { name: 'duplicate', type: 'f32' } as const;

function keptPart(buffers: readonly DeviceBuffer[]): KeptPart<DeviceBuffer> {
  return { id: 'particles', samples: 0, levels: buffers.map((values) => ({ tiles: [], values })) };
}
