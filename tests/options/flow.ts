// A row of the sweep as a small flow, and what the product says to it. Whatever a row leaves out has its default.
import { entryOf } from '../../src/lbm/registry.ts';
import { InputError } from '../../src/scenario/errors.ts';
import type { FamilyId } from '../../src/scenario/families/index.ts';
import { latticeOf } from '../../src/scenario/grid.ts';
import { partSettings } from '../../src/scenario/method.ts';
import { offeredFields } from '../../src/scenario/offered-fields.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import type { Scenario } from '../../src/scenario/schema.ts';
import { latticeScenario } from '../../src/validation/cases/lattice-scenario.ts';
import type { Objection, Row } from './covering.ts';
import { factorKeyOf, PARTS_BY_KEY } from './factors.ts';

const SPEED = 0.04;
/** τ is 0.56 on the finest level, which the parametrised cumulant still takes. */
const VISCOSITY = 0.02;
const FACING = { inlet: 'outlet', outlet: 'inlet' };

/** The numbers that a kind cannot do without. */
const NUMBERS = {
  eddies: { size: 3, intensity: 0.2 },
  'shear-anti-bounce-back': { stress: 2e-5 },
  'shear-bounce-back': { stress: 2e-5 },
  value: { value: 0 },
  flux: { flux: 0.01 },
  reactive: { rate: 0.05 },
};

const FAMILY_NUMBERS: Record<FamilyId, (shape: object) => object> = {
  'allen-cahn': (shape) => ({ densityRatio: 10, surfaceTension: 1e-3, regions: [{ shape }] }),
  'colour-gradient': (shape) => ({
    viscosityRatio: 3,
    surfaceTension: 0.01,
    repulsion: 0.01,
    regions: [{ shape }],
  }),
  'shallow-water': (shape) => ({ depth: 1, gravity: 0.1, regions: [{ shape, depth: 1.3 }] }),
};

/** The row's values for "group.key", by key. */
function keysIn(row: Row, group: string) {
  const keys = {};
  for (const name in row) if (name.startsWith(`${group}.`)) keys[name.slice(group.length + 1)] = row[name];
  return keys;
}

function memberOf(row: Row, name: string) {
  const kind = row[name] ?? 'none';
  return kind === 'none' ? undefined : { kind, ...NUMBERS[kind], ...keysIn(row, `${name}.${kind}`) };
}

function methodOf(row: Row) {
  const method = keysIn(row, 'method');
  for (const [key, parts] of Object.entries(PARTS_BY_KEY)) {
    const { id, options = [] } = parts.find((part) => part.id === method[key]) ?? {};
    for (const option of options) {
      const value = row[`${key}.${factorKeyOf(option)}`];
      if (value !== undefined) method[id] = { ...method[id], [option.key]: value };
    }
  }
  return { ...method, ...{ ramped: { rampTime: 8 }, swinging: { period: 30 } }[row.lid] };
}

function facesOf(row: Row, vector, scalars) {
  const details = {
    inlet: {
      speed: SPEED,
      ...keysIn(row, 'inlet'),
      turbulence: memberOf(row, 'inflow'),
      span: row.span ? [2, 9] : undefined,
    },
    outlet: { ...keysIn(row, 'outlet'), sponge: row.sponge ? 4 : 0 },
  };
  const faces = {};
  const { x = 'periodic', y = 'wall', z = 'periodic' } = row;
  for (const [axis, lower] of vector(['x', x], ['y', y], ['z', z === 'like y' ? y : z])) {
    for (const [side, kind] of Object.entries({ Min: lower, Max: FACING[lower] ?? lower }))
      faces[axis + side] = { kind, ...details[kind] };
  }
  if (faces.yMin.kind === 'wall') {
    Object.assign(faces.yMin, { surface: memberOf(row, 'floor'), scalars });
    if ((row.lid ?? 'still') !== 'still') faces.yMax.velocity = vector(SPEED, 0, 0.01);
  }
  return faces;
}

function dimensionOf(row: Row): number {
  return Number(String(row['method.lattice'] ?? 'D2')[1]);
}

/** The shaders of a 3D row take several times as long to compile. */
export function isCostly(row: Row): boolean {
  return dimensionOf(row) === 3;
}

