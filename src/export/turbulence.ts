// What the exports hold of a subgrid model and of running means.
import { AXIS_NAMES } from '../lbm/lattice.ts';
import { tensorComponents } from '../lbm/moments.ts';
import { studiesTurbulence } from '../scenario/offered-fields.ts';
import { readField, type Level } from '../simulation/field-values.ts';
import type { Solver } from '../simulation/solver.ts';
import type { EnergySpectrum } from '../simulation/turbulence/energy-spectrum.ts';
import { readStatistics } from '../simulation/turbulence/read-statistics.ts';
import { readSubgrid } from '../simulation/turbulence/read-subgrid.ts';
import { csvLine } from './csv.ts';
import type { ExtraField } from './fields.ts';

type Named = Omit<ExtraField, 'values'>;

/** In the order of `listMeans`. */
export function meanNames(dimension: number): Named[] {
  return [
    ...AXIS_NAMES.slice(0, dimension).map((axis) => ({ name: `mean velocity ${axis}`, unit: 'm/s' })),
    { name: 'mean pressure', unit: 'Pa' },
    ...tensorComponents(dimension).map(([a, b]) => ({
      name: `Reynolds stress ${AXIS_NAMES[a]}${AXIS_NAMES[b]}`,
      unit: 'm^2/s^2',
    })),
  ];
}

export function listMeans<Value>(means: {
  readonly velocity: readonly Value[];
  readonly pressure: Value;
  readonly reynoldsStress: readonly Value[];
}): Value[] {
  return [...means.velocity, means.pressure, ...means.reynoldsStress];
}

export async function subgridFields(level: Level): Promise<ExtraField[]> {
  if (!level.plan.model.subgrid) return [];
  const { eddyViscosity, coefficient } = await readSubgrid(level);
  return [
    { name: 'eddy viscosity', unit: 'm^2/s', values: eddyViscosity },
    { name: 'subgrid constant', values: coefficient.map(Math.sqrt) },
  ];
}

export async function turbulenceFields(solver: Solver): Promise<ExtraField[]> {
  const { scenario, model } = solver.plan;
  if (!studiesTurbulence(scenario)) return [];
  const [fields, means] = [await subgridFields(solver), await readStatistics(solver)];
  const excess = await readField(solver, 'effective-relaxation');
  fields.push({
    name: 'effective relaxation time',
    unit: 'tau*/tau',
    values: excess.map((value) => 1 + value),
  });
  if (!means) return fields;
  const planes = listMeans(means);
  fields.push(
    ...meanNames(model.lattice.dimension).map((named, plane) => ({ ...named, values: planes[plane]! })),
  );
  if (model.subgrid)
    fields.push(
      { name: 'mean eddy viscosity', unit: 'm^2/s', values: means.eddyViscosity },
      { name: 'resolved share', values: await readField(solver, 'resolved-share') },
    );
  return fields;
}

export function* spectrumCsv({ wavenumbers, energies, axis }: EnergySpectrum): Iterable<string> {
  yield csvLine([
    `wavenumber${axis === undefined ? '' : ` ${AXIS_NAMES[axis]}`} (rad/m)`,
    'energy (m^3/s^2)',
  ]);
  for (const [bin, wavenumber] of wavenumbers.entries()) yield csvLine([wavenumber, energies[bin]]);
}
