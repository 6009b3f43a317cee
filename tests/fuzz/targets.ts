// Each target reads one mutated sample. It must return, or throw an error that is meant for the user.
import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { deflateRawSync, deflateSync, inflateRawSync, inflateSync } from 'node:zlib';
import { binaryStl } from '../../src/benchmark/meshes.ts';
import { bodiesFromDrawing, importOutlines } from '../../src/import/index.ts';
import { scenarioFromModel } from '../../src/import/model/index.ts';
import { readChunks } from '../../src/import/png/chunks.ts';
import { sideScenario, sidesOf } from '../../src/scenario/compare.ts';
import { encodeLink } from '../../src/scenario/link.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { scenarioOfLink } from '../../src/scenes/index.ts';
import { openRun } from '../../src/simulation/comparison/checkpoints.ts';
import { startSides } from '../../src/simulation/comparison/run-sides.ts';
import { memoryCostOf } from '../../src/simulation/memory.ts';
import { planOf } from '../../src/simulation/plan.ts';
import { reportOf } from '../../src/simulation/report.ts';
import { runSteps } from '../../src/simulation/run.ts';
import { disc, png, pngOfChunks } from '../import/pictures.ts';
import { backend } from '../support/backends.ts';
import { asciiStl, boxMesh, glbOf, gltfOf } from '../support/meshes.ts';
import { CHECKPOINTS, joinRun, LINKS, SCENARIO_FILES, splitRun, stored } from '../support/version-1.ts';
import { dataMutator, mutatedBytes, mutatedText, mutatedValues } from './mutations.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/import/${name}`, import.meta.url), 'utf8');
const unpacked = (data) => inflateRawSync(Buffer.from(data, 'base64url'));
const packed = (bytes) => deflateRawSync(bytes).toString('base64url');
const asJson = (value) => JSON.parse(JSON.stringify(value));

/** Keeps a sound stream round the damage, or few runs would get past it. */
const repacked = (data, edits) => packed(mutatedBytes(unpacked(data), edits));

function expectPlanned(scenario) {
  for (const side of sidesOf(scenario)) {
    const { units, parameters } = planOf(sideScenario(scenario, side));
    for (const [name, value] of Object.entries(units))
      ok(Number.isFinite(value), `units.${name} is ${value}`);
    for (const [name, value] of Object.entries(parameters)) ok(!Number.isNaN(value), `${name} is NaN`);
  }
  ok(memoryCostOf(scenario).peak > 0);
}

/** Past the reader, even a named error is a failure. */
function expectUsable(scenario) {
  try {
    expectPlanned(scenario);
    deepStrictEqual(asJson(scenarioOfLink(encodeLink(scenario))), asJson(scenario));
  } catch (cause) {
    throw new Error(`An accepted scenario fails: ${cause.message}`, { cause });
  }
}

async function run(scenario, saved) {
  for (const { simulation } of await startSides(await backend('cpu'), scenario, saved)) {
    try {
      if (!(await runSteps(simulation, 3))) await reportOf(simulation);
    } finally {
      await simulation.dispose();
    }
  }
}

function resume(bytes) {
  const saved = openRun(bytes);
  return run(saved.scenario, saved);
}

const TUNNEL = parseScenario(stored('scenarios/required-keys.json'));

async function importInto(bytes, name) {
  const bodies = bodiesFromDrawing(await importOutlines(Buffer.from(bytes), name), TUNNEL);
  expectUsable({ ...TUNNEL, bodies });
}

const openModel = (bytes, name) => expectUsable(scenarioFromModel(Buffer.from(bytes), name));

const SCENARIOS = [
  ...LINKS.map(({ link }) => JSON.parse(unpacked(link.slice('#s='.length)))),
  ...SCENARIO_FILES.map(({ bytes }) => JSON.parse(bytes)),
];
const mutatedScenario = dataMutator(SCENARIOS);
const SOLIDS = JSON.parse(stored('scenarios/every-solid.json'));

const RUNS = CHECKPOINTS.map(({ bytes }) => splitRun(bytes));
const HEADERS = RUNS.map(({ sides }) => sides[0].header);
const SMALL_SCENARIOS = HEADERS.map(({ scenario }) => scenario);
const withoutScenario = (header) => ({ ...header, scenario: 0 });
const mutatedHeader = dataMutator(HEADERS.map(withoutScenario));
const mutatedSmall = dataMutator(SMALL_SCENARIOS);
const withFirstSide = ({ sides: [first, ...rest], index }, change) =>
  joinRun({ index, sides: [{ ...first, ...change(first) }, ...rest] });

const surface = (sign) =>
  [0, 0.1, 0.3, 0.6, 0.8, 1].map((x) => [x, (sign * 0.2 * Math.sqrt(x) * (1 - x)).toFixed(4)]);
