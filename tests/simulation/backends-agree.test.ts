// Everything here is read from the registries, so whatever is registered is held to it.
import { expect, test } from 'vitest';
import { FACE_SCHEMES } from '../../src/lbm/boundary/node-faces.ts';
import { OUTLET_RULES } from '../../src/lbm/boundary/outlets.ts';
import { WALL_RULES } from '../../src/lbm/boundary/wall-rules.ts';
import { COLLISIONS } from '../../src/lbm/collision/index.ts';
import { FIELDS } from '../../src/lbm/fields.ts';
import { LATTICES } from '../../src/lbm/lattice.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { figure, largestGap, momentsAfter, SLIP, start, tunnel, velocityGap } from '../support/flows.ts';
import { GENERAL_PATTERNS } from '../support/patterns.ts';

const STEPS = [60, 61];
const BODIES = [
  { id: 'disc', shape: { kind: 'circle', center: [18.2, 14.1], radius: 4.5 }, spin: 0.005 },
  { id: 'plate', shape: { kind: 'box', center: [40, 12], size: [12, 0.1], angle: 40 } },
];

/** `reference` is the same flow with pull, where the pattern is what varies. */
async function expectAgreement(scenario, reference = scenario) {
  const [cpu, webgpu] = [
    await momentsAfter('cpu', reference, STEPS),
    await momentsAfter('webgpu', scenario, STEPS),
  ];
  const own = reference === scenario ? cpu : await momentsAfter('cpu', scenario, STEPS);
  STEPS.forEach((_, index) => {
    expect(
      largestGap(
        cpu[index][1],
        cpu[index][1].map(() => 0),
      ),
    ).toBeGreaterThan(0.01);
    expect(figure('backends agree', velocityGap(own[index], webgpu[index]))).toBeLessThanOrEqual(3e-6);
    expect(velocityGap(cpu[index], own[index])).toBeLessThanOrEqual(3e-6);
  });
}

let turn = 0;
/** The patterns take turns, so that each meets several other parts. */
const withEachPattern = (entries) =>
  entries.map(({ id }) => [id, GENERAL_PATTERNS[turn++ % GENERAL_PATTERNS.length].id]);

/** 70 cells wide, which is no multiple of 4. */
function expectPatternAgreement(streaming, method, faces = {}) {
  const scenario = (id) => tunnel({ bodies: BODIES, faces, method: { ...method, streaming: id } });
  return expectAgreement(scenario(streaming), scenario('pull'));
}

test.each(withEachPattern(COLLISIONS))('the %s collision with %s', (collision, streaming) =>
  expectPatternAgreement(streaming, { collision }),
);

test.each(withEachPattern(WALL_RULES))('%s walls with %s', (walls, streaming) =>
  expectPatternAgreement(streaming, { walls }),
);

test.each(withEachPattern(FACE_SCHEMES))('%s faces with %s', (faces, streaming) =>
  expectPatternAgreement(streaming, { faces }),
);

test.each(withEachPattern(OUTLET_RULES))('the %s outlet and a sponge with %s', (rule, streaming) =>
  expectPatternAgreement(streaming, {}, { xMax: { kind: 'outlet', rule, sponge: 12 } }),
);

test.each(COLLISIONS.filter(({ equilibria }) => equilibria.includes('incompressible')).slice(-1))(
  'incompressible $id with a ramp',
  ({ id }) =>
    expectAgreement(
      tunnel({ bodies: BODIES, method: { collision: id, equilibrium: 'incompressible', rampTime: 100 } }),
    ),
);

test.each(LATTICES.filter(({ dimension }) => dimension === 3))('a sphere on $id', ({ id }) =>
  expectAgreement(
    tunnel({
      cells: [22, 12, 10],
      bodies: [{ id: 'ball', shape: { kind: 'sphere', center: [7, 6, 5], radius: 2.4 } }],
      faces: { zMin: SLIP, zMax: SLIP },
      method: { lattice: id },
    }),
  ),
);

test.each(FIELDS.filter(({ needs }) => !needs || needs === 'one density'))(
  'the field $id',
  async ({ id }) => {
    const read = async (kind) => {
      const simulation = await start(kind, tunnel({ bodies: BODIES, method: { streaming: 'aa' } }));
      await simulation.step(101);
      return simulation.use((solver) => readField(solver, id));
    };
    const [cpu, webgpu] = [await read('cpu'), await read('webgpu')];
    expect(largestGap(cpu, webgpu) / Math.max(...cpu.map(Math.abs))).toBeLessThan(1e-4);
  },
);
