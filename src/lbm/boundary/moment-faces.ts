// Gounley et al. (2022), Eqs. 19-24: Latt's finite-difference condition, which needs no population but only moments.
// It acts on the outermost cells of a grid whose walls lie half-way.
import { add, mul, select, sub, type Real } from '../../kernel/real.ts';
import { fluidAt, tauAtStrain, type FluidModel } from '../dynamics.ts';
import { faceName, inwardNormal, type Face } from '../face.ts';
import { directionOf, range, type Vector } from '../lattice.ts';
import { flowOf, flowWith, inertia, momentCount, reconstruct, tensorComponents } from '../moments.ts';
import { Site } from '../site.ts';
import { listKernel, SCRATCH, type BoundaryRule, type ListEntry } from './link-list.ts';
import { faceFlow, givenVelocity } from './node-faces.ts';

/** The steps to a cell's neighbours along the face: for each other axis, forwards and then back. */
export function stepsAlong(face: Face, dimension: number): Vector[] {
  return range(dimension)
    .filter((axis) => axis !== face.axis)
    .flatMap((axis) => [1, -1].map((sign) => range(dimension).map((other) => (other === axis ? sign : 0))));
}

/**
 * A record has, for each of `stepsAlong`, the factor on the cell's own velocity that stands for a neighbour behind a
 * cut link: −1 for a wall, 1 for anything else. An inlet's goes on with its velocity and those of these neighbours.
 */
export function momentFace(model: FluidModel, face: Face, given: 'velocity' | 'pressure'): BoundaryRule {
  const { dimension } = model.lattice;
  const count = momentCount(dimension);
  return {
    key: `moment face ${faceName(face)} ${given}`,
    scratchWidth: () => count,
    // Cells along the face read each other, so none may be written until all have been read.
    after: (layout) => [
      listKernel(`Moments on ${faceName(face)}`, layout, (entry, k) =>
        momentsOn(entry, model, face, given).forEach((value, index) =>
          k.store(SCRATCH, entry.ownSlot(index, count), value),
        ),
      ),
      listKernel(`Face ${faceName(face)} from its moments`, layout, (entry, k) => {
        const fluid = fluidAt(entry.site, model);
        const [excessDensity = 0, ...rest] = range(count).map((index) =>
          k.load(SCRATCH, entry.ownSlot(index, count)),
        );
        entry.site.setArrivals(
          reconstruct(fluid, flowWith(fluid, excessDensity, rest.slice(0, dimension)), rest.slice(dimension)),
        );
      }),
    ],
  };
}

function momentsOn(entry: ListEntry, model: FluidModel, face: Face, given: 'velocity' | 'pressure'): Real[] {
  const { site } = entry;
  const fluid = fluidAt(site, model);
  const { lattice } = fluid;
  const { dimension } = lattice;
  const steps = stepsAlong(face, dimension);
  const record = entry.record(0, steps.length + (given === 'velocity' ? dimension * (1 + steps.length) : 0));
  const recorded = (cell: number): Real[] =>
    givenVelocity(record.slice(steps.length + cell * dimension).slice(0, dimension), site.k);

  const flow = faceFlow(fluid, site.arrivals(), face, given === 'velocity' ? recorded(0) : undefined);
  const beside = steps.map((step, index) => {
    const open =
      given === 'velocity'
        ? recorded(1 + index)
        : faceFlow(fluid, Site.ofCell(site.k, site.layout, site.wrappedCell(step)).arrivals(), face).velocity;
    return open.map((u, axis) =>
      select(site.isCut(directionOf(lattice, step)), mul(record[index]!, flow.velocity[axis]!), u),
    );
  });
  const first = site.neighbour(inwardNormal(face, dimension));
  const [near = [], far = []] = [first, first.neighbour(inwardNormal(face, dimension))].map(
    (inner) => flowOf(fluid, inner.arrivals()).velocity,
  );

  const derivative = (component: number, axis: number): Real => {
    if (axis === face.axis)
      return mul(
        face.side / 2,
        add(mul(3, flow.velocity[component]!), mul(-4, near[component]!), far[component]!),
      );
    const ahead = steps.findIndex((step) => step[axis] === 1);
    return mul(0.5, sub(beside[ahead]![component]!, beside[ahead + 1]![component]!));
  };
  const strain = ([a, b]: [number, number]): Real => mul(0.5, add(derivative(a, b), derivative(b, a)));
  const components = tensorComponents(dimension);
  const stress = components.map((component) =>
    mul(
      -2 / 3,
      inertia(fluid, flow.excessDensity),
      tauAtStrain(site, model, [], () => components.map(strain)),
      strain(component),
    ),
  );
  return [flow.excessDensity, ...flow.velocity, ...stress];
}
