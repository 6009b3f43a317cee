// What is drawn over the field, with its state on the device.
import type { DeviceBuffer, DeviceImage, Parameters, Stage } from '../../backend/backend.ts';
import { faceName, type Face } from '../../lbm/face.ts';
import { FLOW } from '../../lbm/fields.ts';
import { range } from '../../lbm/lattice.ts';
import { facesWith } from '../../scenario/grid.ts';
import { rakeEnds, spaceOf } from '../../scenario/space-view.ts';
import type { Plan } from '../plan.ts';
import { Resources } from '../resources.ts';
import type { Solver } from '../solver.ts';
import { IMAGE } from './atlas.ts';
import { DYE, dyeKernel, dyeSize, NEXT_DYE } from './dye.ts';
import { PARTICLE_WIDTH, PARTICLES, type Marker } from './pen.ts';

export type LayerId = Marker['id'] | 'dye' | 'bed' | 'particles';

export interface Layer {
  readonly image: DeviceImage;
  /** Whether it moves with the fluid, and so must see the flow every few steps. */
  readonly travels: boolean;
  /** Brings the image up to date after this many steps. */
  stages(solver: Solver, steps: number): Promise<Stage[]>;
  destroy(): void;
}

/** Dye and arrows would hide each other in 3D. */
export function hasLayer(dimension: number, id: LayerId): boolean {
  return dimension === 2 || (id !== 'dye' && id !== 'arrows');
}

/** The grid positions of the rake's ends, which can so be moved with no new kernel. */
function rakeParameters({ scenario, map }: Plan): Parameters {
  const ends = rakeEnds(spaceOf(scenario.view).rake).flatMap((shares, end) =>
    map.grid.size.map((cells, axis) => [`rake${end}${axis}`, shares[axis]! * (cells - 1)]),
  );
  return Object.fromEntries(ends) as Parameters;
}

function sourceOf({ scenario }: Plan): { face: Face | undefined; key: string } {
  const [face] = facesWith(scenario, ({ kind }) => kind === 'inlet');
  return { face, key: face ? faceName(face) : 'none' };
}

export function markerLayer({ backend, store }: Solver, flow: DeviceBuffer, marker: Marker): Layer {
  const { size } = store.grid;
  const shape = marker.shape(size);
  const image = backend.createImage(2 * shape.lines, shape.points);
  const particles = backend.createBuffer('f32', PARTICLE_WIDTH * shape.lines * shape.points);
  const bindings = { [FLOW.name]: flow, [PARTICLES.name]: particles, [IMAGE]: image };
  let [phase, seed] = [0, 0];
  return {
    image,
    travels: marker.lifetime !== undefined,
    async stages({ store: current, plan }, steps) {
      const { face, key } = sourceOf(plan);
      const passes = await current.passes(
        { key: `${marker.id} ${key}`, kernels: (layout) => marker.kernel(layout, shape, face), bindings },
        0,
      );
      const { latticeSpeed } = plan.scenario.method;
      const phaseStep = (steps * latticeSpeed) / (Math.max(...size) * (marker.lifetime ?? 1));
      [phase, seed] = [(phase + phaseStep) % 1, (seed + size.length * shape.lines) >>> 0];
      const parameters: Parameters = {
        steps,
        phase,
        phaseStep,
        seed,
        perSpeed: 1 / latticeSpeed,
        ...rakeParameters(plan),
      };
      return range(marker.pointByPoint ? shape.points : 1).map((row) => ({
        passes,
        parameters: { ...parameters, row },
      }));
    },
    destroy() {
      image.destroy();
      particles.destroy();
    },
  };
}

export function dyeLayer({ backend, store }: Solver, flow: DeviceBuffer): Layer {
  const [width, height] = dyeSize(store.grid);
  const resources = new Resources(backend);
  const arrays = range(2).map(() => resources.create('f32', width * height));
  const image = backend.createImage(width, height);
  let fresh = 1;
  return {
    image,
    travels: true,
    async stages({ store: current, plan }, steps) {
      if (steps === 0 && !fresh) return [];
      const { face, key } = sourceOf(plan);
      const bindings = {
        [FLOW.name]: flow,
        [DYE.name]: arrays[0]!,
        [NEXT_DYE.name]: arrays[1]!,
        [IMAGE]: image,
      };
      const passes = await current.passes(
        { key: `dye ${key}`, kernels: (layout) => dyeKernel(layout, face), bindings },
        0,
      );
      const parameters = { steps, fresh };
      arrays.reverse();
      fresh = 0;
      return [{ passes, parameters }];
    },
    destroy() {
      image.destroy();
      resources.destroy();
    },
  };
}
