// The hole that a current digs under a pipeline.
import { distanceToSolid } from '../../geometry/distance.ts';
import { toWorld } from '../../geometry/grid-map.ts';
import { forEachCell } from '../../lbm/grid.ts';
import { readFlow } from '../../simulation/field-values.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { atLeast, atMost, withinShare, type Measurement, type ValidationCase } from '../case.ts';
import { allSand, bedLine, lookAtSand, type SandLook } from '../measurements/sediment.ts';
import { WALL } from './lattice-scenario.ts';
import { PROTOTYPE, CONSERVATION, SHARED, sandy, exactly } from './sand-set-up.ts';

const PIPE_COLUMN = 50;

/** The fluid cells inside the first body, as the device has them. */
async function holesInBody(simulation: Simulation): Promise<number> {
  const [{ pressure }, { map, scenario }] = [await simulation.use(readFlow), simulation.plan];
  const body = distanceToSolid(scenario.bodies[0]!);
  let holes = 0;
  forEachCell(
    map.grid,
    (position, cell) => (holes += Number(body.at(toWorld(map, position)) < 0 && pressure[cell] !== 0)),
  );
  return holes;
}

const scourMeasurement: Measurement<(SandLook & { holes: number })[]> = {
  repeat: { times: 4, combine: (looks) => looks.flat() },
  async observe(simulation) {
    return [{ ...(await lookAtSand(simulation)), holes: await holesInBody(simulation) }];
  },
  conclude([looks = []]) {
    const [first, last] = [looks[0]!, looks.at(-1)!];
    return {
      values: {
        depth: 16 - last.columns[PIPE_COLUMN]!.height,
        upstream: 16 - last.columns[25]!.height,
        firstStress: first.columns[PIPE_COLUMN]!.stress,
        lastStress: last.columns[PIPE_COLUMN]!.stress,
        eroded: last.report.eroded,
        least: last.report.leastConcentration,
        greatest: last.report.greatestConcentration,
        holes: last.holes,
        budget: Math.abs(allSand(last.report) / first.report.bed - 1),
      },
      plot: {
        xLabel: 'x',
        yLabel: 'Height of the bed',
        curves: looks.map((look) => bedLine(`Step ${look.steps}`, look)),
      },
    };
  },
};

export const SAND_SCOUR: ValidationCase = {
  ...SHARED,
  id: 'sand-pipeline',
  title: 'Scour under a pipeline of 12 cells, at Re 300',
  runs: [
    sandy(
      8000,
      { depth: 16, apron: 12, criticalStress: 4e-5, settlingSpeed: 0.01, from: 2000 },
      {
        cells: [160, 56],
        viscosity: 0.002,
        length: 12,
        faces: {
          xMin: {
            kind: 'inlet',
            speed: 0.05,
            profile: 'power-law',
            span: [16, 56],
            thickness: 12,
            exponent: 0.35,
          },
          xMax: { kind: 'outlet', sponge: 16 },
          yMin: WALL,
          yMax: { kind: 'slip' },
        },
        bodies: [{ id: 'pipe', shape: { kind: 'circle', center: [PIPE_COLUMN + 0.5, 24], radius: 6 } }],
      },
    ),
  ],
  measurement: scourMeasurement,
  checks: [
    {
      key: 'depth',
      quantity: 'Depth of the hole under the pipe, cells',
      expected: 6,
      tolerance: 2,
      source: PROTOTYPE,
    },
    exactly('upstream', 'Change of the bed two diameters upstream', 0, PROTOTYPE),
    {
      key: 'firstStress',
      quantity: 'Stress under the pipe before the sand moves',
      ...withinShare(9e-5, 0.3),
      source: PROTOTYPE,
    },
    { key: 'lastStress', quantity: 'The same at the end', ...atMost(4e-5), source: PROTOTYPE },
    { key: 'eroded', quantity: 'Cells eroded', ...withinShare(275, 0.3), source: PROTOTYPE },
    { key: 'least', quantity: 'Least concentration', ...atLeast(-0.05), source: PROTOTYPE },
    { key: 'greatest', quantity: 'Greatest concentration', ...atMost(5), source: PROTOTYPE },
    exactly('holes', 'Cells of the pipe that have turned to fluid', 0, PROTOTYPE),
    {
      key: 'budget',
      quantity: 'Change of all sand, with what has left, relative',
      ...atMost(1e-4),
      source: CONSERVATION,
    },
  ],
};
