import type { Parameters, Pass, Stage } from '../../backend/backend.ts';
import type { Point } from '../../geometry/shape.ts';
import { range } from '../../lbm/lattice.ts';
import { rampAt } from '../../scenario/face-velocity.ts';
import { refinementOf, scenarioOnLevel, type StoredMesh } from '../../scenario/refinement.ts';
import { storeMesh } from '../../scenario/stored-mesh.ts';
import type { Boundaries } from '../boundaries/boundaries.ts';
import { findShutInlets } from '../boundaries/inlets.ts';
import type { PointValue } from '../measure/points.ts';
import { Recorder } from '../measure/recorder.ts';
import { planOf, type Plan } from '../plan.ts';
import type { PopulationStore } from '../population-store.ts';
import { Resources } from '../resources.ts';
import type { Stepper } from '../uniform-stepper.ts';
import { chooseTiles, type ChosenTiles } from './choose-tiles.ts';
import { fillBlocks } from './fill-blocks.ts';
import { emptyDemand, fixedDemand, SCORE, type Demand } from './fixed-demand.ts';
import { baseRoles } from './level-layout.ts';
import { LevelPoints, type PlacedPoints } from './level-points.ts';
import { LevelWalls, pieceOf } from './level-walls.ts';
import { Mesh, type Terrain } from './mesh.ts';
import { primeTurns, stepTurns, uncoverTurns, type Turn } from './schedule.ts';
import { liveSeed, savedSeed, type SavedLevels, type Seed } from './seeds.ts';
import { sensorDemand } from './sensor-demand.ts';

/** The finer levels of a solver: the mesh of the moment, and how it gives way to the next. */
export class Hierarchy implements Stepper {
  readonly recorder: Recorder;
  readonly #probes: LevelPoints;
  readonly #terrain: Terrain;
  readonly #fixed: Demand;
  readonly #inflowAt: Boundaries['inflowAt'];
  #sensed: Demand;
  #mesh: Mesh | undefined;
  #placedProbes!: PlacedPoints;
  /** By the parity of the base grid. */
  #turns!: readonly Readonly<Record<'plain' | 'sampling' | 'uncover' | 'prime', readonly Turn[]>>[];
  /** The stages of a step that measures nothing, at full speed. */
  #usualStages: (readonly Stage[])[] = [];
  #isUncovered = true;

  /** It has no mesh until it is started. */
  static async create(
    base: PopulationStore,
    plan: Plan,
    boundaries: Boundaries,
    resources: Resources,
  ): Promise<Hierarchy> {
    const finer = range(refinementOf(plan.scenario).levels - 1).map((above) =>
      planOf(scenarioOnLevel(plan.scenario, above + 1)),
    );
    const isShut = findShutInlets(plan, boundaries.mask);
    const walls = [];
    for (const level of finer) walls.push(await LevelWalls.create(level, plan, isShut));
    const plans = [plan, ...finer];
    const parameters = plans.map(({ parameters: own, units }) => ({
      ...own,
      ...boundaries.parameters,
      forceScale: units.force / plan.units.force,
      armScale: units.length / plan.units.length,
    }));
    return new Hierarchy(
      {
        base,
        baseRoles: baseRoles(base.grid, boundaries.mask),
        baseLists: boundaries.lists.map(pieceOf),
        plans,
        parameters,
        walls,
      },
      boundaries,
      resources,
    );
  }

