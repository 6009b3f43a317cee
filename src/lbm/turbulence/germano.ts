// The kernels of the dynamic model: Premnath, Pattison and Banerjee (2013), Eqs. 6-8. With a test filter ⟦·⟧ twice as
// wide as a cell, L = ⟦uu⟧ − ⟦u⟧⟦u⟧, M = 4 |⟦S⟧| ⟦S⟧ − ⟦|S| S⟧ and C = −⟨L:M⟩ / (2 ⟨M:M⟩).
import type { Kernel } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { any } from '../../kernel/logic.ts';
import { add, clamp, div, less, max, mix, mul, neg, select, sub, type Real } from '../../kernel/real.ts';
import { directionOf, range } from '../lattice.ts';
import { diagonalOf, tensorComponents, type Tensor } from '../moments.ts';
import { denseKernel, Site, type Layout } from '../site.ts';
import { storePlanes } from '../transfer.ts';
import { strainAt, type Viscous } from './cell-strain.ts';
import { tensorNorm } from './eddy-viscosity.ts';
import { loadKept, setCoefficient } from './kept.ts';

/** Planes of u, |S|, and the traceless S without its last entry. */
export const RESOLVED: BufferRef = { name: 'resolved', type: 'f32' };
/** L:M for every cell, and then M:M; or their sums along some axes. */
export const PRODUCTS: BufferRef = { name: 'products', type: 'f32' };
export const SUMMED: BufferRef = { name: 'summed', type: 'f32' };

/** Below this, M:M comes from round-off in a fluid that is not strained. */
const LEAST_SQUARE = 1e-24;
/** A mixing length of one cell. Where the fluid turns without straining, the quotient has no bound. */
const LARGEST_COEFFICIENT = 1;

export function resolvedPlanes(dimension: number): number {
  return dimension + tensorComponents(dimension).length;
}

export function storeResolved(layout: Layout, viscous: Viscous): Kernel {
  const { dimension } = layout.lattice;
  return denseKernel('Velocity and strain', layout, (site) => {
    const { flow, tensor, size } = strainAt(site, viscous);
    const mean = mul(1 / dimension, add(...diagonalOf(dimension, tensor)));
    const traceless = tensorComponents(dimension).map(([a, b], entry) =>
      sub(tensor[entry]!, a === b ? mean : 0),
    );
    storePlanes(site, RESOLVED, [...flow.velocity, size, ...traceless.slice(0, -1)]);
  });
}

function completed(dimension: number, allButLast: readonly Real[]): Tensor {
  return [...allButLast, neg(add(...diagonalOf(dimension, allButLast)))];
}

/** The two neighbours along an axis, or the cell itself twice if a wall or the end of its level is beside it. */
function sidesOf(site: Site, axis: number): Site[] {
  const { k, layout } = site;
  const steps = [1, -1].map((sign) => site.position.map((_, other) => (other === axis ? sign : 0)));
  const isBlocked = any(
    ...steps.map((step) => site.isCut(directionOf(layout.lattice, step))),
    ...(layout.grid.pool ? steps.map((step) => site.neighbour(step).isSolid) : []),
  );
  return steps.map((step) => {
    const { cell, position } = site.wrappedNeighbour(step);
    return Site.ofPlace(k, layout, {
      cell: int.select(isBlocked, site.cell, cell),
      position: position.map((coordinate, other) => int.select(isBlocked, site.position[other]!, coordinate)),
    });
  });
}

/** Weights ¼, ½, ¼ along each axis in turn. It goes by open links only, so it never reaches through a wall. */
function filtered(site: Site, valuesAt: (site: Site) => Real[], axis = site.position.length - 1): Real[] {
  if (axis < 0) return valuesAt(site);
  const [middle = [], ahead = [], behind = []] = [site, ...sidesOf(site, axis)].map((other) =>
    filtered(other, valuesAt, axis - 1),
  );
  return middle.map((value, index) => mul(0.25, add(add(ahead[index]!, behind[index]!), mul(2, value))));
}

