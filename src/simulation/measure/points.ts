import type { DeviceBuffer } from '../../backend/backend.ts';
import { distanceToSolid, type DistanceField } from '../../geometry/distance.ts';
import { toGrid } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import { select } from '../../kernel/real.ts';
import { LinkList, listKernel } from '../../lbm/boundary/link-list.ts';
import { flowAt } from '../../lbm/dynamics.ts';
import { range } from '../../lbm/lattice.ts';
import type { MaskView } from '../../lbm/link-mask.ts';
import { scalarValue } from '../../lbm/scalar/storage.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import { modelKey, type Plan } from '../plan.ts';
import type { Job, PopulationStore } from '../population-store.ts';
import { Resources } from '../resources.ts';
import { pointStencil, type Stencil } from './stencil.ts';
import { FAMILY_FIELDS, type FamilyFieldId } from '../../lbm/families/fields.ts';
import { familyOf } from '../../scenario/families/index.ts';
import { fieldUnit } from '../field-units.ts';

/** In the scenario's units. Inside a body the velocity is zero and there is no pressure. */
export interface PointValue extends Readonly<Partial<Record<FamilyFieldId, number>>> {
  readonly velocity: readonly number[];
  readonly pressure: number | null;
  /** In the order of the scenario's scalars, where it has any and there is fluid. */
  readonly scalars?: readonly number[];
}

const READINGS: BufferRef = { name: 'readings', type: 'f32' };

/** In cells. A probe this little inside a body is taken to be on its surface. */
const SURFACE_DEPTH = 0.1;

/** Just inside a body there are still fluid cells in reach, and a fit to them would run on through the wall. */
function buriedTest({ scenario, map }: Plan): (point: Point) => boolean {
  let fields: DistanceField[] | undefined;
  return (point) =>
    (fields ??= scenario.bodies.map(distanceToSolid)).some(
      (field) => field.at(point) < -SURFACE_DEPTH * map.spacing,
    );
}

function valuesPerCell({ model, scenario }: Plan): number {
  return 1 + model.lattice.dimension + scalarsOf(scenario).length + (scenario.family ? 1 : 0);
}

/** A stencil is empty inside a body. */
export function stencilFinder(plan: Plan, mask: MaskView): (point: Point) => Stencil {
  const isBuried = buriedTest(plan);
  return (point) => {
    const stencil = pointStencil(plan.map.grid, plan.model.lattice, mask, toGrid(plan.map, point));
    return stencil.some(({ cell }) => mask[cell] !== 0) && isBuried(point) ? [] : stencil;
  };
}

/** Reads the flow at some points: the device gives the values of a few cells, and the host weighs them. */
export class PointSampler {
  /** The values in one reading. */
  readonly width: number;
  readonly #plan: Plan;
  readonly #stencils: readonly Stencil[];
  readonly #cells = new LinkList();
  readonly #entryOf = new Map<number, number>();

  constructor(plan: Plan, stencils: readonly Stencil[]) {
    this.#plan = plan;
    this.#stencils = stencils;
    for (const { cell } of this.#stencils.flat()) {
      if (!this.#entryOf.has(cell)) this.#entryOf.set(cell, this.#cells.count);
      this.#cells.set(cell, 0);
    }
    this.width = this.#cells.count * valuesPerCell(plan);
  }

  /** Writes a reading from `offset` past the parameter `firstReading` on. */
  job(resources: Resources, readings: DeviceBuffer, offset = 0): Job {
    const { model } = this.#plan;
    return {
      key: `points ${modelKey(this.#plan)}`,
      bindings: { ...resources.uploadList(this.#cells), [READINGS.name]: readings },
      count: this.#cells.count,
      parameters: { offset },
      kernels: (layout) =>
        listKernel('Read points', layout, (entry, k) => {
          const { excessDensity, velocity } = flowAt(entry.site, model);
          const scalars = layout.scalars?.map((set) => scalarValue(entry.site, set)) ?? [];
          const ofFamily = layout.physics ? [layout.physics.cell(entry.site).field] : [];
          [excessDensity, ...velocity, ...scalars, ...ofFamily].forEach((value, component, values) => {
            k.store(
              READINGS,
              int.add(
                k.intParameter('firstReading'),
                k.intParameter('offset'),
                entry.ownSlot(component, values.length),
              ),
              select(entry.site.isBuried, 0, value),
            );
          });
        }),
    };
  }

  interpret(readings: ArrayLike<number>, first = 0): PointValue[] {
    const { units, model, scenario } = this.#plan;
    const components = range(valuesPerCell(this.#plan));
    const field = FAMILY_FIELDS.find(({ id }) => id === familyOf(scenario)?.field);
    return this.#stencils.map((stencil) => {
      const [excessDensity = 0, ...velocity] = components.map((component) =>
        stencil.reduce(
          (sum, { cell, weight }) =>
            sum + weight * readings[first + this.#entryOf.get(cell)! * components.length + component]!,
          0,
        ),
      );
      const ofFamily = field && { [field.id]: velocity.pop()! * fieldUnit(field, units) };
      const scalars = velocity
        .splice(model.lattice.dimension)
        .map((value, index) => value + scalarsOf(scenario)[index]!.neutral);
      return {
        ...(scalars.length > 0 && stencil.length > 0 && { scalars }),
        ...(stencil.length > 0 && ofFamily),
        velocity: velocity.map((u) => u * units.speed),
        pressure: stencil.length > 0 ? (excessDensity / 3) * units.pressure : null,
      };
    });
  }
}

/** Submits the reading and returns it wrapped, so that a caller need not wait for the device. */
export function requestPoints(
  store: PopulationStore,
  plan: Plan,
  points: readonly Point[],
): Promise<{ values: Promise<PointValue[]> }> {
  return Resources.during(store.backend, async (resources) => {
    const sampler = new PointSampler(plan, points.map(stencilFinder(plan, store.mask)));
    const readings = resources.create('f32', sampler.width);
    await store.run(sampler.job(resources, readings), { ...plan.parameters, firstReading: 0 });
    return { values: store.backend.read(readings).then((data) => sampler.interpret(data)) };
  });
}
