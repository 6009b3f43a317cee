// The CSV exports. Headers name SI units, which is what the page uses; other consistent units carry over unchanged.
import { toWorld } from '../geometry/grid-map.ts';
import type { Point } from '../geometry/shape.ts';
import { positionOf } from '../lbm/grid.ts';
import { AXIS_NAMES } from '../lbm/lattice.ts';
import { dimensionOf } from '../scenario/grid.ts';
import type { Scenario, Sweep } from '../scenario/schema.ts';
import { coefficientsFor } from '../simulation/measure/coefficients.ts';
import type { History } from '../simulation/measure/history.ts';
import type { LineProfile } from '../simulation/measure/lines.ts';
import type { SweepPoint } from '../simulation/sweep.ts';
import { csvLine } from './csv.ts';
import type { ExtraField, FieldSet, FieldValues } from './fields.ts';
import type { LevelSet } from './levels.ts';
import { listMeans, meanNames } from './turbulence.ts';
import { scalarNames } from './scalar-tables.ts';
import { familyNames } from './family-tables.ts';

const ROWS_PER_CHUNK = 4096;

function perAxis(dimension: number, header: (axis: string) => string): string[] {
  return AXIS_NAMES.slice(0, dimension).map(header);
}

function headerOf({ name, unit }: Omit<ExtraField, 'values'>): string {
  return unit ? `${name} (${unit})` : name;
}

function flowHeaders(dimension: number): string[] {
  return [...perAxis(dimension, (axis) => `velocity ${axis} (m/s)`), 'pressure (Pa)'];
}

export function fieldsCsv(fields: FieldSet): Iterable<string> {
  return pointsCsv(fields, (cell) => toWorld(fields.map, positionOf(fields.map.grid, cell)));
}

export function levelsCsv(levels: LevelSet): Iterable<string> {
  const extras = [{ name: 'level', values: new Float64Array(levels.pointLevels) }, ...levels.extras];
  return pointsCsv({ ...levels, extras }, (point) => levels.positions.map((along) => along[point]!));
}

function* pointsCsv(
  { velocity, pressure, vorticity, sensor, solid, extras }: FieldValues,
  placeOf: (point: number) => Point,
): Iterable<string> {
  const dimension = velocity.length;
  let chunk = csvLine([
    ...perAxis(dimension, (axis) => `${axis} (m)`),
    ...flowHeaders(dimension),
    'vorticity (1/s)',
    'sensor (K/Kn)',
    'solid',
    ...extras.map(headerOf),
  ]);
  const columns = [...velocity, pressure, vorticity, sensor, solid, ...extras.map(({ values }) => values)];
  for (let point = 0; point < pressure.length; point++) {
    chunk += csvLine([...placeOf(point), ...columns.map((column) => column[point])]);
    if (point % ROWS_PER_CHUNK > 0) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

export function* enstrophyCsv({ enstrophy }: History, scenario: Scenario): Iterable<string> {
  yield csvLine(['time (s)', `enstrophy (m^${dimensionOf(scenario)}/s^2)`]);
  for (const { time, value } of enstrophy) yield csvLine([time, value]);
}

export function* forcesCsv({ samples }: History, scenario: Scenario): Iterable<string> {
  const dimension = dimensionOf(scenario);
  const perDepth = dimension === 2 ? '/m' : '';
  const coefficients = coefficientsFor(scenario);
  yield csvLine([
    'time (s)',
    'body',
    ...perAxis(dimension, (axis) => `force ${axis} (N${perDepth})`),
    `torque z (N m${perDepth})`,
    'Cd',
    'Cl',
    ...(scenario.particles ? perAxis(dimension, (axis) => `of which contacts ${axis} (N${perDepth})`) : []),
  ]);
  for (const { time, loads } of samples) {
    for (const [id, load] of loads) {
      const { cd, cl } = coefficients(load);
      const contacts = scenario.particles ? (load.contactForce ?? load.force.map(() => 0)) : [];
      yield csvLine([time, id, ...load.force, load.torque.at(-1), cd, cl, ...contacts]);
    }
  }
}

export function* probesCsv({ samples }: History, scenario: Scenario): Iterable<string> {
  const [scalarHeaders, ofFamily] = [scalarNames(scenario).map(headerOf), familyNames(scenario)];
  yield csvLine([
    'time (s)',
    'probe',
    ...flowHeaders(dimensionOf(scenario)),
    ...scalarHeaders,
    ...ofFamily.map(headerOf),
  ]);
  for (const { time, probes } of samples) {
    for (const [id, { velocity, pressure, scalars, ...rest }] of probes)
      yield csvLine([
        time,
        id,
        ...velocity,
        pressure,
        ...scalarHeaders.map((_, index) => scalars?.[index]),
        ...ofFamily.map(({ name }) => rest[name]),
      ]);
  }
}

export function* linesCsv(profiles: readonly LineProfile[], scenario: Scenario): Iterable<string> {
  const dimension = dimensionOf(scenario);
  const [scalarHeaders, ofFamily] = [scalarNames(scenario).map(headerOf), familyNames(scenario)];
  const meanHeaders = scenario.statistics ? meanNames(dimension).map(headerOf) : [];
  yield csvLine([
    'line',
    'distance (m)',
    ...perAxis(dimension, (axis) => `${axis} (m)`),
    ...flowHeaders(dimension),
    ...meanHeaders,
    ...scalarHeaders,
    ...ofFamily.map(headerOf),
  ]);
  for (const { id, points } of profiles) {
    for (const { distance, at, velocity, pressure, means, scalars, ...rest } of points)
      yield csvLine([
        id,
        distance,
        ...at,
        ...velocity,
        pressure,
        ...(means ? listMeans(means) : meanHeaders.map(() => null)),
        ...scalarHeaders.map((_, index) => scalars?.[index]),
        ...ofFamily.map(({ name }) => rest[name]),
      ]);
  }
}

export function* sweepCsv(points: readonly SweepPoint[], { over }: Sweep): Iterable<string> {
  yield csvLine([
    over === 'angle' ? 'angle (degrees)' : 'Reynolds number',
    'Cd',
    'Cd error',
    'Cl',
    'Cl error',
    'Strouhal number',
    'settled',
  ]);
  for (const { value, cd, cl, strouhal, settled } of points)
    yield csvLine([value, cd.mean, cd.error, cl.mean, cl.error, strouhal, Number(settled)]);
}
