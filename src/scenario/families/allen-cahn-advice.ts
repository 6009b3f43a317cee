// Where the Allen-Cahn model is stable and accurate. docs/two-fluids.md has the measurements behind the limits.
import type { Level } from '../advice.ts';
import type { Scenario } from '../schema.ts';
import { unitsOf } from '../units.ts';
import type { AllenCahn } from './allen-cahn.ts';
import { gravityOf } from './two-fluid-numbers.ts';
import { latticeTension, latticeViscosities } from './two-fluids.ts';

export interface Warning {
  readonly level: Exclude<Level, 'safe'>;
  readonly text: string;
}

/** Nothing up to `marginal`. */
export function warnAbove(value: number, marginal: number, risky: number, text: string): Warning[] {
  return value > marginal * (1 + 1e-6) ? [{ level: value > risky ? 'risky' : 'marginal', text }] : [];
}

const LEAST_WIDTH = 4;
/** Marginal and risky, at density ratios up to 100 and beyond. */
const CELL_REYNOLDS = { mild: [64, 200], steep: [12, 30] } as const;

export function allenCahnWarnings(scenario: Scenario): Warning[] {
  const [settings, units] = [scenario.family as AllenCahn, unitsOf(scenario)];
  const { densityRatio, interfaceWidth, regions } = settings;
  const [diameter, speed] = [scenario.reference.length / units.length, scenario.method.latticeSpeed];
  const [tension, viscosities] = [latticeTension(settings, units), latticeViscosities(settings, units)];
  // The light fluid's bulk modulus is a third of its density.
  const strainPerPressure = 3 * densityRatio;
  const head = (gravityOf(scenario) * scenario.reference.length) / units.speed ** 2;
  const [noisy, failing] = CELL_REYNOLDS[densityRatio > 100 ? 'steep' : 'mild'];
  const radii = regions.flatMap(({ shape }) => ('radius' in shape ? shape.radius / units.length : []));
  return [
    ...warnAbove(
      tension,
      0.1,
      0.3,
      'Surface tension moves the interface too far in one step. Lower the lattice speed.',
    ),
    ...warnAbove(
      strainPerPressure * head,
      0.3,
      1.5,
      'The light fluid is so soft that the weight of the heavy one squeezes it, which falsifies its speed. Lower the lattice speed.',
    ),
    ...warnAbove(
      (strainPerPressure * tension) / (diameter / 2),
      0.3,
      1,
      'Surface tension squeezes the light fluid, so bubbles will ring and may fail. Lower the lattice speed.',
    ),
    ...warnAbove(
      speed / Math.min(...viscosities),
      noisy,
      failing,
      'One fluid is too thin for this grid, so the interface may break up and fail. Lower Re or the viscosity ratio, or use a finer grid.',
    ),
    ...warnAbove(
      Math.max(...viscosities),
      1,
      5,
      'One fluid has so large a τ that it will slip along walls and interfaces. Lower the lattice speed.',
    ),
    ...warnAbove(
      LEAST_WIDTH / interfaceWidth,
      1,
      1.5,
      `An interface narrower than ${LEAST_WIDTH} cells sticks to the grid.`,
    ),
    ...warnAbove(
      interfaceWidth / Math.min(...radii),
      0.7,
      Infinity,
      'A bubble or drop is hardly wider than its own interface, and may dissolve. Use a finer grid.',
    ),
  ];
}
