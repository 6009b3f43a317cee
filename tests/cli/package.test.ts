import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { temporaryFolder } from '../support/program.ts';

const folder = temporaryFolder();
const program = join(folder, 'node_modules/.bin/eddylab');
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

beforeAll(() => {
  // The build is already there, and other tests are using it.
  const [{ filename }] = JSON.parse(
    run('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder], '.'),
  );
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`]);
});

test('the installed program runs a scene on two threads', () => {
  const report = JSON.parse(
    run(program, ['run', 'cylinder-wake', '--steps', '400', '--threads', '2', '--json']),
  );
  expect(report.bodies.cylinder.cd).toBeGreaterThan(0.5);
});

test('the installed program serves the page, isolated, with its script and the schema', async () => {
  const server = spawn(program, ['--port', '0']);
  try {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')));
    const page = await fetch(address);
    expect(page.headers.get('cross-origin-embedder-policy')).toBe('require-corp');
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(await page.text())[1], address));
    expect(script.headers.get('content-type')).toMatch(/javascript/);
    expect((await (await fetch(`${address}scenario.schema.json`)).json()).title).toBe('Eddylab scenario');
  } finally {
    server.kill();
  }
});

test('without the optional package, WebGPU is refused with advice', () => {
  expect(() => run(program, ['run', 'cavity', '--steps', '1', '--backend', 'webgpu'])).toThrow(
    /npm install webgpu/,
  );
});

test('the installed library steps a scenario, and exports just its public names', () => {
  const source = `
    import * as eddylab from 'eddylab';
    const [periodic, wall] = [{ kind: 'periodic' }, { kind: 'wall' }];
    const simulation = await eddylab.createSimulation({
      version: 1,
      domain: { size: [0.25, 1], cells: [4, 16] },
      fluid: { viscosity: 0.1, acceleration: [1.2, 0] },
      reference: { length: 1, speed: 1 },
      faces: { xMin: periodic, xMax: periodic, yMin: wall, yMax: wall },
      method: { collision: 'trt' },
    });
    await simulation.step(Math.round(15 / simulation.timeStep));
    const [{ meanVelocity }, { size }] = [await simulation.read(), await simulation.readField('vorticity')];
    await simulation.dispose();
    console.log(JSON.stringify({ names: Object.keys(eddylab), meanVelocity, size }));`;
  expect(JSON.parse(run(process.execPath, ['--input-type=module', '-e', source]))).toEqual({
    names: [
      'DivergenceError',
      'InputError',
      'createSimulation',
      'inspectModel',
      'parseScenario',
      'scenarioFromModel',
    ],
    meanVelocity: [expect.closeTo(1, 2), expect.closeTo(0, 6)],
    size: [4, 16],
  });
});