/** Nothing lies on a line of symmetry, so that no component of the flow is mere round-off. */
function inputOf(row: Row, bodyShift: number) {
  const dimension = dimensionOf(row);
  const vector = (...components) => components.slice(0, dimension);
  const round = (x, y, radius) => ({
    kind: dimension === 2 ? 'circle' : 'sphere',
    center: vector(x, y, 3.7),
    radius,
  });
  const scalars = ['first', 'second'].slice(0, row.scalars ?? 0).map((id, index) => ({
    id,
    diffusivity: 0.03 + 0.01 * index,
    buoyancy: row.buoyancy ? vector(0, 2e-4, 0) : undefined,
    initial: { value: 0.5, regions: [{ shape: round(12.1, 5.2 + index, 3), value: 1 }] },
    ...keysIn(row, 'scalar'),
  }));
  const condition = memberOf(row, 'condition');
  const conditions = condition && Object.fromEntries(scalars.map(({ id }) => [id, condition]));
  const body = {
    id: 'body',
    shape:
      row.body === 'plate'
        ? { kind: 'box', center: [6.2 + bodyShift, 6.3], size: [5, 0.1], angle: 40 }
        : round(6.2 + bodyShift, 6.3, 2.3),
    spin: row.body === 'spinning' ? 0.01 : 0,
    surface: memberOf(row, 'surface'),
    scalars: conditions,
  };
  const vortex = { center: [11.3, 6.6], radius: 2.5, speed: 0.02 };
  const family = memberOf(row, 'family');
  const flow = latticeScenario({
    cells: vector(row.width === 'odd' ? 19 : 20, 12, 8),
    viscosity: VISCOSITY / 2 ** ((row.levels ?? 1) - 1),
    speed: SPEED,
    length: 5,
    acceleration: row.force ? vector(3e-5, -2e-5, 1e-5) : undefined,
    faces: facesOf(row, vector, conditions),
    bodies: (row.body ?? 'none') === 'none' ? [] : [body],
    probes: [{ id: 'probe', at: vector(10.4, 8.7, 4.2) }],
    initial: {
      uniform: { kind: 'uniform', velocity: vector(0.03, 0.004, 0.006), vortex },
      'through-flow': { kind: 'through-flow', vortex },
      jet: { kind: 'jet', speed: SPEED, radius: 3, drift: 0.01 },
    }[row.initial ?? 'uniform'],
    method: methodOf(row),
    scalars: scalars.length > 0 ? scalars : undefined,
    family: family && { ...family, ...FAMILY_NUMBERS[family.kind](round(13.1, 5.8, 3.2)) },
    refinement:
      row.levels > 1
        ? {
            levels: row.levels,
            regions: [{ shape: round(7, 5, 1), level: row.levels - 1 }],
            interval: 4,
            tolerance: 4,
            ...keysIn(row, 'refinement'),
          }
        : undefined,
    sediment: row.sand
      ? {
          depth: 2,
          regions: [{ shape: round(13, 2, 2.6) }],
          concentration: 1,
          criticalStress: 1e-4,
          settlingSpeed: 0.05,
          erosionSteps: 3,
          depositionSteps: 3,
          ...keysIn(row, 'sediment'),
        }
      : undefined,
    particles: row.particles
      ? {
          diameter: 3.6,
          gravity: vector(0, -1e-4, 0),
          placed: [
            { at: vector(12.2, 4.1, 3.9), velocity: vector(0.05, 0.03, 0.01) },
            { at: vector(14.4, 7.2, 4.2), velocity: vector(-0.03, -0.04, 0) },
          ],
          feed: row.feed ? 0.2 : 0,
          ...keysIn(row, 'particles'),
        }
      : undefined,
  });
  return { ...flow, statistics: row.statistics ? { interval: 2 } : undefined, view: { field: row.field } };
}

export function scenarioOfRow(row: Row, bodyShift = 0): Scenario {
  return parseScenario(inputOf(row, bodyShift));
}

/** With dry grains the fluid takes no step, so such a row would prove nothing of its other pairs. It is run wet too. */
export function withWetTwins(rows: readonly Row[]): Row[] {
  const dry = rows.filter((row) => row['particles.fluid'] === false);
  return [...rows, ...dry.map((row) => ({ ...row, 'particles.fluid': true, 'particles.interacting': true }))];
}

/** The displayed field is no factor. Each row shows, of those that it has, the one that has been shown least. */
export function withFields(rows: readonly Row[]): Row[] {
  const shown: Record<string, number> = {};
  return rows.map((row) => {
    const [{ id }] = offeredFields(scenarioOfRow(row)).sort(
      (a, b) => (shown[a.id] ?? 0) - (shown[b.id] ?? 0),
    );
    shown[id] = (shown[id] ?? 0) + 1;
    return { ...row, field: id };
  });
}

/** The factors that a refusal speaks of, beside the keys of the method that it tells the user to set. */
const MENTIONS: [RegExp, string[]][] = [
  [/D\dQ\d|\b[23]D\b/, ['method.lattice']],
  [/periodic (\w )?axis|to be periodic/, ['x', 'y', 'z']],
  [/its collision|MRT/, ['method.collision']],
  [/no spin/, ['body']],
  [/the profile/, ['inlet.profile', 'initial']],
  [/particles\.fluid/, ['particles.fluid']],
];

/** Options that the product takes, but would not read. */
function* idleOptions(row: Row, scenario: Scenario): Iterable<Objection> {
  for (const [key, parts] of Object.entries(PARTS_BY_KEY)) {
    for (const name in keysIn(row, key)) {
      const { id, options } = entryOf(parts, scenario.method[key]);
      const settings = partSettings(scenario.method, id, latticeOf(scenario));
      if (options.some((option) => factorKeyOf(option) === name && option.key in settings)) continue;
      const deciding = options.filter(({ kind }) => kind === 'choice' || kind === 'toggle');
      const factors = [
        'method.lattice',
        `method.${key}`,
        ...deciding.map((option) => `${key}.${option.key}`),
      ];
      yield { reason: `${key}.${name} does not apply.`, factors };
    }
  }
}

/** Any error but a refusal is thrown on. */
export function objectionsTo(row: Row): Objection[] {
  try {
    return [...idleOptions(row, scenarioOfRow(row))];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message
      .split('\n')
      .filter((line) => line !== 'There are more problems.')
      .map((reason) => {
        const mentioned = MENTIONS.flatMap(([words, factors]) => (words.test(reason) ? factors : []));
        const advised = reason.match(/method\.\w+(?= to ")/g) ?? [];
        return { reason, isRefusal: true, factors: [...new Set([...advised, ...mentioned])] };
      });
  }
}
