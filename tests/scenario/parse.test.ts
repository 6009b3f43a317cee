import { describe, expect, test } from 'vitest';
import { csvLine } from '../../src/export/csv.ts';
import { rescaled, withFace } from '../../src/scenario/edits.ts';
import { InputError } from '../../src/scenario/errors.ts';
import { resolutionsFor } from '../../src/scenario/grid.ts';
import { formatScenario, parseScenario } from '../../src/scenario/parse.ts';
import { scenarioJsonSchema } from '../../src/scenario/schema.ts';
import { unitsOf } from '../../src/scenario/units.ts';
import { sceneScenario, SCENES } from '../../src/scenes/index.ts';
import { withFittingResolution } from '../../src/scenario/scalar-numbers.ts';

const MINIMAL = {
  version: 1,
  domain: { size: [2.2, 0.41], cells: [440, 82] },
  fluid: { viscosity: 0.001 },
  reference: { length: 0.1, speed: 0.2 },
  faces: {
    xMin: { kind: 'inlet', speed: 0.2 },
    xMax: { kind: 'outlet' },
    yMin: { kind: 'wall' },
    yMax: { kind: 'wall' },
  },
};
const circle = (extra = {}) => ({
  id: 'c',
  shape: { kind: 'circle', center: [0.2, 0.2], radius: 0.05, ...extra },
});

test('the five required keys are enough, and units follow from them', () => {
  const scenario = parseScenario(MINIMAL);
  expect(scenario.method).toMatchObject({
    streaming: 'pull',
    lattice: 'D2Q9',
    walls: 'bouzidi',
    latticeSpeed: 0.05,
  });
  const { length, time, relaxationTime, reynolds } = unitsOf(scenario);
  expect([length, time, relaxationTime, reynolds].map((value) => Number(value.toPrecision(9)))).toEqual([
    0.005, 0.00125, 0.65, 20,
  ]);
  expect(scenarioJsonSchema().required).toEqual(Object.keys(MINIMAL));
});

test.each([
  [{ method: { colision: 'bgk' } }, 'method.colision is not a known key. Did you mean "collision"?'],
  [
    { bodies: [circle({ radius: undefined, raduis: 1 })] },
    'bodies[0].shape.raduis is not a known key. Did you mean "radius"? Allowed here: kind, center, radius.',
  ],
  [
    { method: { collision: 'mrtt' } },
    'method.collision is "mrtt"; it must be one of "bgk", "trt", "mrt", "regularized", "central-moment", "cumulant", "kbc".',
  ],
  [{ method: { cumulant: { bulk: 2.5 } } }, 'method.cumulant.bulk is 2.5; it must be at most 2.'],
  [{ method: { cumulant: { bulk: 'one' } } }, 'it must be a number from 0 to 2, "pinned" or "shear".'],
  [{ method: { kbc: { varient: 'd' } } }, 'method.kbc.varient is not a known key. Did you mean "variant"?'],
  [{ method: { storage: 'delta' } }, 'Rule B does not exist for cumulants'],
  [{ method: { cumulant: { variant: 'parametrised' } } }, 'exists only on D3Q27'],
  [{ method: { collision: 'mrt', mrt: { variant: 'dhumieres' } } }, 'only on D3Q15 and D3Q19, not on D2Q9'],
  [{ compare: { method: { storage: 'delta' } } }, 'In compare: Rule B'],
  [{ fluid: { viscosity: -1 } }, 'fluid.viscosity is -1; it must be more than 0.'],
  [{ fluid: { viscosity: '0,001' } }, 'fluid.viscosity is "0,001"; it must be a number.'],
  [{ fluid: {} }, 'fluid.viscosity is missing; it must be a number.'],
  [
    { faces: { ...MINIMAL.faces, yMin: { kind: 'wal' } } },
    'faces.yMin.kind is "wal"; it must be one of "wall", "slip", "periodic", "inlet", "outlet".',
  ],
  [
    { faces: { ...MINIMAL.faces, yMin: { kind: 'periodic' } } },
    'faces.yMin is periodic, so faces.yMax must be periodic too',
  ],
  [{ domain: { size: [2.2, 0.41], cells: [440, 100] } }, 'it must be [440,82]'],
  [{ domain: { size: [1, 1], cells: [1e6, 1e6] } }, 'domain.cells[0] is 1000000; it must be at most 8192.'],
  [{ bodies: [circle(), circle()] }, 'bodies[1].id is "c", which is already used'],
  [{ probes: [{ id: 'p', at: [3, 0] }] }, 'probes[0].at is [3,0]; it must lie in the domain'],
  [
    { method: { collision: 'cumulant', equilibrium: 'incompressible' } },
    'no incompressible equilibrium. Set method.equilibrium to "standard"',
  ],
  [{ version: 2 }, 'version is 2, but this Eddylab reads scenarios up to version 1'],
])('%j is refused with the key, the value and what is allowed', (change, message) => {
  expect(() => parseScenario({ ...MINIMAL, ...change })).toThrow(InputError);
  expect(() => parseScenario({ ...MINIMAL, ...change })).toThrow(message);
});

describe('a file', () => {
  const scenario = parseScenario({ ...MINIMAL, title: 'Kármán' });
  const text = formatScenario(scenario);
  const utf16 = (value) => Buffer.from(value, 'utf16le');

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 with no mark', utf16(text)],
    ['a $schema key', Buffer.from(JSON.stringify({ $schema: 'scenario.schema.json', ...scenario }))],
  ])('with %s reads like a clean one', (_name, bytes) => {
    expect(parseScenario(bytes)).toEqual(scenario);
  });

  test.each([
    ['a legacy code page', Buffer.from(text, 'latin1'), /Line 3 is not UTF-8/],
    ['a stray comma', text.replace('"version": 1,', '"version": 1,,'), /not valid JSON: .* on line 2/],
    ['nothing in it', ' \n', /is empty/],
    [
      'deep nesting',
      `{"version":1,"title":${'['.repeat(50_000)}${']'.repeat(50_000)}}`,
      /64 levels of nesting/,
    ],
  ])('with %s is refused with the cause', (_name, source, message) => {
    expect(() => parseScenario(source)).toThrow(message);
  });
});

test.each(SCENES)(
  'the scene $id stays valid on every grid offered, and at another size and speed',
  ({ id }) => {
    const scenario = sceneScenario(id);
    const grids = resolutionsFor(scenario);
    expect(grids.length).toBeGreaterThanOrEqual(6);
    for (const [alongX] of grids)
      expect(parseScenario(withFittingResolution(scenario, alongX)).bodies).toEqual(scenario.bodies);
    expect(
      unitsOf(parseScenario(rescaled(scenario, 3, 7))).reynolds / unitsOf(scenario).reynolds,
    ).toBeCloseTo(21, 6);
  },
);

test('periodic faces are set and unset in pairs', () => {
  const bottom = { axis: 1, side: -1 };
  const periodic = withFace(parseScenario(MINIMAL), bottom, { kind: 'periodic', sponge: 0 });
  expect(periodic.faces.yMax.kind).toBe('periodic');
  expect(withFace(periodic, bottom, { kind: 'slip', sponge: 0 }).faces.yMax.kind).toBe('wall');
});

test('text stays text in CSV', () => {
  expect(csvLine(['=SUM(A1)', 'a,"b"', -1.5, null, '-2'])).toBe(`'=SUM(A1),"a,""b""",-1.5,,'-2\r\n`);
});