const rows = (points, separator = ' ') => points.map((point) => `${point.join(separator)}\n`).join('');
const selig = [...surface(1).reverse(), ...surface(-1).slice(1)];
const TABLES = [
  fixture('kite.dat'),
  `Lednicer\n6. 6.\n\n${rows(surface(1))}\n${rows(surface(-1))}`,
  `x;y\n${rows(selig, ';').replaceAll('.', ',')}`,
  `x, y upper, y lower\n${rows(
    surface(1).map(([x, y]) => [x, y, -y]),
    ',',
  )}`,
  `Main\n${rows(selig)}999 999\n# Flap\n${rows(selig.map(([x, y]) => [1.1 + x / 4, y / 4]))}`,
];

const DRAWINGS = [
  fixture('washer.svg'),
  `<!DOCTYPE svg [<!ENTITY ink "navy">]><svg xmlns="http://www.w3.org/2000/svg" width="90mm" viewBox="0 0 100 100">
<style>.a, #b { fill: white } path.c { fill-rule: evenodd }</style>
<defs><symbol id="s" viewBox="0 0 4 4"><ellipse cx="2" cy="2" rx="2" ry="1"/></symbol><clipPath id="k"><rect width="50" height="50"/></clipPath></defs>
<g id="g" fill="&ink;" transform="translate(5 5) rotate(10 2 2) skewX(4)" clip-path="url(#k)">
<path class="c" d="M0 0h30v20q-5 9 -15 5t-9 0C2 22 1 20 0 15s1 -4 0 -6a5 4 10 0 1 0 -5z"/><rect class="a" x="9" y="5" width="8%" height="6" rx="2"/></g>
<use href="#s" x="50" y="10" width="20" height="20"/><use href="#g" transform="matrix(1 0 0 1 0 50)"/>
<switch><polygon points="60 60 80 60 70 80" style="opacity: 0.5"/></switch><line x1="85" y1="5" x2="95" y2="40" stroke="red"/></svg>`,
];

const coverage = (x, y) => disc(3 * x, 3 * y);
const PICTURES = [
  png((x, y) => [255 * coverage(x, y)], { size: [20, 16] }),
  png((x, y) => [0, 0, 0, 65_535 * coverage(x, y)], { size: [20, 16], type: 6, depth: 16, interlaced: true }),
  png((x, y) => [coverage(x, y)], {
    size: [20, 16],
    type: 3,
    depth: 2,
    chunks: { PLTE: [9, 9, 9, 200, 0, 0], tRNS: [0] },
  }),
];

function mutatedPicture(bytes, edits) {
  const chunks = Object.fromEntries(
    [...readChunks(bytes)].flatMap(([type, [data]]) => (data ? [[type, data]] : [])),
  );
  chunks.IDAT = inflateSync(chunks.IDAT);
  for (const [kind, place, value] of edits) {
    const types = [...Object.keys(chunks), 'IDAT'];
    const type = types[kind % types.length];
    const data = (chunks[type] = Buffer.from(chunks[type]));
    data[place % data.length] = value % 2 ? value >> 1 : (value >> 1) % 9;
  }
  return pngOfChunks({ ...chunks, IDAT: deflateSync(chunks.IDAT), IEND: [] });
}

const BOX = boxMesh([0.5, 1, 1.5], [1, 2, 3]);
const TEXT_MODELS = [
  ['a.stl', asciiStl(BOX)],
  ['a.obj', fixture('open-box.obj')],
  ['a.obj', 'v 0 0 0\nv 4 0 0\nv 4 4 0\nv 2 1 0\nv 0 4 0\nv 2 2 3\nf 1/1 2/1 3/1 4/1 5/1\nf -1 \\\n1 2\n'],
];
const MODELS = [
  ...TEXT_MODELS,
  ['a.stl', binaryStl(BOX)],
  ['a.glb', glbOf(gltfOf(BOX))],
  ['a.gltf', JSON.stringify(gltfOf(BOX))],
];
const NESTED_GLTF = gltfOf(BOX, {
  nodes: [
    { children: [1, 2], rotation: [0, 0.6, 0, 0.8], scale: [1, -2, 1] },
    { mesh: 0, translation: [5, 0, 0] },
    { mesh: 0, matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 9, 1] },
  ],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1, mode: 5 }] }],
});
NESTED_GLTF.bufferViews[0].byteStride = 12;
NESTED_GLTF.accessors[0].sparse = {
  count: 1,
  indices: { bufferView: 1, componentType: 5123 },
  values: { bufferView: 0, byteOffset: 12 },
};
const GLTFS = [gltfOf(BOX), NESTED_GLTF];
const mutatedGltf = dataMutator(GLTFS);