  private constructor(terrain: Terrain, { mask, inflowAt }: Boundaries, resources: Resources) {
    const plan = terrain.plans[0]!;
    this.#terrain = terrain;
    this.#inflowAt = inflowAt;
    this.#fixed = fixedDemand(terrain.plans, terrain.walls.at(-1)!.rasters);
    this.#sensed = emptyDemand(terrain.plans);
    this.#probes = new LevelPoints(
      terrain,
      plan.scenario.probes.map(({ at }) => at),
      mask,
    );
    this.recorder = new Recorder(
      terrain.base.backend,
      resources,
      plan,
      this.#probes.mostCells * (1 + plan.model.lattice.dimension),
    );
  }

  get mesh(): Mesh {
    return this.#mesh!;
  }

  get levels(): Mesh['levels'] {
    return this.mesh.levels;
  }

  get passes(): Stepper['passes'] {
    return this.mesh.passes.steps[0]!;
  }

  get updates(): number {
    return this.mesh.summary.updates;
  }

  /** With the scenario, this decides the mesh. Undefined unless that follows the flow. */
  get demand(): Seed['demand'] {
    return this.#settings.follow ? this.#sensed.map(({ scores }) => scores) : undefined;
  }

  /** What the sensor has asked for and been given, so that the mesh stays as it is once it no longer follows the flow. */
  freeze(): StoredMesh | undefined {
    const { scenario } = this.#terrain.plans[0]!;
    const granted = this.mesh.chosen.map(({ tiles }, above) =>
      tiles.scores.map((score, tile) => {
        const [sensed, fixed] = [this.#sensed[above]!.scores[tile]!, this.#fixed[above]!.scores[tile]!];
        return score && (sensed || Number(fixed === SCORE.stored));
      }),
    );
    return storeMesh(scenario.domain.cells, granted);
  }

  /** The base grid must have its flow and its mask by now. */
  async start(seed: Seed = {}): Promise<void> {
    const { follow } = this.#settings;
    if (follow)
      this.#sensed.forEach(({ scores }, level) =>
        scores.set(seed.demand?.[level]?.subarray(0, scores.length) ?? []),
      );
    await this.#arrange(this.#choose(), seed);
    if (!follow || seed.demand) return;
    for (let round = 0; round < this.#sensed.length; round++) {
      this.#sensed = await sensorDemand(this.mesh.levels);
      await this.#arrange(this.#choose(), seed.pools ? this.#ownSeed : { ...seed, pools: this.mesh.pools });
    }
  }

  /** For the solver that follows this one on the same grids. */
  seedFor({ scenario }: Plan): Seed {
    return liveSeed(
      this.mesh.pools,
      this.demand,
      scenario.bodies === this.#terrain.plans[0]!.scenario.bodies,
    );
  }

  /** For another run to start from at once. */
  copySeed(): Seed {
    return { ...liveSeed(this.mesh.pools, this.demand, false), pools: undefined };
  }

  /** The finer levels as they are now, in buffers that last as long as `resources`. */
  async save(resources: Resources): Promise<SavedLevels> {
    const levels = [];
    for (const pool of this.mesh.pools) {
      const planes = resources.create('f32', pool.lattice.weights.length * pool.nodes);
      await pool.pack(planes);
      levels.push({ blocks: pool.blocks.map(({ tile }) => ({ tile })), planes });
    }
    return savedSeed(levels, this.demand);
  }

  /** Regrids at fixed step numbers, so that a run does not depend on how its steps are batched. */
  isDue(steps: number): boolean {
    return this.#settings.follow && steps % this.#settings.interval === 0;
  }

  /** Every step so far must have been submitted, and uncovered. */
  async regrid(): Promise<void> {
    this.#sensed = await sensorDemand(this.mesh.levels);
    const chosen = this.#choose();
    if (!chosen.every((level, index) => isSame(level, this.mesh.chosen[index]!)))
      await this.#arrange(chosen, this.#ownSeed);
  }

  prime(): Stage[] {
    return this.#stagesOf(this.#turns[this.#terrain.base.parity]!.prime);
  }

  step(time: number, evenlySpaced: boolean, measuring: boolean): readonly Stage[] {
    const { base, plans } = this.#terrain;
    const [{ scenario, units }, { plain, sampling }] = [plans[0]!, this.#turns[base.parity]!];
    this.#isUncovered = false;
    if (!measuring && !this.#inflowAt && !scenario.method.period && rampAt(scenario, time - units.time) >= 1)
      return (this.#usualStages[base.parity] ??= this.#stagesOf(plain));
    const slot = measuring ? this.recorder.reserve(time, evenlySpaced, this.#placedProbes) : {};
    return this.#stagesOf(measuring ? sampling : plain, (remaining) => ({
      ramp: rampAt(scenario, time - remaining * units.time),
      ...this.#inflowAt?.(time - remaining * units.time),
      ...(remaining === 0 && slot),
    }));
  }

  /** Lets every level show the finest values. It changes nothing that a step reads. */
  uncover(): Stage[] {
    if (this.#isUncovered) return [];
    this.#isUncovered = true;
    return this.#stagesOf(this.#turns[this.#terrain.base.parity]!.uncover);
  }

  requestPoints(points: readonly Point[]): Promise<{ values: Promise<PointValue[]> }> {
    const { backend } = this.#terrain.base;
    const { levels } = this.mesh;
    return Resources.during(backend, async (resources) => {
      const placed = new LevelPoints(this.#terrain, points).placeOn(levels);
      const readings = resources.create('f32', placed.width);
      for (const [level, job] of placed.jobs(resources, readings).entries())
        await levels[level]!.store.run(job, { ...levels[level]!.plan.parameters, firstReading: 0 });
      return { values: backend.read(readings).then((data) => placed.interpret(data)) };
    });
  }

  destroy(): void {
    this.#mesh?.destroy();
  }

  get #settings(): ReturnType<typeof refinementOf> {
    return refinementOf(this.#terrain.plans[0]!.scenario);
  }

  get #ownSeed(): Seed {
    return liveSeed(this.mesh.pools, undefined, true);
  }

  #choose(): ChosenTiles[] {
    return chooseTiles(this.#terrain.plans[0]!.scenario, [this.#fixed, this.#sensed]);
  }

  #stagesOf(turns: readonly Turn[], extra?: (remaining: number) => Parameters): Stage[] {
    return turns.map(({ level, passes, remaining }) => {
      const own = this.#terrain.parameters[level]!;
      return { passes, parameters: extra ? { ...own, ...extra(remaining) } : own };
    });
  }

  async #arrange(chosen: readonly ChosenTiles[], seed: Seed): Promise<void> {
    const { base } = this.#terrain;
    const mesh = await Mesh.create(this.#terrain, chosen, this.recorder.loads, seed.pools ?? []);
    try {
      const placed = this.#probes.placeOn(mesh.levels);
      const probeJobs = placed.width > 0 ? placed.jobs(mesh.resources, this.recorder.readings) : [];
      const turnsFrom = async (
        parity: 0 | 1,
      ): Promise<Record<'plain' | 'sampling' | 'uncover' | 'prime', Turn[]>> => {
        const next = parity === 0 ? 1 : 0;
        const probes: Pass[][] = await Promise.all(
          probeJobs.map((job, level) => mesh.levels[level]!.store.passes(job, level === 0 ? next : 0)),
        );
        return {
          plain: stepTurns(mesh.passes, parity, false),
          sampling: [
            ...stepTurns(mesh.passes, parity, true),
            ...(placed.readsCovered ? uncoverTurns(mesh.passes, next) : []),
            ...probes.map((passes, level) => ({ level, passes, remaining: 0 })),
          ],
          uncover: uncoverTurns(mesh.passes, parity),
          prime: primeTurns(mesh.passes, parity),
        };
      };
      const turns = await Promise.all([turnsFrom(0), turnsFrom(1)]);
      for (const [above, pool] of mesh.pools.entries()) {
        const level = mesh.levels[above + 1]!;
        await Resources.during(base.backend, async (resources) => {
          const packed = await seed.pack?.(above + 1, level, resources);
          pool.adopt(level.layout);
          await fillBlocks(mesh.levels[above]!, level.plan, pool, packed);
        });
      }
      [this.#placedProbes, this.#turns, this.#usualStages] = [placed, turns, []];
    } catch (error) {
      mesh.destroy();
      throw error;
    }
    this.#mesh?.destroy();
    this.#mesh = mesh;
    base.isEdited = true;
  }
}

function isSame(a: ChosenTiles, b: ChosenTiles): boolean {
  const others = b.tiles.scores;
  return a.dropped === b.dropped && a.tiles.scores.every((score, tile) => score > 0 === others[tile]! > 0);
}
