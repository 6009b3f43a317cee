// A start whose pressure and stress match its velocity, so that the run does not begin with a bang. Latt (2007), section 5.5.
import { toWorld } from '../../geometry/grid-map.ts';
import { cellAt, forEachPosition } from '../../lbm/grid.ts';
import { range, type Vector } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { tensorComponents } from '../../lbm/moments.ts';
import { initialProfile, rampAt } from '../../scenario/face-velocity.ts';
import { breathe, inTurn } from '../breathe.ts';
import type { Plan } from '../plan.ts';
import type { Planes } from '../planes.ts';
import { derivative, secondDerivative, type Neighbours } from './neighbours.ts';
import { Projection } from './projection.ts';

/** `buoyancy` is a force on each cell, axis by axis, which the starting pressure balances as far as it can. */
export async function initialMoments(plan: Plan, mask: LinkMask, buoyancy?: Planes): Promise<Planes> {
  const { scenario, map, units } = plan;
  const { dimension } = plan.model.lattice;
  const profile = initialProfile(scenario);
  const velocity = range(dimension).map(() => new Float64Array(map.grid.cells));
  let pressure: Float64Array = new Float64Array(map.grid.cells);
  const fillCell = (position: Vector): void => {
    const cell = cellAt(map.grid, position);
    if (isSolid(mask, cell)) return;
    const point = toWorld(map, position);
    const components = profile.velocity(point);
    for (let axis = 0; axis < components.length; axis++)
      velocity[axis]![cell] = components[axis]! / units.speed;
    pressure[cell] = (profile.pressure?.(point) ?? 0) / units.speed ** 2;
  };
  const [origin, { size }] = [range(dimension).map(() => 0), map.grid];
  await inTurn(range(size.at(-1)!), (layer) =>
    forEachPosition(origin.with(-1, layer), size.with(-1, layer + 1), fillCell),
  );

  if (scenario.method.start === 'equilibrium') {
    const noStress = tensorComponents(dimension).map(() => new Float64Array(map.grid.cells));
    return [pressure.map((value) => 3 * value), ...velocity, ...noStress];
  }

  await breathe();
  const projection = new Projection(plan, mask);
  const { neighbours } = projection;
  if (!profile.pressure || scenario.bodies.length > 0 || buoyancy) {
    if (scenario.initial.kind !== 'rest') await projection.project(velocity, rampAt(scenario, 0));
    pressure = await projection.project(await accelerationOf(plan, neighbours, velocity, buoyancy), 0);
  }

  const stress = await inTurn(tensorComponents(dimension), ([a, b]) =>
    pressure.map((_, cell) => {
      const strain =
        (derivative(neighbours, velocity[a]!, cell, b) + derivative(neighbours, velocity[b]!, cell, a)) / 2;
      return (-2 / 3) * units.relaxationTime * strain;
    }),
  );
  return [pressure.map((value) => 3 * value), ...velocity, ...stress];
}

/** All of the momentum equation but the pressure gradient. */
function accelerationOf(
  { units, force }: Plan,
  neighbours: Neighbours,
  velocity: readonly Float64Array[],
  buoyancy?: Planes,
): Promise<Float64Array[]> {
  const viscosity = (units.relaxationTime - 0.5) / 3;
  return inTurn(velocity, (component, index) =>
    component.map((_, cell) => {
      let sum = force[index]! + (buoyancy?.[index]![cell] ?? 0);
      for (let axis = 0; axis < velocity.length; axis++) {
        sum += viscosity * secondDerivative(neighbours, component, cell, axis);
        sum -= velocity[axis]![cell]! * derivative(neighbours, component, cell, axis);
      }
      return sum;
    }),
  );
}
