// The cavity of Xu, Shi and Zhao (2017), section 3.3, at a Rayleigh number that settles in seconds.
import { heatedAir, wallAt } from '../buoyant.ts';
import { heatedCavity } from '../heated-cavity/scene.ts';
import type { Scene } from '../scene.ts';

const { heat } = heatedAir(0.04, 14, 1e5);
const { scenario } = heatedCavity;

export const heatAgainstSalt: Scene = {
  id: 'heat-against-salt',
  topic: 'scalars',
  description: 'Heat lifts the fluid at one wall and salt weighs it down: a tug of war.',
  lesson: { title: 'Two buoyancies', keywords: 'double diffusive solute Sherwood Lewis cavity' },
  thumbnailTime: 40,
  scenario: {
    ...scenario,
    title: 'Heat against salt',
    domain: { ...scenario.domain, cells: [72, 72] },
    faces: {
      ...scenario.faces,
      xMin: wallAt({ temperature: 27, salt: 14 }),
      xMax: wallAt({ temperature: 13, salt: 0 }),
    },
    scalars: [
      heat,
      {
        ...heat,
        id: 'salt',
        kind: 'solute',
        unit: 'g/kg',
        neutral: 7,
        buoyancy: [0, -0.9 * heat.buoyancy![1]!],
        initial: { value: 7 },
      },
    ],
    view: { field: 'second-scalar', speed: 16, streamlines: true },
  },
};
