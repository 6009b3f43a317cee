import type { Grid } from '../../lbm/grid.ts';
import type { Settings } from '../../lbm/options.ts';
import {
  averageInTime,
  PRODUCTS,
  RESOLVED,
  resolvedPlanes,
  spreadAlongAxes,
} from '../../lbm/turbulence/germano.ts';
import {
  storeProducts,
  storeResolved,
  SUM_ALONG_AXIS,
  SUMMED,
  TERMS_PER_SUM,
} from '../../lbm/turbulence/germano.ts';
import type { Plan } from '../plan.ts';
import type { Job } from '../population-store.ts';
import type { Resources } from '../resources.ts';
import { colliderKey } from '../step-passes.ts';
import type { Renewal } from './renewal.ts';

export function dynamicRenewal({ units }: Plan, { averaging, memory, interval }: Settings): Renewal {
  const renewal = -Math.expm1((-Number(interval) * units.time) / (Number(memory) * units.referenceTime));
  return {
    planes: averaging === 'time' ? 3 : 1,
    jobs(levels, resources) {
      // Levels take turns, so one buffer serves them all.
      const longest = Math.max(...levels.map(({ store }) => store.grid.planeStride));
      const bindings = {
        [RESOLVED.name]: resources.create(
          'f32',
          resolvedPlanes(levels[0]!.store.lattice.dimension) * longest,
        ),
      };
      return levels.map(({ plan, store }) => [
        { key: `resolved ${colliderKey(plan)}`, kernels: (layout) => storeResolved(layout, plan), bindings },
        ...(averaging === 'time'
          ? [{ key: 'dynamic in time', kernels: averageInTime, bindings, parameters: { renewal } }]
          : alongAxes(store.grid, bindings, resources)),
      ]);
    },
  };
}

function alongAxes({ size, periodic, cells }: Grid, resolved: Job['bindings'], resources: Resources): Job[] {
  let products = resources.create('f32', 2 * cells);
  const jobs: Job[] = [
    { key: 'products', kernels: storeProducts, bindings: { ...resolved, [PRODUCTS.name]: products } },
  ];
  let stride = 1;
  size.forEach((whole, axis) => {
    let length = whole;
    while (periodic[axis] && length > 1) {
      const shortened = Math.ceil(length / TERMS_PER_SUM);
      const summed = resources.create('f32', (products.length / length) * shortened);
      jobs.push({
        key: 'sum along an axis',
        kernels: () => SUM_ALONG_AXIS,
        bindings: { [PRODUCTS.name]: products, [SUMMED.name]: summed },
        count: summed.length,
        parameters: { stride, length, shortened },
      });
      [products, length] = [summed, shortened];
    }
    stride *= length;
  });
  return [
    ...jobs,
    { key: 'dynamic along axes', kernels: spreadAlongAxes, bindings: { [PRODUCTS.name]: products } },
  ];
}
