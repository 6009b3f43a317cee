// What is published of rising bubbles.

/** Bhaga and Weber (1981), for Morton numbers above `LEAST_MORTON`. The Reynolds number is that of the terminal speed. */
export function bubbleDrag(reynolds: number): number {
  return (2.67 ** 0.9 + (16 / reynolds) ** 0.9) ** (1 / 0.9);
}

export const LEAST_MORTON = 4e-3;

/** The drag that balances buoyancy, at a speed in units of √(gD). */
export function dragAtSpeed(speed: number, densityRatio: number): number {
  return (4 * (1 - 1 / densityRatio)) / (3 * speed ** 2);
}

/** By that law, in units of √(gD). `gravityReynolds` is √(gD³)/ν. */
export function terminalSpeed(gravityReynolds: number, densityRatio: number): number {
  let speed = 0.5;
  for (let turn = 0; turn < 60; turn++)
    speed = Math.sqrt(dragAtSpeed(1, densityRatio) / bubbleDrag(speed * gravityReynolds));
  return speed;
}
