import { describe, expect, test } from 'vitest';
import { exportsFor } from '../../src/export/files.ts';
import { SCALAR_SCHEMES } from '../../src/lbm/scalar/index.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { withRegion } from '../../src/scenario/scalar-edits.ts';
import { openCheckpoint, saveCheckpoint } from '../../src/simulation/checkpoint.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { poreSizes } from '../../src/simulation/scalars/porous-medium.ts';
import { readScalarReports } from '../../src/simulation/scalars/scalar-report.ts';
import { readScalars } from '../../src/simulation/scalars/scalar-values.ts';
import { fitTransfer } from '../../src/simulation/scalars/transfer-sweep.ts';
import { Simulation } from '../../src/simulation/simulation.ts';
import { backend } from '../support/backends.ts';
import { largestGap, scenarioOf, SLIP, start, sum, tunnel, WALL } from '../support/flows.ts';

const NAME = '=heat"<&>';
const SCALARS = [
  { id: NAME, unit: '°C', diffusivity: 0.04, buoyancy: [0, 1e-4], initial: { value: 20 }, neutral: 20 },
  {
    id: 'salt',
    kind: 'solute',
    diffusivity: 0.02,
    buoyancy: [0, -1e-4],
    gate: 10,
    initial: { regions: [{ shape: { kind: 'circle', center: [8, 20], radius: 4 }, value: 1 }] },
  },
];
const CONDITIONS = {
  [NAME]: { kind: 'value', value: 21 },
  salt: { kind: 'reactive', rate: 0.02, equilibrium: 1 },
};

const heatedTunnel = (method = {}) =>
  tunnel({
    cells: [42, 30],
    scalars: SCALARS,
    bodies: [
      { id: 'disc', shape: { kind: 'circle', center: [18.2, 14.1], radius: 4.5 }, scalars: CONDITIONS },
    ],
    faces: { yMax: { ...WALL, scalars: { [NAME]: { kind: 'flux', flux: 1e-3 } } } },
    probes: [{ id: 'wake', at: [25, 14] }],
    method: { collision: 'bgk', start: 'equilibrium', ...method },
  });

async function valuesAfter(kind, scenario, steps = 61) {
  const simulation = await start(kind, scenario);
  await simulation.step(steps);
  return (await simulation.use(readScalars)).flatMap((values) => [...values]);
}

test.each([
  ['mrt', 'aa'],
  ['central-moment', 'esoteric-pull'],
  ['regularized', 'push'],
])(
  'the %s scheme gives the same with %s on WebGPU as with pull on the CPU',
  async (scalarScheme, streaming) => {
    const expected = await valuesAfter('cpu', heatedTunnel({ scalarScheme }));
    expect(Math.max(...expected)).toBeGreaterThan(20.5);
    expect(
      largestGap(expected, await valuesAfter('webgpu', heatedTunnel({ scalarScheme, streaming }))),
    ).toBeLessThan(1e-5);
  },
);

test('no scheme is another under a second name', () => {
  const velocities = [
    [0, 0],
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
    [1, 1],
    [-1, -1],
    [1, -1],
    [-1, 1],
  ];
  const results = SCALAR_SCHEMES.map((scheme) => {
    const own = { axes: velocities.slice(1, 5), 'axes and rest': velocities.slice(0, 5), full: velocities }[
      scheme.stencil
    ];
    const g = own.map((_, i) => 0.1 + 0.03 * i ** 2);
    const next = scheme.collide(
      { velocities: own, diffusivity: 0.03, velocity: [0.1, 0.04], earlierVelocity: [0.09, 0.05] },
      g,
      sum(g),
    );
    expect(sum(next)).toBeCloseTo(sum(g), 12);
    return next.map((value) => value.toFixed(8)).join();
  });
  expect(new Set(results).size).toBe(SCALAR_SCHEMES.length);
});

