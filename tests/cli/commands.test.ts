import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeLink } from '../../src/scenario/link.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { SCENES } from '../../src/scenes/index.ts';
import { programIn, temporaryFolder } from '../support/program.ts';

const folder = temporaryFolder();
const eddylab = programIn(folder);

function json(...args) {
  const { status, stdout, stderr } = eddylab(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const CHANNEL = {
  version: 1,
  title: 'Channel',
  domain: { size: [1.1, 0.41], cells: [110, 41] },
  fluid: { density: 2, viscosity: 0.001 },
  reference: { length: 0.1, speed: 0.2 },
  faces: {
    xMin: { kind: 'inlet', speed: 0.2, profile: 'parabolic' },
    xMax: { kind: 'outlet' },
    yMin: { kind: 'wall' },
    yMax: { kind: 'wall' },
  },
  bodies: [{ id: '=cylinder', shape: { kind: 'circle', center: [0.2, 0.2], radius: 0.05 } }],
  probes: [
    { id: 'front', at: [0.15, 0.2] },
    { id: 'back', at: [0.25, 0.2] },
  ],
  lines: [{ id: 'wake', from: [0.5, 0], to: [0.5, 0.41] }],
  method: { collision: 'trt' },
};
writeFileSync(
  join(folder, 'channel.json'),
  Buffer.from(`\ufeff${JSON.stringify(CHANNEL, null, 2).replaceAll('\n', '\r\n')}`, 'utf16le'),
);

describe('run', () => {
  test('reports in the scenario’s units, from a UTF-16 file', () => {
    const report = json('run', 'channel.json', '--time', '12');
    expect(report).toMatchObject({
      time: expect.closeTo(12),
      steps: 4800,
      backend: 'cpu',
      meanVelocity: [expect.closeTo(0.2, 2), expect.closeTo(0, 3)],
    });
    expect(report.bodies['=cylinder']).toMatchObject({
      cd: expect.closeTo(5.6, 0),
      strouhal: null,
      settled: true,
    });
    expect((report.probes.front.pressure - report.probes.back.pressure) / 2).toBeCloseTo(0.1175, 1);
    expect(Math.min(report.mlups, report.bytesPerCell)).toBeGreaterThan(0);
  });

  test('gives the same from a link, and on WebGPU', () => {
    const drag = (...args) => json('run', ...args, '--steps', '101').bodies['=cylinder'].cd;
    const fromFile = drag('channel.json');
    expect(drag(`https://example.org/${encodeLink(parseScenario(CHANNEL))}`)).toBe(fromFile);
    expect(drag('channel.json', '--backend', 'webgpu')).toBeCloseTo(fromFile, 3);
  });

  test('finds the Strouhal number of a scene changed with --set', () => {
    const { bodies } = json(
      'run',
      'cylinder-wake',
      '--time',
      '30',
      '--set',
      'domain.cells=[160,80]',
      '--set',
      'method.streaming=aa',
      '--set',
      'bodies[0].id=rod',
    );
    expect(bodies.rod.strouhal).toBeCloseTo(0.2, 1);
  });

  test('writes VTK and CSV that hold the same flow, and a checkpoint that resumes', () => {
    json('run', 'channel.json', '--steps', '51', '--out', 'out');
    const read = (name) => readFileSync(join(folder, 'out', name));
    expect(readdirSync(join(folder, 'out')).sort()).toEqual([
      'checkpoint.eddy',
      'fields.csv',
      'fields.vti',
      'forces.csv',
      'lines.csv',
      'probes.csv',
      'scenario.json',
    ]);
    expect(read('forces.csv').toString()).toMatch(
      /^time \(s\),body,force x \(N\/m\).*\r\n[\d.]+,'=cylinder,/,
    );

    const rows = read('fields.csv').toString().trim().split('\r\n');
    expect(rows).toHaveLength(1 + 110 * 41);
    const [x, y, u, v, pressure] = rows[1 + 2000].split(',').map(Number);
    expect([x, y]).toEqual([0.205, 0.185]);
    const vtk = read('fields.vti');
    const start = vtk.indexOf('_', vtk.indexOf('<AppendedData')) + 1;
    const arrayAt = (name) =>
      start + Number(new RegExp(`Name="${name}".*offset="(\\d+)"`).exec(vtk.toString('latin1'))[1]);
    expect(vtk.readUInt32LE(arrayAt('velocity'))).toBe(12 * 110 * 41);
    expect(vtk.readUInt8(arrayAt('solid') + 4 + 2000)).toBe(1);
    expect([u, v, pressure]).toEqual([0, 0, 0]);
    const fluid = rows[1 + 2020].split(',').map(Number);
    expect(vtk.readFloatLE(arrayAt('velocity') + 4 + 12 * 2020)).toBeCloseTo(fluid[2], 6);
    expect(vtk.readFloatLE(arrayAt('pressure') + 4 + 4 * 2020)).toBeCloseTo(fluid[4], 6);

    expect({ ...json('run', 'out/checkpoint.eddy', '--steps', '50'), mlups: 0 }).toEqual({
      ...json('run', 'channel.json', '--steps', '101'),
      mlups: 0,
    });
  });

  test('exits with 3 and one message when the run diverges', () => {
    const { status, stdout, stderr } = eddylab(
      'run',
      'channel.json',
      '--time',
      '50',
      '--set',
      'fluid.viscosity=1e-7',
      '--json',
    );
    expect([status, stdout]).toEqual([3, '']);
    expect(stderr).toMatch(/diverged at step \d+ .* viscosity is too low .* use the cumulant model/);
  });
});

test.each([
  [['run', 'nowhere.json', '--steps', '1'], /"nowhere.json" is no file, link or scene/],
  [['run', '.', '--steps', '1'], /it is a folder/],
  [['run', 'cavity'], /--time or --steps/],
  [['run', 'cavity', '--steps', '1', '--time', '1'], /cannot be used with/],
  [['run', 'cavity', '--steps', '-4'], /whole number/],
  [['run', 'cavity', '--steps', '1', '--backend', 'cuda'], /cpu, webgpu/],
  [['run', 'cavity', '--steps', '1', '--set', 'method.colision=bgk'], /Did you mean "collision"/],
  [['run', 'cavity', '--steps', '1', '--set', 'fluid.viscosity'], /key.path=value/],
  [['run', 'cavity', '--steps', '1', '--out', 'channel.json'], /a file, not a folder/],
  [['run', '#s=AAAA', '--steps', '1'], /The link is/],
  [['sweep', 'cavity'], /has none/],
  [['sweep', 'channel.json', '--over', 'reynolds', '--from', '0', '--to', '9'], /more than 0/],
  [['validate', 'nonsense'], /flow, forces/],
  [['--port', '70000'], /0 to 65535/],
  [['rnu'], /Did you mean run/],
])('%j exits with 2 and names the cause', (args, message) => {
  const { status, stdout, stderr } = eddylab(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('sweep finds lift that rises with the angle of attack', () => {
  const points = json(
    'sweep',
    'airfoil',
    '--from',
    '-4',
    '--to',
    '8',
    '--points',
    '3',
    '--set',
    'domain.cells=[120,60]',
    '--set',
    'fluid.viscosity=1e-4',
  );
  expect(points.map(({ value, settled }) => [value, settled])).toEqual([
    [-4, true],
    [2, true],
    [8, true],
  ]);
  expect(points.map(({ cl }) => Math.sign(cl.mean))).toEqual([-1, 1, 1]);
  expect(points[2].cl.mean).toBeGreaterThan(2 * points[1].cl.mean);
});

test('validate lists each check with its source', () => {
  const verdicts = json('validate', 'flow', '--quick');
  expect(verdicts.map(({ id }) => id)).toContain('cavity-re100/u-min');
  for (const verdict of verdicts) {
    expect(verdict).toMatchObject({
      group: 'flow',
      passed: true,
      source: expect.stringMatching(/^(exact|published|regression): /),
    });
    expect(Object.keys(verdict)).toEqual(
      expect.arrayContaining(['quantity', 'measured', 'expected', 'tolerance']),
    );
  }
});

test('bench names its adapter, says whether it is software, and times the patterns that are asked for', () => {
  const { adapter, software, patterns } = json(
    'bench',
    'patterns',
    '--backend',
    'webgpu',
    '--seconds',
    '0',
    '--streaming',
    'swap',
    'push',
  );
  expect(software).toBe(/swiftshader|llvmpipe/i.test(adapter));
  expect(patterns.map(({ streaming, bytesMoved }) => [streaming, bytesMoved])).toEqual([
    ['push', 74],
    ['swap', 106],
  ]);
});

test('scenes and --help list what there is', () => {
  expect(json('scenes').map(({ id }) => id)).toEqual(SCENES.map(({ id }) => id));
  expect(eddylab('--help').stdout).toMatch(/serve[^]*run[^]*sweep[^]*inspect[^]*validate[^]*bench[^]*scenes/);
});
