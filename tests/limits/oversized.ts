// Input just past each limit: the file's name, what is wrong, how to make it, and the refusal.
import { deflateRawSync } from 'node:zlib';
import { packMesh } from '../../src/geometry/mesh/packing.ts';
import { png } from '../import/pictures.ts';
import { boxMesh, gltfOf } from '../support/meshes.ts';
import { joinRun, splitRun, stored } from '../support/version-1.ts';

const FLAT = JSON.parse(stored('scenarios/required-keys.json'));
const SOLID = JSON.parse(stored('scenarios/every-solid.json'));
const BOX = boxMesh([0, 0, 0], [1, 1, 1]);

export const many = (length, item) =>
  Array.from({ length }, (_, index) => (typeof item === 'function' ? item(index) : item));
export const flat = (change) => JSON.stringify({ ...FLAT, ...change });
export const bodies = (count, shape, cuts = []) => many(count, (index) => ({ id: `${index}`, shape, cuts }));
export const disc = (radius) => ({ kind: 'circle', center: [1, 0.2], radius });
export const zigzag = (count, height) => ({
  kind: 'stroke',
  radius: 0.001,
  points: many(count, (index) => [0.1 + (2 * index) / count, (index % 2) * height]),
});
export const sheets = (count) => ({
  positions: BOX.positions,
  indices: Uint32Array.from(many(count / 2, [...BOX.indices]).flat()),
});
export const svg = (content) => `<svg>${content}</svg>`;
export const linkTo = (text) => `#s=${deflateRawSync(text).toString('base64url')}`;
const gltf = (change) => JSON.stringify(gltfOf(BOX, change));
const grid = (columns) => ({
  domain: { size: [2.2, 0.41], cells: [columns, Math.round((columns * 0.41) / 2.2)] },
});

export function checkpoint(change) {
  const [{ header, values }] = splitRun(stored('checkpoints/refined.eddy')).sides;
  return joinRun({
    sides: [{ header: typeof change === 'string' ? change : { ...header, ...change(header) }, values }],
  });
}

