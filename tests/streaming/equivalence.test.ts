import { describe, expect, test } from 'vitest';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { figure, largestGap, momentsAfter, scenarioOf, velocityGap, WALL } from '../support/flows.ts';

const STEPS = [200, 201];
const waves =
  (size) =>
  ([x, y]) => [
    0.04 + 0.02 * Math.sin((2 * Math.PI * y) / size[1]),
    0.02 * Math.cos((2 * Math.PI * x) / size[0]),
  ];

const FLAT = {
  cells: [64, 48],
  bodies: [
    { id: 'disc', shape: { kind: 'circle', center: [15.5, 17.5], radius: 6 } },
    { id: 'plate', shape: { kind: 'box', center: [40.5, 19.5], size: [0.9, 22.9] } },
    { id: 'corner', shape: { kind: 'box', center: [63.5, 47.5], size: [0.9, 0.9] } },
  ],
};
const DEEP = {
  cells: [24, 20, 12],
  bodies: [{ id: 'ball', shape: { kind: 'sphere', center: [8, 9, 2], radius: 3.6 } }],
};

const SETUPS = [
  ['periodic', FLAT],
  ['with a force', { ...FLAT, acceleration: [1e-5, -5e-6] }],
  ['with a moving wall', { ...FLAT, faces: { yMin: WALL, yMax: { kind: 'wall', velocity: [0.05, 0] } } }],
  ['on D3Q19', DEEP, 'D3Q19'],
  ['on D3Q27', DEEP, 'D3Q27'],
];

describe.each(COLLISIONS)('with $id', ({ id: collision }) => {
  test.each(SETUPS)(
    'every pattern equals pull on WebGPU, and pull equals f64: %s',
    async (_name, setup, lattice) => {
      const run = (kind, streaming) =>
        momentsAfter(
          kind,
          scenarioOf({
            ...setup,
            initial: { kind: 'rest' },
            method: { collision, streaming, lattice, walls: 'half-way' },
          }),
          STEPS,
          waves(setup.cells),
        );
      const pulled = await run('webgpu', 'pull');
      const rivals = [
        ['f64', 'pull'],
        ...STREAMING_PATTERNS.filter(({ id }) => id !== 'pull').map(({ id }) => ['webgpu', id]),
        ...STREAMING_PATTERNS.map(({ id }) => ['cpu', id]),
      ];
      for (const [kind, streaming] of rivals) {
        (await run(kind, streaming)).forEach((moments, index) => {
          expect(
            figure(`equivalence u ${kind}`, velocityGap(moments, pulled[index])),
            `${streaming} on ${kind}`,
          ).toBeLessThanOrEqual(3e-6);
          expect(
            figure(`equivalence rho ${kind}`, largestGap(moments[0], pulled[index][0])),
            `${streaming} on ${kind}`,
          ).toBeLessThanOrEqual(2e-5);
        });
      }
    },
  );
});
