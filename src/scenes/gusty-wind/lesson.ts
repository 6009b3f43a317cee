import { meanOf } from '../../kernel/numbers.ts';
import { range } from '../../lbm/lattice.ts';
import type { Lesson, Reading } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { windWith } from './scene.ts';

/** Of both components, in the first cells behind the inlet and away from its ends. */
async function intensity(flow: Instruments): Promise<Reading | string> {
  const { faces, domain } = flow.scenario;
  const [x, height] = [(0.5 * domain.size[0]!) / domain.cells[0]!, domain.size[1]!];
  const points = await flow.means(range(17).map((part) => [x, height * (0.1 + 0.05 * part)]));
  const shares = points.flatMap((at) =>
    at ? (at.reynoldsStress[0]! + at.reynoldsStress[2]!) / (2 * at.velocity[0]! ** 2) : [],
  );
  if (shares.length === 0) return 'This needs running means.';
  const gusts = faces.xMin.kind === 'inlet' ? faces.xMin.turbulence : undefined;
  return {
    measured: 100 * Math.sqrt(meanOf(shares)),
    expected: gusts?.kind === 'eddies' ? 100 * gusts.intensity : undefined,
  };
}

export const lesson: Lesson = {
  actions: {
    light: { set: { faces: windWith(0.05) } },
    strong: { set: { faces: windWith(0.15) } },
    viscosity: { view: { field: 'eddy-viscosity' } },
    spin: { view: { field: 'vorticity' } },
  },
  measurements: {
    viscosity: {
      label: 'Mean eddy viscosity, over the air’s own',
      read: async (flow) => ({ measured: (await flow.turbulence()).viscosityRatio?.mean ?? NaN }),
    },
    intensity: { label: 'Intensity behind the inlet', unit: '%', theory: 'Asked for', read: intensity },
  },
  stops: [
    {
      label: 'Strong gusts',
      press: ['strong'],
      time: 25,
      within: { intensity: 0.15, viscosity: [100, 300] },
    },
    { label: 'Light gusts', press: ['light'], time: 25, within: { intensity: 0.15 } },
  ],
};