/** L:M and M:M. */
function productsAt(site: Site): Real[] {
  const { dimension } = site.layout.lattice;
  const components = tensorComponents(dimension);
  const load = (at: Site, plane: number): Real => site.k.load(RESOLVED, at.slot(plane));
  // L does not change with the frame, and in the cell's own frame it is no difference of large numbers.
  const own = range(dimension).map((axis) => load(site, axis));
  const means = filtered(site, (at) => {
    const u = own.map((centre, axis) => sub(load(at, axis), centre));
    const [size = 0, ...strain] = components.map((_, plane) => load(at, dimension + plane));
    return [
      ...u,
      ...components.map(([a, b]) => mul(u[a]!, u[b]!)),
      ...strain,
      ...strain.map((entry) => mul(size, entry)),
    ];
  });
  const [u, flux] = [means.splice(0, dimension), means.splice(0, components.length)];
  const [strain, stress] = [
    completed(dimension, means.splice(0, components.length - 1)),
    completed(dimension, means),
  ];

  const leonard = components.map(([a, b], entry) => sub(flux[entry]!, mul(u[a]!, u[b]!)));
  const modelled = strain.map((entry, index) => sub(mul(4, tensorNorm(strain), entry), stress[index]!));
  return [leonard, modelled].map((tensor) =>
    select(
      site.isSolid,
      0,
      add(...components.map(([a, b], entry) => mul(a === b ? 1 : 2, tensor[entry]!, modelled[entry]!))),
    ),
  );
}

/** Clipped after the averaging: a third of the cells would have a negative value of their own. */
function coefficientFrom([overlap = 0, square = 0]: readonly Real[]): Real {
  const quotient = div(mul(-0.5, overlap), max(square, LEAST_SQUARE));
  return select(less(square, LEAST_SQUARE), 0, clamp(quotient, 0, LARGEST_COEFFICIENT));
}

/** The parameter `renewal` is the weight of the present. Both means start from 0, which leaves their quotient unbiased. */
export function averageInTime(layout: Layout): Kernel {
  return denseKernel('Dynamic coefficient, averaged in time', layout, (site, k) => {
    const means = productsAt(site).map((value, index) =>
      mix(loadKept(site, 1 + index), value, k.parameter('renewal')),
    );
    setCoefficient(site, coefficientFrom(means), means);
  });
}

export function storeProducts(layout: Layout): Kernel {
  return denseKernel('Germano’s products', layout, (site, k) =>
    productsAt(site).forEach((value, index) =>
      k.store(PRODUCTS, int.add(site.cell, index * layout.grid.cells), value),
    ),
  );
}

export const TERMS_PER_SUM = 8;

/** Shortens an axis of `length` entries, `stride` apart, to `shortened`. */
export const SUM_ALONG_AXIS: Kernel = {
  name: 'Sum along an axis',
  domain: { kind: 'list' },
  build(k) {
    const [stride = 1, length = 1, shortened = 1] = ['stride', 'length', 'shortened'].map((name) =>
      k.intParameter(name),
    );
    const [inner, line] = [int.rem(k.invocation(), stride), int.div(k.invocation(), stride)];
    const [first, outer] = [int.mul(int.rem(line, shortened), TERMS_PER_SUM), int.div(line, shortened)];
    const terms = range(TERMS_PER_SUM).map((offset) => {
      const place = int.add(first, offset);
      const row = int.add(int.product(outer, length), int.min(place, int.sub(length, 1)));
      return select(int.less(place, length), k.load(PRODUCTS, int.add(int.product(row, stride), inner)), 0);
    });
    k.store(SUMMED, k.invocation(), add(...terms));
  },
};

/** From sums over the periodic axes. */
export function spreadAlongAxes(layout: Layout): Kernel {
  const { size, periodic } = layout.grid;
  return denseKernel('Dynamic coefficient, averaged along axes', layout, (site, k) => {
    let [index, count]: [Int, number] = [0, 1];
    size.forEach((n, axis) => {
      if (!periodic[axis]) [index, count] = [int.add(index, int.mul(site.position[axis]!, count)), count * n];
    });
    const sums = [0, count].map((start) => k.load(PRODUCTS, int.add(index, start)));
    setCoefficient(site, coefficientFrom(sums.map((sum) => mul(count / layout.grid.cells, sum))));
  });
}
