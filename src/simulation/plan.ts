import type { Parameters } from '../backend/backend.ts';
import type { GridMap } from '../geometry/grid-map.ts';
import type { Arrangement } from '../lbm/arrangement.ts';
import { collisionParameters, type CollisionModel, type Recipe } from '../lbm/collision/collision.ts';
import { COLLISIONS } from '../lbm/collision/index.ts';
import { forceParameter, spongeParameters, type FluidModel } from '../lbm/dynamics.ts';
import type { Face } from '../lbm/face.ts';
import { range } from '../lbm/lattice.ts';
import { entryOf } from '../lbm/registry.ts';
import { scalarParameters } from '../lbm/scalar/transport.ts';
import type { StreamingPattern } from '../lbm/streaming/pattern.ts';
import { subgridKey, subgridParameters } from '../lbm/turbulence/subgrid.ts';
import { arrangementOf, conditionOn, facesWith, gridMapOf, latticeOf } from '../scenario/grid.ts';
import { recipeOf, scalarSchemeOf, subgridOf } from '../scenario/method.ts';
import { latticeDiffusivity } from '../scenario/scalar-rules.ts';
import { scalarRange, scalarsOf } from '../scenario/scalars.ts';
import type { Scenario } from '../scenario/schema.ts';
import { unitsOf, type Units } from '../scenario/units.ts';
import { eddyDiffusivityFactor } from '../lbm/turbulence/adekanye.ts';
import { familyOf } from '../scenario/families/index.ts';

/** A scenario in the solver's terms. */
export interface Plan {
  readonly scenario: Scenario;
  readonly map: GridMap;
  readonly units: Units;
  readonly model: FluidModel;
  readonly collision: CollisionModel;
  readonly recipe: Recipe;
  readonly pattern: StreamingPattern;
  readonly arrangement: Arrangement;
  readonly sponges: readonly Face[];
  /** In lattice units. */
  readonly force: readonly number[];
  /** For a step at full speed that measures nothing. */
  readonly parameters: Parameters;
}

/** The Reynolds number of a sponge layer's thickness, with the viscosity that it adds at the face. */
const SPONGE_REYNOLDS = 30;

export function planOf(scenario: Scenario): Plan {
  const { method, fluid } = scenario;
  const [lattice, units] = [latticeOf(scenario), unitsOf(scenario)];
  const force = range(lattice.dimension).map(
    (axis) => ((fluid.acceleration?.[axis] ?? 0) * units.time) / units.speed,
  );
  const arrangement = arrangementOf(scenario);
  const sponges = facesWith(scenario, ({ sponge }) => sponge > 0);

  const tau = units.relaxationTime;
  const [collision, recipe] = [entryOf(COLLISIONS, method.collision), recipeOf(method, lattice)];
  const subgrid = subgridOf(method, lattice);
  const parameters: Record<string, number> = {
    ...collisionParameters(collision, recipe, 1 / tau),
    ...(subgrid && subgridParameters(subgrid)),
    tau,
    omega: 1 / tau,
    viscosity: (tau - 0.5) / 3,
    speed: method.latticeSpeed,
    ...(scenario.family && familyOf(scenario)!.parameters(scenario.family, units, scenario)),
    referenceRate: units.time / units.referenceTime,
    ramp: 1,
    sampling: 0,
    roundingKey: 0,
    firstLoad: 0,
    forceScale: 1,
    armScale: 1,
  };
  force.forEach((component, axis) => (parameters[forceParameter(axis)] = component));
  const scalars = scalarsOf(scenario);
  scalars.forEach((scalar, index) => {
    const [names, { low, high }] = [scalarParameters({ index }), scalarRange(scenario, scalar)];
    parameters[names.diffusivity] = latticeDiffusivity(scenario, scalar);
    parameters[names.eddyShare] = eddyDiffusivityFactor(subgrid) / scalar.turbulentSchmidt;
    parameters[names.perRange] = 1 / Math.max(high - scalar.neutral, scalar.neutral - low);
    parameters[names.neutralShare] = (scalar.neutral - low) / (high - low);
    parameters[names.perWidth] = 1 / (high - low);
    scalar.buoyancy?.forEach(
      (part, axis) => (parameters[names.buoyancy[axis]!] = (part * units.time) / units.speed),
    );
  });
  const buoyantAxes = scalars.map(({ buoyancy = [] }) =>
    buoyancy.flatMap((part, axis) => (part === 0 ? [] : axis)),
  );
  for (const face of sponges) {
    const cells = conditionOn(scenario, face).sponge / units.length;
    const { sharpness, strength } = spongeParameters(face);
    parameters[sharpness] = 1 / cells;
    parameters[strength] = (3 * method.latticeSpeed * cells) / SPONGE_REYNOLDS;
  }

  return {
    scenario,
    map: gridMapOf(scenario),
    units,
    model: {
      lattice,
      incompressible: method.equilibrium === 'incompressible',
      forced: force.some(Boolean),
      subgrid,
      ...(buoyantAxes.flat().length > 0 && { buoyantAxes }),
    },
    collision,
    recipe,
    pattern: arrangement.pattern,
    arrangement,
    sponges,
    force,
    parameters,
  };
}

export function latticeViscosity({ scenario, units }: Plan): number {
  return scenario.fluid.viscosity / (units.length * units.speed);
}

/** Equal for plans whose cells and links are the same, whatever their size in the world. */
export function gridKey({ map, model }: Plan): string {
  return JSON.stringify([map.grid.size, map.grid.periodic, map.offset, model.lattice.id]);
}

/** Equal for plans that keep the state of one grid in the same way. */
export function memoryKey({ arrangement }: Plan): string {
  const keys = [
    'settings',
    'precision',
    'absolute',
    'holdsCoefficients',
    'holdsWallViscosity',
    'hasLooseBed',
  ] as const;
  return JSON.stringify([
    arrangement.pattern.id,
    arrangement.family?.key,
    ...keys.map((key) => arrangement[key]),
  ]);
}

/** Equal for plans whose scalars have the same populations. */
export function scalarKey({ scenario }: Plan): string {
  return JSON.stringify(
    scalarsOf(scenario).map(({ id, neutral }) => [id, neutral, scalarSchemeOf(scenario.method).id]),
  );
}

/** Tells apart kernels that work out a velocity or a viscosity. */
export function modelKey({ model }: Plan): string {
  return `${model.incompressible} ${model.forced} ${model.buoyantAxes?.join(';')} ${model.subgrid ? subgridKey(model.subgrid) : ''}`;
}
