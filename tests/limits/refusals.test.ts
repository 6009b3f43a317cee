import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { Inflate } from 'fflate';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { inflatedPieces } from '../../src/geometry/inflate.ts';
import { listOf } from '../../src/geometry/list-schema.ts';
import { positive } from '../../src/geometry/shape.ts';
import { surfaceOf } from '../../src/geometry/surface.ts';
import { importOutlines } from '../../src/import/index.ts';
import { MeshBuilder } from '../../src/import/model/builder.ts';
import { scenarioFromModel } from '../../src/import/model/index.ts';
import { InputError } from '../../src/scenario/errors.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { scenarioJsonSchema } from '../../src/scenario/schema.ts';
import { scenarioOfLink } from '../../src/scenes/index.ts';
import { openRun } from '../../src/simulation/comparison/checkpoints.ts';
import { flat, many, OVERSIZED } from './oversized.ts';

afterEach(() => vi.restoreAllMocks());

async function open(name, content) {
  if (name === 'link') return scenarioOfLink(content);
  const read = { json: parseScenario, eddy: openRun, obj: scenarioFromModel, gltf: scenarioFromModel }[
    name.slice(2)
  ];
  return (read ?? importOutlines)(Buffer.from(content), name);
}

test.each(OVERSIZED)('%s past the limit on %s is refused by name', async (name, what, make, message) => {
  const content = make();
  const [parse, vertex] = [
    vi.spyOn(JSON, 'parse'),
    what === 'layers' ? undefined : vi.spyOn(MeshBuilder.prototype, 'vertex'),
  ];
  const error = await open(name, content).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  if (/nesting|values|keys/.test(what)) expect(parse).not.toHaveBeenCalled();
  if (vertex) expect(vertex).not.toHaveBeenCalled();
});

test('data from a program has the same limits', () => {
  const [base, loop] = [JSON.parse(flat({})), {}];
  loop.view = loop;
  expect(() => parseScenario({ ...base, view: loop })).toThrow('limit of 64 levels of nesting');
  expect(() => parseScenario({ ...base, bodies: Array(2 ** 31) })).toThrow('limit of 500000 values');
});

test('brackets and quotes inside text are not nesting', () => {
  const notes = `\\"${'[{'.repeat(100)}\\`;
  expect(parseScenario(flat({ notes })).notes).toBe(notes);
});

test('every list and text in the schema has a longest length', () => {
  const unbounded = [];
  JSON.stringify(scenarioJsonSchema(), (key, rule) => {
    const isOpen =
      ['array', 'string'].includes(rule?.type) &&
      !['maxItems', 'maxLength', 'enum', 'const', 'pattern'].some((bound) => bound in rule);
    if (isOpen) unbounded.push(rule.items?.type);
    return rule;
  });
  // The runs of a stored mesh, which the limit on values holds.
  expect(unbounded).toEqual(['integer']);
});

test('a list is checked no further than its twentieth fault', () => {
  expect(listOf(positive).safeParse(many(1000, -1)).error.issues).toHaveLength(20);
});

test('a stream is unpacked a few MiB at a time, and not read far past its end', () => {
  const push = vi.spyOn(Inflate.prototype, 'push');
  expect(inflatedPieces(deflateRawSync(Buffer.alloc(2 ** 23)), Inflate).next().value.length).toBeLessThan(
    5 * 2 ** 20,
  );
  push.mockClear();
  const pieces = [...inflatedPieces(Buffer.concat([deflateRawSync('end'), Buffer.alloc(2 ** 23)]), Inflate)];
  expect(String(Buffer.concat(pieces))).toBe('end');
  expect(push.mock.calls.reduce((sum, [{ length }]) => sum + length, 0)).toBeLessThan(2 ** 18);
});

test('a scribble with millions of crossings is drawn in 3D from fewer points', () => {
  const points = many(5000, (index) => [Math.cos(2.4 * index), Math.sin(2.4 * index)]);
  const { indices } = surfaceOf({ shape: { kind: 'polygon', points, holes: [] }, cuts: [] }, [1, 1, 1]);
  expect(indices.length).toBeGreaterThan(0);
  expect(indices.length / 3).toBeLessThan(200_000);
});

// Node reads no file of this size in one piece, so these messages show that only its start was read.
test.each([
  ['run', 'a.json', '{"version":1}', 'The file is larger than the limit of 16 MiB.'],
  [
    'inspect',
    'a.stl',
    `${' '.repeat(80)}\0\0\0\x04`,
    'The file has 67108864 triangles; the limit is 1000000.',
  ],
])('eddylab %s refuses a huge %s from its start', (command, name, start, message) => {
  const folder = mkdtempSync(join(tmpdir(), 'eddylab-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), start);
  truncateSync(join(folder, name), 84 + 50 * 2 ** 26);
  const { status, stderr } = spawnSync(process.execPath, ['lib/cli/main.js', command, join(folder, name)], {
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
