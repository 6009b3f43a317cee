// How each field is drawn. Ranges follow from the scenario and not from the flow, so colours keep their meaning and
// need no read-back.
import {
  interpolateCividis,
  interpolateInferno,
  interpolatePlasma,
  interpolateViridis,
  interpolateYlGnBu,
  schemeBrBG,
  schemePiYG,
  schemeRdBu,
} from 'd3-scale-chromatic';
import type { FieldId } from '../lbm/fields.ts';
import { sideScenario, sidesOf } from '../scenario/compare.ts';
import { fastestSpeed } from '../scenario/face-velocity.ts';
import { dimensionOf, latticeOf } from '../scenario/grid.ts';
import { subgridOf } from '../scenario/method.ts';
import { refinementOf } from '../scenario/refinement.ts';
import type { Scenario } from '../scenario/schema.ts';
import { cellReynoldsOf, unitsOf } from '../scenario/units.ts';
import { diverging, inBothThemes, WATER, type ColourMap, type ThemedMap } from './colour-maps.ts';
import { scalarIndexOf, type SCALAR_FIELDS } from '../lbm/scalar/fields.ts';
import { scalarRange, scalarsOf, scalarTitle } from '../scenario/scalars.ts';
import { grainOf } from '../scenario/sediment.ts';
import { twoFluidsOf } from '../scenario/families/two-fluids.ts';

export interface FieldLook {
  readonly title: string;
  readonly unit: string;
  /** From zero to the top; from minus the top to the top; or over the doublings below the top. */
  readonly range: 'positive' | 'signed' | 'doublings';
  readonly colours: ThemedMap;
  /** In the scenario's units. */
  top(scenario: Scenario): number;
  /** For a field that is drawn as a share of a range: the values at 0 and at 1. */
  readonly ends?: readonly [number, number];
  /** In the light theme most of its picture is light. That is so of every signed field. */
  readonly isLight?: boolean;
  /** What is otherwise in 3D. */
  readonly inSpace?: Partial<FieldLook>;
}

function isEnclosed({ faces }: Scenario): boolean {
  const kinds = Object.values(faces).map((face) => face?.kind);
  return kinds.includes('wall') && !kinds.includes('inlet');
}

/** Boundary layers thin with the root of the Reynolds number, until the finest grid cannot hold them. */
function usualVorticity(scenario: Scenario): number {
  const { reynolds, referenceTime, length } = unitsOf(scenario);
  const finest = length / 2 ** (refinementOf(scenario).levels - 1);
  return Math.min(
    Math.max(0.3 * Math.sqrt(reynolds), 1) / referenceTime,
    (0.3 * fastestSpeed(scenario)) / finest,
  );
}

/** The turbulent energy behind a bluff body is many times that of a shear layer. */
function usualFluctuation(scenario: Scenario): number {
  return (scenario.bodies.length > 0 ? 0.3 : 0.04) * fastestSpeed(scenario) ** 2;
}

const RED_AND_BLUE = diverging(
  schemeRdBu,
  '#c9e8ff',
  '#4aa3ea',
  '#20579b',
  '#15181f',
  '#933622',
  '#ea7a45',
  '#ffdcb0',
);

/** Flat on either side of one half, so that the interface is crisp. The middle colour is that of its surface in 3D. */
function twoTones(first: string, middle: string, second: string): ColourMap {
  return (share) => (Math.abs(share - 0.5) < 0.06 ? middle : share < 0.5 ? first : second);
}

/** Half as much again as Laplace's jump into a drop of the reference size. */
function capillaryPressure(scenario: Scenario): number {
  return (
    (3 * (dimensionOf(scenario) - 1) * (twoFluidsOf(scenario)?.surfaceTension ?? 0)) /
    scenario.reference.length
  );
}

const SPEED: FieldLook = {
  title: 'Speed',
  unit: 'm/s',
  range: 'positive',
  colours: inBothThemes(interpolateViridis),
  top: (scenario) => fastestSpeed(scenario) * (isEnclosed(scenario) ? 1 : 1.6),
};

/** The dynamic model finds about this much in turbulence. */
const DYNAMIC_CONSTANT = 0.17;

/** The largest on either side. */
function usualConstant(scenario: Scenario): number {
  const constants = sidesOf(scenario).map((side) => {
    const subgrid = subgridOf(sideScenario(scenario, side).method, latticeOf(scenario));
    return subgrid ? Number(subgrid.settings.constant ?? DYNAMIC_CONSTANT) : 0;
  });
  return Math.max(...constants) || DYNAMIC_CONSTANT;
}

