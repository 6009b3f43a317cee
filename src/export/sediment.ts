import { readSediment } from '../simulation/sediment/read-sediment.ts';
import type { Simulation } from '../simulation/simulation.ts';
import type { Solver } from '../simulation/solver.ts';
import { csvLine, inChunks } from './csv.ts';
import type { ExtraField } from './fields.ts';

/** `sand` is 1 where it is loose and 2 where it is fixed. */
export async function sedimentFields(solver: Solver): Promise<ExtraField[]> {
  if (!solver.plan.scenario.sediment) return [];
  const { ground, concentration, stress } = await readSediment(solver);
  return [
    { name: 'sand', values: ground },
    { name: 'suspension', values: concentration },
    { name: 'wall shear stress', unit: 'Pa', values: stress },
  ];
}

export async function bedCsv(simulation: Simulation): Promise<Iterable<string>> {
  const { columns } = await simulation.use(readSediment);
  const places = ['x (m)', 'z (m)'].slice(0, columns[0]!.at.length);
  return inChunks([
    csvLine([...places, 'height (m)', 'starting height (m)', 'wall shear stress (Pa)', 'fixed']),
    ...columns.map(({ at, height, startingHeight, stress, isFixed }) =>
      csvLine([...at, height, startingHeight, stress, Number(isFixed)]),
    ),
  ]);
}
