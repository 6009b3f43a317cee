import { range } from '../../lbm/lattice.ts';
import type { Curve, Measurement } from '../case.ts';

interface CentreLines {
  readonly positions: readonly number[];
  readonly u: readonly number[];
  readonly v: readonly number[];
}

/** The top of the parabola through the largest of evenly spaced values and its neighbours. */
export function peakOf(values: readonly number[]): number {
  const top = values.reduce((best, value, index) => (value > values[best]! ? index : best), 0);
  const [before, peak, after] = [values[top - 1], values[top]!, values[top + 1]];
  if (before === undefined || after === undefined || before + after === 2 * peak) return peak;
  return peak - (after - before) ** 2 / (8 * (after - 2 * peak + before));
}

/** For a unit cavity with a unit lid speed: `u-min` on the vertical centre line, `v-min` and `v-max` on the horizontal one. */
export function centreLines(reference: readonly Curve[]): Measurement<CentreLines> {
  const lowest = (values: readonly number[]): number => -peakOf(values.map((value) => -value));
  return {
    async observe(simulation) {
      const cells = simulation.scenario.domain.cells[0]!;
      const positions = range(cells).map((cell) => (cell + 0.5) / cells);
      const vertical = await simulation.sample(positions.map((y) => [0.5, y]));
      const horizontal = await simulation.sample(positions.map((x) => [x, 0.5]));
      return {
        positions,
        u: vertical.map(({ velocity }) => velocity[0]!),
        v: horizontal.map(({ velocity }) => velocity[1]!),
      };
    },
    conclude([lines]) {
      const { positions, u, v } = lines!;
      return {
        values: { 'u-min': lowest(u), 'v-max': peakOf(v), 'v-min': lowest(v) },
        plot: {
          xLabel: 'Position along the centre line',
          yLabel: 'Velocity / lid speed',
          curves: [
            { label: 'u(y)', style: 'line', x: positions, y: u },
            { label: 'v(x)', style: 'line', x: positions, y: v },
            ...reference,
          ],
        },
      };
    },
  };
}