test('in 3D, a sphere with a fixed flux gives what its true area should, on both backends', async () => {
  const scenario = scenarioOf({
    cells: [14, 13, 12],
    faces: { zMin: SLIP, zMax: SLIP },
    scalars: [{ id: 'heat', diffusivity: 0.05 }],
    bodies: [
      {
        id: 'ball',
        shape: { kind: 'sphere', center: [7, 6.2, 6.1], radius: 3.6 },
        scalars: { heat: { kind: 'flux', flux: 1e-3 } },
      },
    ],
    method: { collision: 'bgk' },
  });
  for (const kind of ['cpu', 'webgpu'])
    expect(sum(await valuesAfter(kind, scenario, 20)) / (20e-3 * 4 * Math.PI * 3.6 ** 2)).toBeCloseTo(1, 1);
});

describe('a heated tunnel', () => {
  test('resumes exactly from a checkpoint, with its record', async () => {
    const simulation = await start('cpu', heatedTunnel({ scalarScheme: 'corrected' }));
    await simulation.step(205);
    const { scenario, start: saved } = openCheckpoint(await saveCheckpoint(simulation));
    const resumed = await Simulation.create(await backend('cpu'), scenario, saved);
    for (const run of [simulation, resumed]) {
      await run.step(100);
      await run.poll();
    }
    expect(await resumed.use(readScalars)).toEqual(await simulation.use(readScalars));
    expect(resumed.history.scalarSamples).toHaveLength(3);
    expect(resumed.history.scalarSamples).toEqual(simulation.history.scalarSamples);
  });

  test('keeps its scalars through a change of pattern and of scheme, and takes paint at once', async () => {
    const simulation = await start('cpu', heatedTunnel());
    await simulation.step(51);
    const [before] = await simulation.use(readScalars);
    for (const change of [{ streaming: 'aa' }, { scalarScheme: 'no-rest' }]) {
      await simulation.update(withMethod(simulation.scenario, change));
      expect(largestGap(before, await simulation.use((solver) => readField(solver, 'scalar')))).toBeLessThan(
        1e-5,
      );
    }
    await simulation.update(
      withRegion(simulation.scenario, SCALARS[0], { kind: 'circle', center: [34, 8], radius: 3 }, 15),
    );
    const [painted, elsewhere] = await simulation.sample([
      [34, 8],
      [34, 22],
    ]);
    expect(painted.scalars[0]).toBeCloseTo(15, 4);
    expect(elsewhere.scalars[0]).toBeCloseTo(20, 1);
  });

  test('reports and exports its scalars, whose names stay text', async () => {
    const simulation = await start('cpu', heatedTunnel());
    await simulation.step(100);
    const [heat] = await readScalarReports(simulation);
    expect(heat.surfaces.find(({ name }) => name === 'yMax').inflow).toBeCloseTo(42e-3, 6);
    expect(heat.surfaces.find(({ name }) => name === 'disc').value).toBeCloseTo(21, 5);
    const files = {};
    for (const { name, contents } of exportsFor(simulation.scenario))
      files[name] = Buffer.concat(
        [...(await contents({ A: simulation }))].map((piece) => Buffer.from(piece)),
      ).toString();
    for (const name of ['fields.csv', 'probes.csv'])
      expect(files[name]).toMatch(/^\ufeff.*,"scalar =heat""<&> \(°C\)",scalar salt\r\n/);
    expect(files['transfer.csv']).toContain(`100,"'=heat""<&>",bodies,`);
    expect(files['fields.vti']).toContain('Name="scalar__heat____"');
    expect(files['front.csv']).toMatch(/\n100,salt,\d/);
    expect(files['floor.csv'].split('\n')).toHaveLength(44);
  });
});

test('a pore’s size is the mean of the free lengths along the eight directions', async () => {
  const simulation = await start(
    'cpu',
    scenarioOf({ cells: [20, 3], faces: { yMin: WALL, yMax: WALL }, method: { collision: 'bgk' } }),
  );
  expect((await simulation.use(poreSizes))[20]).toBeCloseTo((2 * 20 + 2 * 1.5 + 4 * 1.5 * Math.SQRT2) / 8, 5);
});

test('the fit finds the law that its points follow', () => {
  const fit = fitTransfer(
    [0, 5, 10, 40].map((reynolds) => ({ reynolds, sherwood: 1.5 + 0.3 * reynolds ** 0.6 })),
  );
  expect([fit.a, fit.b, fit.exponent].map((value) => Number(value.toFixed(9)))).toEqual([1.5, 0.3, 0.6]);
});