export const OVERSIZED = [
  [
    'link',
    'characters',
    () => `#s=${'A'.repeat(2 ** 21 + 1)}`,
    /longer than the limit of 2097152 characters/,
  ],
  ['link', 'escapes', () => `#s=${'%41'.repeat(3e6)}`, /longer than the limit of 2097152 characters/],
  ['link', 'padding', () => `#s=A${'='.repeat(1e6)}`, /character 2 of its data is "="/],
  ['link', 'nesting', () => linkTo('['.repeat(1e5)), /limit of 64 levels of nesting/],
  ['a.json', 'values', () => `[${'{},'.repeat(5e5)}0]`, /limit of 500000 values/],
  [
    'a.json',
    'keys',
    () => flat({ view: Object.fromEntries(many(1002, (key) => [key, 0])) }),
    /limit of 1000 keys/,
  ],
  [
    'a.json',
    'bad entries',
    () => flat({ probes: [{ id: 'p', at: many(2e5, '') }] }),
    /at\[0\] is ""; it must be a number/,
  ],
  [
    'a.json',
    'cells',
    () => JSON.stringify({ ...SOLID, domain: { size: [64, 32, 32], cells: [1024, 512, 512] } }),
    /the limit is 67108864/,
  ],
  ['a.json', 'bodies', () => flat({ bodies: bodies(1001, disc(0.01)) }), /at most 1000 entries/],
  [
    'a.json',
    'bodies with rods',
    () =>
      flat({ bodies: bodies(1000, disc(0.01)), rods: { arrangement: 'inline', side: 0.05, porosity: 0.9 } }),
    /bodies; the limit is 1000/,
  ],
  [
    'a.json',
    'cuts in a cut',
    () => flat({ bodies: bodies(1, disc(0.1), [{ ...disc(0.1), cuts: [] }]) }),
    /cuts\[0\].cuts is not a known key/,
  ],
  [
    'a.json',
    'shapes',
    () => flat({ bodies: bodies(10, disc(0.01), many(1000, disc(0.01))) }),
    /10010 shapes in all; the limit is 10000/,
  ],
  [
    'a.json',
    'points',
    () => flat({ bodies: bodies(6, zigzag(17_000, 0)) }),
    /102000 points in all; the limit is 100000/,
  ],
  [
    'a.json',
    'walls',
    () => flat({ ...grid(4400), bodies: bodies(1, zigzag(2000, 0.4)) }),
    /links of the grid; the limit is 10000000/,
  ],
  [
    'a.json',
    'walls on a fine level',
    () => flat({ bodies: bodies(1, zigzag(2000, 0.4)), refinement: { levels: 4 } }),
    /links of the grid/,
  ],
  [
    'a.json',
    'walls of a mesh',
    () =>
      JSON.stringify({
        ...SOLID,
        bodies: bodies(1, {
          kind: 'mesh',
          data: packMesh(sheets(400)),
          center: [32, 16, 16],
          size: [60, 30, 30],
        }),
      }),
    /links of the grid/,
  ],
  [
    'a.json',
    'overlapping bodies',
    () => flat({ ...grid(4400), bodies: bodies(30, disc(9)) }),
    /cells; the limit is 100000000/,
  ],
  [
    'a.json',
    'painted cells',
    () =>
      flat({
        sediment: { settlingSpeed: 0, regions: many(1000, { shape: { ...zigzag(60, 0.4), radius: 1 } }) },
      }),
    /cells; the limit is 100000000/,
  ],
  [
    'a.json',
    'particles',
    () => flat({ ...grid(8000), particles: { diameter: 0.001, fill: 0.3 } }),
    /particles; the limit is 262144/,
  ],
  [
    'a.json',
    'eddies',
    () =>
      flat({
        faces: { ...FLAT.faces, xMin: { ...FLAT.faces.xMin, turbulence: { kind: 'eddies', size: 1e-9 } } },
      }),
    /size is 1e-9; in this domain/,
  ],
  [
    'a.json',
    'stored blocks',
    () => flat({ refinement: { stored: { cells: [8192, 8192], runs: [[0, 2 ** 20 + 1]] } } }),
    /limit of 1048576 blocks/,
  ],
  [
    'a.json',
    'small sizes',
    () => flat({ fluid: { viscosity: 1e-300 } }),
    /viscosity is 1e-300; it must be at least 1e-30/,
  ],
  ['a.eddy', 'nesting', () => checkpoint('['.repeat(1e5)), /header has more than the limit of 64 levels/],
  [
    'a.eddy',
    'claimed cells',
    () =>
      checkpoint(({ scenario }) => ({
        scenario: { ...scenario, domain: { ...scenario.domain, cells: [8192, 6144] } },
      })),
    /cut off/,
  ],
  [
    'a.eddy',
    'claimed planes',
    () =>
      checkpoint(() => ({ kept: [{ id: 'statistics', samples: 1, levels: [{ tiles: [], length: 1e15 }] }] })),
    /cut off/,
  ],
  [
    'a.eddy',
    'claimed blocks',
    () => checkpoint(() => ({ levels: [{ tiles: [1e9], demand: 0 }] })),
    /blocks do not fit its grid/,
  ],
  ['a.eddy', 'bad samples', () => checkpoint(() => ({ samples: many(2e5, {}) })), /header cannot be read/],
  ['a.dat', 'numbers', () => `${'0 '.repeat(900)}\n`.repeat(600), /limit of 500000 numbers and words/],
  [
    'a.svg',
    'groups',
    () => svg(`${'<g>'.repeat(101)}${'</g>'.repeat(101)}`),
    /limit of 100 levels of nesting/,
  ],
  [
    'a.svg',
    'uses of uses',
    () => svg(`${many(101, (at) => `<use id="u${at}" href="#u${at + 1}"/>`).join('')}<g id="u101"/>`),
    /limit of 100 levels of nesting/,
  ],
  ['a.svg', 'attributes', () => svg(`<g ${'a="" '.repeat(500_001)}/>`), /limit of 500000 attributes/],
  [
    'a.svg',
    'uses of a long attribute',
    () => svg(`<g id="g" x="${' '.repeat(1e5)}"/>${'<use href="#g"/>'.repeat(200)}`),
    /characters of attributes and styles/,
  ],
  ['a.svg', 'points', () => svg(`<path d="M0 0${'h1v1'.repeat(150_001)}"/>`), /limit of 300000 points/],
  [
    'a.svg',
    'arcs',
    () => svg(`<path d="M0 0a${'1 1 0 0 0 1 1 '.repeat(7200)}"/>`),
    /limit of 50000 numbers after one arc/,
  ],
  [
    'a.svg',
    'style sheet',
    () => svg(`<style>${'{}'.repeat(100_001)}</style>`),
    /limit of 200000 parts of style rules/,
  ],
  [
    'a.svg',
    'style matches',
    () => svg(`<style>g${'.a'.repeat(900)}{fill:red}</style>${'<g class="a"/>'.repeat(1200)}`),
    /pairs of an element and a style rule/,
  ],
  [
    'a.png',
    'pixels',
    () => png(() => [0], { size: [1, 1], claimed: [5000, 5000] }),
    /5000 × 5000 pixels; the limit/,
  ],
  ['a.png', 'a side', () => png(() => [0], { size: [1, 1], claimed: [1, 2 ** 24] }), /32768 a side/],
  [
    'a.png',
    'chunks',
    () => Buffer.concat([png(() => [0], { size: [1, 1] }).subarray(0, 33), Buffer.alloc(12e5)]),
    /limit of 100000 chunks/,
  ],
  [
    'a.obj',
    'triangles',
    () => `v 0 0 0\n${`f${' 1'.repeat(1002)}\n`.repeat(1010)}`,
    /limit of 1000000 triangles/,
  ],
  ['a.gltf', 'nesting', () => `{"asset":${'['.repeat(1e5)}`, /limit of 64 levels of nesting/],
  ['a.gltf', 'nodes', () => gltf({ nodes: many(100_001, {}) }), /limit of 100000 nodes/],
  ['a.gltf', 'a cycle of nodes', () => gltf({ nodes: [{ children: [0] }] }), /node 0 appears twice/],
  [
    'a.gltf',
    'uses of a mesh',
    () => JSON.stringify(gltfOf(sheets(400), { scenes: [], nodes: many(500, { mesh: 0 }) })),
    /limit of 1000000 triangles/,
  ],
  ['a.gltf', 'layers', () => JSON.stringify(gltfOf(sheets(502))), /limit of 500 layers/],
];
