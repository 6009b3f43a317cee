// Subgrid models in a laminar channel, whose profile is known.
import { cellAt } from '../../lbm/grid.ts';
import { range } from '../../lbm/lattice.ts';
import { SCHNEIDER } from '../../scenario/presets.ts';
import type { Method } from '../../scenario/schema.ts';
import { readFlow } from '../../simulation/field-values.ts';
import { readSubgrid } from '../../simulation/turbulence/read-subgrid.ts';
import { regression, withinShare, type Measurement, type Source, type ValidationCase } from '../case.ts';
import { latticeScenario, WALL } from './lattice-scenario.ts';

const CHANNEL = { half: 8, viscosity: 0.01, force: 2.5e-5, thickness: 5 } as const;
const BALANCE: Source = { kind: 'exact', citation: '(ν + C |u′|) u′ = F (H − y), integrated from the wall' };

interface ChannelModel {
  readonly key: string;
  readonly label: string;
  readonly method: Partial<Method>;
  /** C at y⁺/A⁺. */
  coefficient(height: number): number;
}

function damped(form: string): Partial<Method> {
  return { subgrid: 'van-driest', 'van-driest': { constant: 1, thickness: CHANNEL.thickness, form } };
}

const CHANNEL_MODELS: readonly ChannelModel[] = [
  { key: 'none', label: 'no model', method: { subgrid: 'none' }, coefficient: () => 0 },
  { key: 'static', label: 'Smagorinsky', method: { smagorinsky: { constant: 1 } }, coefficient: () => 1 },
  {
    key: 'cubic',
    label: 'damped by Eq. 4.24',
    method: damped('cubic'),
    coefficient: (x) => 1 - Math.exp(-(x ** 3)),
  },
  {
    key: 'fourth-power',
    label: 'damped by Eq. 4.21',
    method: damped('fourth-power'),
    coefficient: (x) => (1 - Math.exp(-x)) ** 4,
  },
];

function exactSlope({ coefficient }: ChannelModel, y: number): number {
  const { half, viscosity, force, thickness } = CHANNEL;
  const [stress, height] = [force * (half - y), (y * Math.sqrt(force * half)) / viscosity / thickness];
  return (2 * stress) / (viscosity + Math.sqrt(viscosity ** 2 + 4 * coefficient(height) * stress));
}

function exactSpeed(model: ChannelModel, y: number): number {
  const parts = 400;
  return range(parts).reduce(
    (sum, part) => sum + (exactSlope(model, ((part + 0.5) * y) / parts) * y) / parts,
    0,
  );
}

const HEIGHTS = range(CHANNEL.half).map((row) => row + 0.5);

const channelProfiles: Measurement<{ speeds: number[]; firstRatio: number }> = {
  observe: (simulation) =>
    simulation.use(async (solver) => {
      const [{ velocity }, { eddyViscosity }] = [await readFlow(solver), await readSubgrid(solver)];
      return {
        speeds: HEIGHTS.map((_, row) => velocity[0]![cellAt(solver.store.grid, [0, row])]!),
        firstRatio: eddyViscosity[0]! / CHANNEL.viscosity,
      };
    }),
  conclude: (runs) => ({
    values: {
      ...Object.fromEntries(CHANNEL_MODELS.map(({ key }, run) => [key, runs[run]!.speeds.at(-1)!])),
      'first-node': runs[1]!.firstRatio,
    },
    plot: {
      xLabel: 'y',
      yLabel: 'u',
      curves: CHANNEL_MODELS.flatMap((model, colour) => [
        {
          label: `Exact, ${model.label}`,
          style: 'line' as const,
          colour,
          x: HEIGHTS,
          y: HEIGHTS.map((y) => exactSpeed(model, y)),
        },
        {
          label: `Measured, ${model.label}`,
          style: 'points' as const,
          colour,
          x: HEIGHTS,
          y: runs[colour]!.speeds,
        },
      ]),
    },
  }),
};

export const SUBGRID_CHANNEL: ValidationCase = {
  id: 'subgrid-channel',
  group: 'turbulence',
  title: 'Laminar channel under Smagorinsky’s model and van Driest’s damping, Cₛ = 1',
  quick: true,
  runs: CHANNEL_MODELS.map(({ method }) => ({
    scenario: latticeScenario({
      cells: [4, 2 * CHANNEL.half],
      viscosity: CHANNEL.viscosity,
      speed: 0.08,
      acceleration: [CHANNEL.force, 0],
      faces: { yMin: WALL, yMax: WALL },
      method: { ...SCHNEIDER.method, ...method },
    }),
    steps: 20_000,
  })),
  measurement: channelProfiles,
  checks: [
    ...CHANNEL_MODELS.map((model) => ({
      key: model.key,
      quantity: `Speed of the central node, ${model.label}`,
      ...withinShare(Number(exactSpeed(model, CHANNEL.half - 0.5).toPrecision(4)), 0.015),
      source: BALANCE,
    })),
    {
      key: 'first-node',
      quantity: 'ν_t/ν in the first node, Smagorinsky',
      ...withinShare(0.958, 0.03),
      source: regression('Schneider (2015)'),
    },
  ],
};
