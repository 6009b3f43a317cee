// What is published of rising bubbles.
import type { Scenario } from '../schema.ts';
import type { Readings } from './readings.ts';
import { gravityOf } from './two-fluid-numbers.ts';
import { twoFluidsOf } from './two-fluids.ts';

/** Bhaga and Weber (1981), for Morton numbers above `LEAST_MORTON`. The Reynolds number is that of the terminal speed. */
export function bubbleDrag(reynolds: number): number {
  return (2.67 ** 0.9 + (16 / reynolds) ** 0.9) ** (1 / 0.9);
}

export const LEAST_MORTON = 4e-3;

/** The drag that balances buoyancy, at a speed in units of √(gD). */
function dragAtSpeed(speed: number, densityRatio: number): number {
  return (4 * (1 - 1 / densityRatio)) / (3 * speed ** 2);
}

/** By that law, in units of √(gD). `gravityReynolds` is √(gD³)/ν. */
export function terminalSpeed(gravityReynolds: number, densityRatio: number): number {
  let speed = 0.5;
  for (let turn = 0; turn < 60; turn++)
    speed = Math.sqrt(dragAtSpeed(1, densityRatio) / bubbleDrag(speed * gravityReynolds));
  return speed;
}

/** Whether there are bubbles in 3D that rise along y. */
export function hasDragCurve(scenario: Scenario): boolean {
  const { background, densityRatio = 1 } = twoFluidsOf(scenario) ?? {};
  return (
    scenario.domain.size.length === 3 &&
    background === 'first' &&
    densityRatio > 1 &&
    (scenario.fluid.acceleration?.[1] ?? 0) < 0
  );
}

export function mortonOf(scenario: Scenario): number {
  const { density, viscosity } = scenario.fluid;
  return (gravityOf(scenario) * viscosity ** 4 * density ** 3) / twoFluidsOf(scenario)!.surfaceTension ** 3;
}

/** Of one bubble with the whole volume, if its present speed were terminal. Undefined unless it rises. */
export function dragPointOf(
  scenario: Scenario,
  { riseSpeed, volume }: Readings,
): { reynolds: number; drag: number } | undefined {
  if (!riseSpeed || !volume || riseSpeed < 0) return undefined;
  const diameter = Math.cbrt((6 * volume) / Math.PI);
  return {
    reynolds: (riseSpeed * diameter) / scenario.fluid.viscosity,
    drag: dragAtSpeed(
      riseSpeed / Math.sqrt(gravityOf(scenario) * diameter),
      twoFluidsOf(scenario)!.densityRatio ?? 1,
    ),
  };
}