/** `runs` is for `npm test`. */
export const TARGETS = [
  {
    name: 'link, by character',
    runs: 80,
    samples: LINKS,
    read: ({ link }, edits) => scenarioOfLink(`#s=${mutatedBytes(link.slice(3), edits)}`),
  },
  {
    name: 'link, by unpacked byte',
    runs: 80,
    samples: LINKS,
    read: ({ link }, edits) => expectUsable(scenarioOfLink(`#s=${repacked(link.slice(3), edits)}`)),
  },
  {
    name: 'scenario, by byte',
    runs: 80,
    samples: SCENARIO_FILES,
    read: ({ bytes }, edits) => expectUsable(parseScenario(mutatedBytes(bytes, edits))),
  },
  {
    name: 'scenario, by value',
    runs: 200,
    samples: SCENARIOS,
    read: (data, edits) => expectUsable(parseScenario(mutatedScenario(data, edits))),
  },
  {
    name: 'mesh in a scenario',
    runs: 40,
    samples: SOLIDS.bodies.filter(({ shape }) => shape.kind === 'mesh'),
    read: ({ id, shape }, edits) =>
      expectUsable(
        parseScenario({
          ...SOLIDS,
          bodies: [{ id, shape: { ...shape, data: repacked(shape.data, edits) } }],
        }),
      ),
  },
  {
    name: 'small scenario, started',
    runs: 4,
    samples: SMALL_SCENARIOS,
    read: (data, edits) => run(parseScenario({ ...mutatedSmall(data, edits), domain: data.domain })),
  },
  {
    name: 'checkpoint, by byte',
    runs: 60,
    samples: CHECKPOINTS,
    read: ({ bytes }, edits) => resume(mutatedBytes(bytes, edits)),
  },
  {
    name: 'checkpoint, by value of its header',
    runs: 6,
    samples: RUNS,
    read: (saved, edits) =>
      resume(
        withFirstSide(saved, ({ header }) => ({
          header: { ...mutatedHeader(withoutScenario(header), edits), scenario: header.scenario },
        })),
      ),
  },
  {
    name: 'checkpoint, by value of its scenario',
    runs: 4,
    samples: RUNS,
    read: (saved, edits) =>
      resume(
        saved.index
          ? joinRun({ ...saved, index: mutatedSmall(saved.index, edits) })
          : withFirstSide(saved, ({ header }) => ({
              header: { ...header, scenario: mutatedSmall(header.scenario, edits) },
            })),
      ),
  },
  {
    name: 'checkpoint, by value of its flow',
    runs: 2,
    samples: RUNS,
    read: (saved, edits) =>
      resume(withFirstSide(saved, ({ values }) => ({ values: mutatedValues(values, edits) }))),
  },
  {
    name: 'table, by byte',
    runs: 80,
    samples: TABLES,
    read: (text, edits) => importInto(mutatedBytes(text, edits), 'a.dat'),
  },
  {
    name: 'table, by word',
    runs: 80,
    samples: TABLES,
    read: (text, edits) => importInto(mutatedText(text, edits), 'a.dat'),
  },
  {
    name: 'SVG, by byte',
    runs: 30,
    samples: DRAWINGS,
    read: (text, edits) => importInto(mutatedBytes(text, edits), 'a.svg'),
  },
  {
    name: 'SVG, by word',
    runs: 15,
    samples: DRAWINGS,
    read: (text, edits) => importInto(mutatedText(text, edits), 'a.svg'),
  },
  {
    name: 'outline on a coarse lattice',
    runs: 200,
    samples: ['<svg><path d="M0 0H7V2H0z"/></svg>'],
    // Points that coincide and sides that double back are what boolean operations find hardest.
    read: (text, edits) => {
      const points = edits.flat().map((number) => `L${number % 8} ${(number >> 3) % 3}`);
      return importOutlines(Buffer.from(text.replace('V2H0', (sides) => points.join('') || sides)), 'a.svg');
    },
  },
  {
    name: 'PNG, by byte',
    runs: 40,
    samples: PICTURES,
    read: (bytes, edits) => importInto(mutatedBytes(bytes, edits), 'a.png'),
  },
  {
    name: 'PNG, by chunk',
    runs: 30,
    samples: PICTURES,
    read: (bytes, edits) => importInto(mutatedPicture(bytes, edits), 'a.png'),
  },
  {
    name: 'model, by byte',
    runs: 30,
    samples: MODELS,
    read: ([name, bytes], edits) => openModel(mutatedBytes(bytes, edits), name),
  },
  {
    name: 'STL and OBJ, by word',
    runs: 15,
    samples: TEXT_MODELS,
    read: ([name, text], edits) => openModel(mutatedText(text, edits), name),
  },
  {
    name: 'glTF, by value',
    runs: 30,
    samples: GLTFS,
    read: (data, edits) => openModel(JSON.stringify(mutatedGltf(data, edits)), 'a.gltf'),
  },
];
