// The refinement sensors of Thorimbert et al. (2022), section 3, and their rule for levels, Eqs. 26 and 27. As printed
// that rule lacks a divisor; Appendix A supplies it for the Knudsen sensor, and the rivals take theirs from U and L.
import { abs, type Real } from '../../kernel/real.ts';
import { FIELDS, type FieldDefinition } from '../fields.ts';
import { entryOf } from '../registry.ts';
import { fakhariLeeSensor } from './fakhari-lee.ts';

/** The scenario's reference values, in the lattice units of the base grid. */
export interface SensorScales {
  readonly knudsen: number;
  readonly speed: number;
  readonly length: number;
}

/** Its value is never negative. */
export interface Sensor<Id extends string = string> extends FieldDefinition<Id> {
  /** Levels for each doubling of the value. */
  readonly levelsPerDoubling: 1 | 0.5;
  /** The value at which, with a tolerance of 1, the base grid is just fine enough. */
  reference(scales: SensorScales): number;
}

function sizeOf(id: 'vorticity' | 'q'): FieldDefinition['value'] {
  return (site, viscous): Real => abs(entryOf(FIELDS, id).value(site, viscous));
}

const knudsen: Sensor<'knudsen'> = {
  ...entryOf(FIELDS, 'knudsen'),
  id: 'knudsen',
  label: 'Knudsen',
  sentence: 'The distance from equilibrium. It reads no neighbour, and sees shear and sound alike.',
  levelsPerDoubling: 1,
  reference: (scales) => scales.knudsen,
};

const vorticity: Sensor<'vorticity'> = {
  id: 'vorticity',
  label: 'Vorticity norm',
  sentence: 'How fast the fluid spins. It finds wakes and boundary layers, but is blind to sound.',
  source: 'Thorimbert et al. (2022), Eq. 22',
  dimension: 'rate',
  value: sizeOf('vorticity'),
  levelsPerDoubling: 1,
  reference: ({ speed, length }) => speed / length,
};

const q: Sensor<'q'> = {
  id: 'q',
  label: 'Q criterion',
  sentence: 'How far rotation and strain are out of balance. It vanishes in a plain shear layer.',
  source: 'Thorimbert et al. (2022), Eq. 23',
  dimension: 'squared rate',
  value: sizeOf('q'),
  levelsPerDoubling: 0.5,
  reference: ({ speed, length }) => (speed / length) ** 2,
};

const fakhariLee: Sensor<'fakhari-lee'> = {
  id: 'fakhari-lee',
  label: 'Fakhari–Lee',
  sentence:
    'How quickly the vorticity changes, against its size. It also lights up wherever that is near zero.',
  source: 'Fakhari and Lee (2014)',
  dimension: 'per length',
  value: fakhariLeeSensor,
  levelsPerDoubling: 1,
  reference: ({ length }) => 1 / length,
};

export const SENSORS = [knudsen, vorticity, q, fakhariLee] as const;
export type SensorId = (typeof SENSORS)[number]['id'];
/** The name under which a sensor is read like a field. */
export type SensorFieldId = `${SensorId}-sensor`;

/** Tells a sensor from the field that has its id. */
export function uniqueIdOf(field: FieldDefinition): string {
  return 'levelsPerDoubling' in field ? `${field.id}-sensor` : field.id;
}

/** In levels below `typicalSensorValue`: where a sensor is the round-off of a velocity. It gives zero a logarithm. */
export const LEAST_DEMAND = -18;

/** The level that a value asks for, before it is rounded down. `ratio` is the value over its reference and the tolerance. */
export function demandOf({ levelsPerDoubling }: Sensor, ratio: number): number {
  return levelsPerDoubling * Math.log2(ratio);
}

export function proposedLevel(sensor: Sensor, ratio: number, finest: number): number {
  return Math.min(Math.max(Math.floor(demandOf(sensor, ratio)), 0), finest);
}
