// How each field is drawn. Ranges follow from the scenario and not from the flow, so colours keep their meaning and
// need no read-back.
import {
  interpolateInferno,
  interpolatePlasma,
  interpolateViridis,
  schemeBrBG,
  schemePiYG,
  schemeRdBu,
} from 'd3-scale-chromatic';
import type { FieldId } from '../lbm/fields.ts';
import { fastestSpeed } from '../scenario/face-velocity.ts';
import { dimensionOf } from '../scenario/grid.ts';
import { refinementOf } from '../scenario/refinement.ts';
import type { Scenario } from '../scenario/schema.ts';
import { unitsOf } from '../scenario/units.ts';
import { diverging, inBothThemes, type ThemedMap } from './colour-maps.ts';

export interface FieldLook {
  readonly title: string;
  readonly unit: string;
  /** From zero to the top; from minus the top to the top; or over the doublings below the top. */
  readonly range: 'positive' | 'signed' | 'doublings';
  readonly colours: ThemedMap;
  /** In the scenario's units. */
  top(scenario: Scenario): number;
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

const LOOKS: Readonly<Record<FieldId, FieldLook>> = {
  velocity: {
    title: 'Speed',
    unit: 'm/s',
    range: 'positive',
    colours: inBothThemes(interpolateViridis),
    top: (scenario) => fastestSpeed(scenario) * (isEnclosed(scenario) ? 1 : 1.6),
  },
  vorticity: {
    title: 'Vorticity',
    unit: '1/s',
    range: 'signed',
    colours: diverging(
      schemeRdBu,
      '#c9e8ff',
      '#4aa3ea',
      '#20579b',
      '#15181f',
      '#933622',
      '#ea7a45',
      '#ffdcb0',
    ),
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
      (1 + 5 / unitsOf(scenario).reynolds),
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
};

export function lookOf(scenario: Scenario, field: FieldId): FieldLook {
  const look = LOOKS[field];
  return dimensionOf(scenario) === 3 ? { ...look, ...look.inSpace } : look;
}
