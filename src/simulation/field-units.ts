import type { FieldDefinition, FieldDimension } from '../lbm/fields.ts';
import type { Units } from '../scenario/units.ts';
import type { Plan } from './plan.ts';

interface Measure {
  /** One lattice unit, in the scenario's units. */
  unit(units: Units): number;
  /** A usual lattice value, from the lattice speed and the reference rate U/L. */
  usual(speed: number, rate: number): number;
}

const MEASURES: Readonly<Record<FieldDimension, Measure>> = {
  length: { unit: ({ length }) => length, usual: () => 1 },
  speed: { unit: ({ speed }) => speed, usual: (speed) => speed },
  'squared speed': { unit: ({ speed }) => speed ** 2, usual: (speed) => speed ** 2 / 16 },
  rate: { unit: ({ time }) => 1 / time, usual: (_, rate) => rate },
  'squared rate': { unit: ({ time }) => 1 / time ** 2, usual: (_, rate) => rate ** 2 },
  'per length': { unit: ({ length }) => 1 / length, usual: (speed, rate) => rate / speed },
  pressure: { unit: ({ pressure }) => pressure, usual: (speed) => speed ** 2 / 2 },
  viscosity: { unit: ({ relaxationTime }) => 3 / (relaxationTime - 0.5), usual: (speed) => speed / 256 },
  knudsen: { unit: ({ knudsen }) => 1 / knudsen, usual: (speed) => speed / 256 },
  number: { unit: () => 1, usual: () => 1 },
};

/** What one lattice unit of a field is in the scenario's units. The sensor is a multiple of the Knudsen number, and a viscosity of the fluid's. */
export function fieldUnit({ dimension }: FieldDefinition, units: Units): number {
  return MEASURES[dimension].unit(units);
}

/** The lattice value that a texel of 1 stands for. It keeps texels near 1, where half floats do not underflow. */
export function texelUnit({ dimension }: FieldDefinition, { scenario, units }: Plan): number {
  return MEASURES[dimension].usual(scenario.method.latticeSpeed, units.time / units.referenceTime);
}

/** What turns a field's lattice value on a level into that on the base grid. The Knudsen sensor is τ times a gradient. */
export function baseGridFactor(field: FieldDefinition, base: Units, level: Units): number {
  return field.dimension === 'knudsen'
    ? (base.time * base.relaxationTime) / (level.time * level.relaxationTime)
    : fieldUnit(field, level) / fieldUnit(field, base);
}
