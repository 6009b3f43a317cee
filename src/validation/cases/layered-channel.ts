// The phase field in shear.
import { range } from '../../lbm/lattice.ts';
import { coveredShare } from '../../simulation/families/patches.ts';
import { atMost, withinShare, type Source, type ValidationCase } from '../case.ts';
import { overTime } from '../measurements/over-time.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';
import { AIR_IN_WATER, WIDTH } from './phase-field-set-up.ts';

const CHANNEL = { height: 64, heavy: 0.05, light: 0.5, drive: 1e-6 } as const;

/** Integrates (ρν u′)′ = −ρ g over the profile of the interface, with u = 0 on both walls. */
function layeredProfile(): number[] {
  const parts = 200;
  let [weight, driven, sheared] = [0, 0, 0];
  const integrals = range(CHANNEL.height * parts).map((part) => {
    const phi = coveredShare((part + 0.5) / parts - CHANNEL.height / 2, WIDTH);
    const density = 1e-3 + phi * (1 - 1e-3);
    const fluidity = 1 / (density * (CHANNEL.light + phi * (CHANNEL.heavy - CHANNEL.light)) * parts);
    driven -= (weight + (CHANNEL.drive * density) / parts / 2) * fluidity;
    weight += (CHANNEL.drive * density) / parts;
    sheared += fluidity;
    return [driven, sheared] as const;
  });
  return range(CHANNEL.height).map((row) => {
    const [ofDrive, ofShear] = integrals[(row + 0.5) * parts - 1]!;
    return ofDrive - (driven / sheared) * ofShear;
  });
}

const QUADRATURE: Source = {
  kind: 'exact',
  citation: 'quadrature of the momentum equation over the profile of the interface',
};

export const LAYERED_CHANNEL: ValidationCase = {
  id: 'layered-channel',
  group: 'two-phase',
  title: 'Air over water in a driven channel, at a density ratio of 1000',
  quick: false,
  runs: [
    {
      scenario: latticeScenario({
        cells: [1, CHANNEL.height],
        viscosity: CHANNEL.heavy,
        speed: 0.01,
        acceleration: [CHANNEL.drive, 0],
        faces: { yMin: WALL, yMax: WALL },
        family: {
          ...AIR_IN_WATER,
          viscosityRatio: (1000 * CHANNEL.heavy) / CHANNEL.light,
          referenceDensity: 0,
          background: 'second',
          layer: { height: CHANNEL.height / 2 },
        },
      }),
      steps: 200_000,
    },
  ],
  measurement: overTime(
    1,
    ({ velocity }) => [...velocity[0]!],
    ([looks]) => {
      const [{ values: u }, exact] = [looks![0]!, layeredProfile()];
      const x = exact.map((_, row) => row + 0.5);
      return {
        values: {
          peak: Math.max(...u),
          error: Math.hypot(...exact.map((value, row) => u[row]! - value)) / Math.hypot(...exact),
        },
        plot: {
          xLabel: 'Height, cells',
          yLabel: 'Speed',
          curves: [
            { label: 'Measured', style: 'points', x, y: u },
            { label: 'Quadrature', style: 'line', x, y: exact },
          ],
        },
      };
    },
  ),
  checks: [
    { key: 'peak', quantity: 'Greatest speed', ...withinShare(0.01004, 0.02), source: QUADRATURE },
    { key: 'error', quantity: 'Relative L2 error', ...atMost(0.02), source: QUADRATURE },
  ],
};
