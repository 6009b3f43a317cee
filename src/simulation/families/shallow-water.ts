import { add, clamp, dot, mix, mul, sub } from '../../kernel/real.ts';
import { shallowWaterKernels } from '../../lbm/families/shallow-water/kernels.ts';
import type { ShallowWater } from '../../scenario/families/shallow-water.ts';
import type { Plan } from '../plan.ts';
import type { FamilyCode, Meter } from './code.ts';

/** In cells. An edge of no width takes the cells whose centres are inside it. */
const SHARP_EDGE = 1e-6;
/** Makes a step of a clamped ramp. */
const STEP_SLOPE = 1e9;

const waterOf = ({ scenario }: Plan): ShallowWater => scenario.family as ShallowWater;

/** The potential energy is what the surface would lose by lying flat. */
const WAVE_METER: Meter = {
  quantities: () => [
    { id: 'energy', label: 'Energy of the waves', unit: 'J' },
    { id: 'kineticEnergy', label: 'Its kinetic part', unit: 'J' },
    { id: 'volume', label: 'Volume', unit: 'm³' },
    { id: 'supercriticalArea', label: 'Supercritical area', unit: 'm²' },
  ],
  termCount: 5,
  terms(site) {
    const { mass, velocity } = site.layout.physics!.cell(site);
    const [depth, speedSquared] = [add(1, mass), dot(velocity, velocity)];
    const lead = sub(speedSquared, mul(site.k.parameter('gravity'), depth));
    return [1, mass, mul(mass, mass), mul(depth, speedSquared), clamp(mul(STEP_SLOPE, lead), 0, 1)];
  },
  interpret([cells = 0, excess = 0, squared = 0, kinetic = 0, supercritical = 0], plan) {
    const { units, parameters } = plan;
    const column = waterOf(plan).depth * units.length ** 2;
    const [perEnergy, spread] = [0.5 * units.pressure * column, squared - excess ** 2 / Math.max(cells, 1)];
    return {
      energy: perEnergy * (kinetic + parameters.gravity! * spread),
      kineticEnergy: perEnergy * kinetic,
      volume: column * (cells + excess),
      supercriticalArea: supercritical * units.length ** 2,
    };
  },
};

export const shallowWaterCode: FamilyCode = {
  kernels: ({ model, collision }) =>
    shallowWaterKernels(model, collision.id === 'cumulant' ? 'cumulant' : 'central'),
  patches: (plan) =>
    waterOf(plan).regions.map(({ shape, depth, velocity = [0, 0] }) => ({
      shape,
      field: (depth - waterOf(plan).depth) / plan.units.length,
      velocity: velocity.map((u) => u / plan.units.speed),
    })),
  edgeWidth: (plan) => Math.max(waterOf(plan).edgeWidth, SHARP_EDGE),
  blend: mix,
  carriedFactors: (from, to) => [to.parameters.stillDepth! / from.parameters.stillDepth!, 1],
  meter: WAVE_METER,
};
