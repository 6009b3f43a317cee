import { crossingsOf, waveAmplitude } from '../../scenario/families/interface-shape.ts';
import { gravityOf } from '../../scenario/families/two-fluid-numbers.ts';
import { twoFluidsOf } from '../../scenario/families/two-fluids.ts';
import type { Lesson } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { RIPPLED_LAYER } from './scene.ts';

const FAINT_LAYER = { ...RIPPLED_LAYER, amplitude: 0.001 };
/** Of the wavelength. A taller wave no longer grows exponentially. */
const LARGEST_LINEAR = 0.08;

async function amplitudeOf(flow: Instruments): Promise<number> {
  const { size, cells } = flow.scenario.domain;
  return (waveAmplitude(await flow.field('phase'), cells[0]!, RIPPLED_LAYER.waves) * size[0]!) / cells[0]!;
}

async function spikeOverBubble(flow: Instruments): Promise<number> {
  const [phase, [width = 0, height = 0]] = [await flow.field('phase'), flow.scenario.domain.cells];
  return (
    (height / 2 - crossingsOf(phase, width, width / 4).lowest) /
    (crossingsOf(phase, width, 0).highest - height / 2)
  );
}

export const lesson: Lesson = {
  actions: {
    again: { family: { layer: RIPPLED_LAYER }, tensionNumber: 4900, restart: true },
    tense: { family: { layer: RIPPLED_LAYER }, tensionNumber: 30, restart: true },
    faint: { family: { layer: FAINT_LAYER }, tensionNumber: 4900, restart: true },
    vorticity: { view: { field: 'vorticity' } },
    fluids: { view: { field: 'phase' } },
  },
  measurements: {
    amplitude: {
      label: 'Height of the wave',
      unit: 'mm',
      read: async (flow) => ({ measured: 1000 * (await amplitudeOf(flow)) }),
    },
    rate: {
      label: 'Growth rate',
      unit: '1/s',
      theory: 'No viscosity',
      async read(flow) {
        const { scenario } = flow;
        const { layer, densityRatio = 1, surfaceTension = 0 } = twoFluidsOf(scenario) ?? {};
        if (!layer) return 'The layers are gone.';
        const [amplitude, samples] = await Promise.all([amplitudeOf(flow), flow.family()]);
        const wavelength = scenario.domain.size[0]! / layer.waves;
        if (amplitude > LARGEST_LINEAR * wavelength) return undefined;
        if (amplitude < 1.5 * layer.amplitude) return 'The wave has not grown yet.';
        const [wavenumber, light] = [(2 * Math.PI) / wavelength, 1 / densityRatio];
        const drive =
          (1 - light) * gravityOf(scenario) * wavenumber -
          (surfaceTension * wavenumber ** 3) / scenario.fluid.density;
        // From rest, the height grows as a hyperbolic cosine.
        return {
          measured: Math.acosh(amplitude / layer.amplitude) / samples.at(-1)!.time,
          expected: Math.sqrt(drive / (1 + light)),
        };
      },
    },
  },
  stops: [
    {
      label: 'Eo 4900',
      press: ['again'],
      time: 2.5,
      within: { amplitude: [20, 100] },
      claims: [{ says: 'the spike has gone further by half', value: spikeOverBubble, between: [1.4, 1.6] }],
    },
    { label: 'Eo 30', press: ['tense'], time: 2.5, within: { amplitude: 5 } },
    { label: 'A faint ripple', press: ['faint'], time: 1.5, within: { rate: [-0.13, -0.06] } },
  ],
};
