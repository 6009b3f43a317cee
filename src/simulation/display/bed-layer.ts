import * as int from '../../kernel/integer.ts';
import { min, mul, sub } from '../../kernel/real.ts';
import { loadPlane, PLANE, SEDIMENT } from '../../lbm/sediment/state.ts';
import { denseKernel } from '../../lbm/site.ts';
import type { Job } from '../population-store.ts';
import type { Solver } from '../solver.ts';
import { createAtlas, IMAGE, storeInAtlas } from './atlas.ts';
import type { Layer } from './layers.ts';

/** A texel is 1 in sand, then 1 in fixed sand, then the height above the level bed in reference lengths, and then 1. */
const kernels: Job['kernels'] = (layout) =>
  denseKernel('Picture of the bed', layout, (site, k) => {
    const ground = loadPlane(site, PLANE.ground);
    const height = mul(sub(int.toReal(site.position[1]!), k.parameter('level')), k.parameter('perLength'));
    storeInAtlas(k, layout.grid.size, site.position, [
      min(ground, 1),
      sub(ground, min(ground, 1)),
      height,
      1,
    ]);
  });

export function bedLayer({ backend, store }: Solver): Layer {
  const image = createAtlas(backend, store.grid.size);
  return {
    image,
    travels: false,
    async stages({ store: current, plan: { scenario, map }, kept }) {
      const { values } = kept.parts.find(({ id }) => id === 'sediment')!.levels[0]!;
      const passes = await current.passes(
        { key: 'bed picture', kernels, bindings: { [SEDIMENT.name]: values, [IMAGE]: image } },
        0,
      );
      const level = scenario.sediment!.depth / map.spacing - map.offset;
      return [{ passes, parameters: { level, perLength: map.spacing / scenario.reference.length } }];
    },
    destroy: () => image.destroy(),
  };
}