const LOOKS: Readonly<Record<Exclude<FieldId, (typeof SCALAR_FIELDS)[number]['id']>, FieldLook>> = {
  velocity: SPEED,
  vorticity: {
    title: 'Vorticity',
    unit: '1/s',
    range: 'signed',
    colours: RED_AND_BLUE,
    top: usualVorticity,
    inSpace: { range: 'positive', colours: inBothThemes(interpolatePlasma) },
  },
  pressure: {
    title: 'Pressure',
    unit: 'Pa',
    range: 'signed',
    colours: diverging(
      schemeBrBG,
      '#b5f2e6',
      '#36ad9f',
      '#17605e',
      '#15181f',
      '#6f4e17',
      '#c8922c',
      '#fbe3a2',
    ),
    top: (scenario) =>
      scenario.fluid.density *
        fastestSpeed(scenario) ** 2 *
        (isEnclosed(scenario) ? 0.15 : 0.7) *
        (1 + 5 / unitsOf(scenario).reynolds) +
      capillaryPressure(scenario),
  },
  knudsen: {
    title: 'Knudsen sensor',
    unit: 'K/Kn',
    range: 'doublings',
    colours: inBothThemes(interpolateInferno),
    top: (scenario) => (0.2 * scenario.method.latticeSpeed) / unitsOf(scenario).knudsen,
  },
  q: {
    title: 'Q criterion',
    unit: '1/s²',
    range: 'signed',
    colours: diverging(
      schemePiYG,
      '#d9f5b5',
      '#7fbc41',
      '#3a6419',
      '#15181f',
      '#8e2260',
      '#de6fae',
      '#fdd5ec',
    ),
    top: (scenario) => (usualVorticity(scenario) / 2) ** 2,
  },
  phase: {
    title: 'Share of the second fluid',
    unit: '',
    range: 'positive',
    colours: {
      light: twoTones('#2f78b7', '#8ccdf2', '#f3f8fc'),
      dark: twoTones('#16406b', '#6fb9e8', '#d5e6f3'),
    },
    top: () => 1,
  },
  level: {
    title: 'Water level',
    unit: 'm',
    range: 'signed',
    colours: WATER,
    top: ({ family }) => (family?.kind === 'shallow-water' ? family.depth / 2 : 1),
    isLight: false,
  },
  'eddy-viscosity': {
    title: 'Eddy viscosity',
    unit: 'νₜ/ν',
    range: 'doublings',
    colours: inBothThemes(interpolateInferno),
    top: (scenario) => 0.4 * usualConstant(scenario) ** 2 * cellReynoldsOf(scenario),
  },
  'subgrid-constant': {
    title: 'Subgrid coefficient',
    unit: 'Cₛ',
    range: 'positive',
    colours: inBothThemes(interpolatePlasma),
    top: (scenario) => 1.6 * usualConstant(scenario),
  },
  'effective-relaxation': {
    title: 'Effective relaxation time',
    unit: 'τ*/τ − 1',
    range: 'signed',
    colours: RED_AND_BLUE,
    top: (scenario) => 2 * usualVorticity(scenario) * unitsOf(scenario).time,
  },
  'mean-velocity': { ...SPEED, title: 'Mean speed' },
  'turbulent-energy': {
    title: 'Turbulent energy',
    unit: 'J/kg',
    range: 'positive',
    colours: inBothThemes(interpolateInferno),
    top: usualFluctuation,
  },
  'reynolds-stress': {
    title: 'Reynolds stress ⟨u′v′⟩',
    unit: 'J/kg',
    range: 'signed',
    colours: RED_AND_BLUE,
    top: (scenario) => usualFluctuation(scenario) / 3,
  },
  backflow: {
    title: 'Mean backflow',
    unit: 'm/s',
    range: 'signed',
    colours: RED_AND_BLUE,
    top: fastestSpeed,
  },
  suspension: {
    title: 'Suspended sand',
    unit: 'φ',
    range: 'positive',
    colours: inBothThemes(interpolateCividis),
    top: ({ sediment }) => 2 * (sediment?.concentration || 0.5),
  },
  'wall-stress': {
    title: 'Wall shear stress',
    unit: 'Pa',
    range: 'positive',
    colours: inBothThemes(interpolateInferno),
    top: ({ fluid, sediment }) => (sediment ? 2 * grainOf(fluid, sediment).criticalStress : 1),
  },
  'resolved-share': {
    title: 'Resolved share of the energy',
    unit: '',
    range: 'positive',
    colours: inBothThemes(interpolateViridis),
    top: () => 1,
  },
};

/** Heat that strays both ways from its starting value is drawn like a signed field. */
function scalarLook(scenario: Scenario, index: number): FieldLook {
  const scalar = scalarsOf(scenario)[index];
  const common = { range: 'positive', top: () => 1 } as const;
  if (!scalar) return { ...common, title: 'No scalar', unit: '', colours: inBothThemes(interpolateCividis) };
  const { low, high } = scalarRange(scenario, scalar);
  const isSigned = Math.abs((scalar.initial.value - low) / (high - low) - 0.5) < 0.25;
  const heat = isSigned ? LOOKS.vorticity.colours : inBothThemes(interpolateInferno);
  const solute = isSigned ? LOOKS.pressure.colours : { light: interpolateYlGnBu, dark: interpolateCividis };
  return {
    ...common,
    title: scalarTitle(scalar),
    unit: scalar.unit,
    ends: [low, high],
    colours: scalar.kind === 'heat' ? heat : solute,
    isLight: isSigned || scalar.kind === 'solute',
  };
}

export function lookOf(scenario: Scenario, field: FieldId): FieldLook {
  if (field === 'scalar' || field === 'second-scalar') return scalarLook(scenario, scalarIndexOf(field));
  const look = LOOKS[field];
  return dimensionOf(scenario) === 3 ? { ...look, ...look.inSpace } : look;
}
