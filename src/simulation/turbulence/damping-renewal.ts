import type { Settings } from '../../lbm/options.ts';
import type { DampingForm } from '../../lbm/turbulence/van-driest.ts';
import { dampedCoefficients, FRICTION, frictionSpeeds } from '../../lbm/turbulence/wall-damping.ts';
import { NEAREST_WALL, WALL_CELLS, WALL_DISTANCE } from '../../lbm/turbulence/wall-damping.ts';
import { latticeViscosity, type Plan } from '../plan.ts';
import { colliderKey } from '../step-passes.ts';
import type { Renewal } from './renewal.ts';
import { wallMapsOf } from './wall-distance.ts';

export function dampingRenewal(_: Plan, settings: Settings): Renewal {
  const form = settings.form as DampingForm;
  return {
    planes: 1,
    jobs(levels, resources) {
      const maps = wallMapsOf(levels);
      const last = maps.at(-1)!;
      const friction = resources.create('f32', Math.max(last.firstWall + last.cells.length, 1));
      return levels.map(({ plan }, level) => {
        const { cells, firstWall, nearest, distance } = maps[level]!;
        const bindings = {
          [FRICTION.name]: friction,
          [WALL_CELLS.name]: resources.upload('u32', cells),
          [NEAREST_WALL.name]: resources.upload('u32', nearest),
          [WALL_DISTANCE.name]: resources.upload('f32', distance),
        };
        const parameters = { firstWall, perViscosity: 1 / latticeViscosity(plan) };
        return [
          {
            key: `friction ${colliderKey(plan)}`,
            kernels: (layout) => frictionSpeeds(layout, plan),
            bindings,
            parameters,
            count: cells.length,
          },
          {
            key: `damping ${form}`,
            kernels: (layout) => dampedCoefficients(layout, form),
            bindings,
            parameters,
          },
        ];
      });
    },
  };
}
