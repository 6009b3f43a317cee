// What the sweep varies. Menus and switches are read from the schema and the registries, so a new one joins by itself.
import { z } from 'zod';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import type { Option, Setting } from '../../src/lbm/options.ts';
import { idsOf } from '../../src/lbm/registry.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { SUBGRID_MODELS } from '../../src/lbm/turbulence/index.ts';
import { familySchema } from '../../src/scenario/families/index.ts';
import { methodSchema } from '../../src/scenario/method.ts';
import { particlesSchema } from '../../src/scenario/particles.ts';
import { refinementSchema } from '../../src/scenario/refinement.ts';
import { MOST_SCALARS, scalarsSchema, surfaceScalarsSchema } from '../../src/scenario/scalars.ts';
import { scenarioSchema } from '../../src/scenario/schema.ts';
import { sedimentSchema } from '../../src/scenario/sediment.ts';
import { inflowSchema, surfaceSchema } from '../../src/scenario/walls-and-inflow.ts';
import type { Factor } from './covering.ts';

/** Each key of the method that chooses a part with options of its own. */
export const PARTS_BY_KEY = {
  collision: COLLISIONS,
  streaming: STREAMING_PATTERNS,
  subgrid: SUBGRID_MODELS,
};

const SWITCH = [false, true];
const inner = (schema) =>
  schema.unwrap && !(schema instanceof z.ZodArray) ? inner(schema.unwrap()) : schema;
const kindsOf = (union): string[] => inner(union).options.map(({ shape }) => shape.kind.value);

/** One for each menu and switch of an object. */
function keysOf(group: string, schema, within?: Factor['within']): Factor[] {
  return Object.entries(inner(schema).shape).flatMap(([key, field]) => {
    const [name, type] = [`${group}.${key}`, inner(field)];
    if (type instanceof z.ZodBoolean) return { name, values: SWITCH, within };
    return type instanceof z.ZodEnum ? { name, values: type.options, within } : [];
  });
}

/** The kind of something that may be left out, and the menus and switches of each kind. */
function unionOf(name: string, union, within?: Factor['within']): Factor[] {
  return [
    { name, values: ['none', ...kindsOf(union)], within },
    ...inner(union).options.flatMap((member) =>
      keysOf(`${name}.${member.shape.kind.value}`, member, { [name]: [member.shape.kind.value] }),
    ),
  ];
}

function valuesOf(option: Option): Setting[] {
  if (option.kind === 'choice') return idsOf(option.choices);
  if (option.kind === 'toggle') return SWITCH;
  if (option.kind === 'rate') return ['pinned', 'shear', 1.3];
  // A count is compiled in. Another number changes no code, so one that is not the default will do.
  const usual = option.default as number;
  return option.kind === 'count' ? [usual, option.min] : [Math.min(2 * usual, option.max)];
}

/** The rates of the moments above the second order vary together. */
export function factorKeyOf({ kind, key }: Option): string {
  return kind === 'rate' && key !== 'bulk' ? 'higherRates' : key;
}

/** Parts that have an option of the same name share its factor. */
function optionsOf([key, parts]): Factor[] {
  const offers = parts.flatMap(({ id, options = [] }) =>
    options.flatMap((option) =>
      valuesOf(option).map((value) => ({ id, name: `${key}.${factorKeyOf(option)}`, value })),
    ),
  );
  return [...new Set<string>(offers.map(({ name }) => name))].map((name) => {
    const owners = new Map<Setting, string[]>();
    for (const { id, value } of offers.filter((offer) => offer.name === name))
      owners.set(value, [...new Set([...(owners.get(value) ?? []), id])]);
    return {
      name,
      values: [...owners.keys()],
      withinFor: (value) => ({ [`method.${key}`]: owners.get(value) }),
    };
  });
}

const faceSchema = scenarioSchema.shape.faces.shape.xMin;
const faceOfKind = (kind: string) => faceSchema.options.find(({ shape }) => shape.kind.value === kind);

const IN_3D = { 'method.lattice': inner(methodSchema.shape.lattice).options.filter((id) => id[1] === '3') };
const OPEN = { x: ['inlet', 'outlet'] };
const WALLED = { y: ['wall'] };
const SCALARS = { scalars: Array.from({ length: MOST_SCALARS }, (_, index) => index + 1) };
const LEVELS = { levels: [2, 3] };
const PARTICLES = { particles: [true] };
const BODY = { body: ['round', 'spinning', 'plate'] };
const METHOD_WITHIN = { 'method.scalarScheme': SCALARS, 'method.walls': BODY };

export const FACTORS: Factor[] = [
  ...keysOf('method', methodSchema).map((factor) => ({ ...factor, within: METHOD_WITHIN[factor.name] })),
  ...Object.entries(PARTS_BY_KEY).flatMap(optionsOf),
  { name: 'width', values: ['even', 'odd'] },
  { name: 'initial', values: ['uniform', 'through-flow', 'jet'] },
  { name: 'force', values: SWITCH },
  // The kind of the lower face. An inlet faces an outlet, and any other kind its like.
  ...['x', 'y'].map((name) => ({ name, values: kindsOf(faceSchema) })),
  { name: 'z', values: ['periodic', 'like y'], within: IN_3D },
  ...keysOf('inlet', faceOfKind('inlet'), OPEN),
  ...unionOf('inflow', inflowSchema, OPEN),
  { name: 'span', values: SWITCH, within: OPEN },
  ...keysOf('outlet', faceOfKind('outlet'), OPEN),
  { name: 'sponge', values: SWITCH, within: OPEN },
  ...unionOf('floor', surfaceSchema, WALLED),
  { name: 'lid', values: ['still', 'moving', 'ramped', 'swinging'], within: WALLED },
  { name: 'body', values: ['none', ...BODY.body] },
  ...unionOf('surface', surfaceSchema, BODY),
  { name: 'dragged', values: SWITCH, within: BODY },
  { name: 'statistics', values: SWITCH },
  { name: 'levels', values: [1, ...LEVELS.levels] },
  ...keysOf('refinement', refinementSchema, LEVELS),
  { name: 'scalars', values: [0, ...SCALARS.scalars] },
  ...keysOf('scalar', scalarsSchema.element, SCALARS),
  { name: 'buoyancy', values: SWITCH, within: SCALARS },
  ...unionOf('condition', inner(surfaceScalarsSchema).valueType, SCALARS),
  ...unionOf('family', familySchema),
  { name: 'sand', values: SWITCH },
  ...keysOf('sediment', sedimentSchema, { sand: [true] }),
  { name: 'particles', values: SWITCH },
  ...keysOf('particles', particlesSchema, PARTICLES),
  { name: 'feed', values: SWITCH, within: { ...PARTICLES, ...OPEN } },
];
