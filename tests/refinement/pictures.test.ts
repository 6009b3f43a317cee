import { describe, expect, test } from 'vitest';
import { exportsFor } from '../../src/export/files.ts';
import { forEachCell } from '../../src/lbm/grid.ts';
import { SENSORS } from '../../src/lbm/sensors/index.ts';
import { withView } from '../../src/scenario/edits.ts';
import { offeredFields } from '../../src/scenario/offered-fields.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { atlasOf } from '../../src/simulation/display/atlas.ts';
import { Display } from '../../src/simulation/display/display.ts';
import { readField } from '../../src/simulation/field-values.ts';
import { surveySensors } from '../../src/simulation/measure/sensor-survey.ts';
import { readFieldOrSensor, readNormalisedMean, readSensor } from '../../src/simulation/measure/sensors.ts';
import { forEachLeafCell, meshLevelsOf } from '../../src/simulation/refinement/read-levels.ts';
import { patches } from '../../src/validation/cases/coupling.ts';
import { PRODUCT_BACKENDS } from '../support/backends.ts';
import { figure, largestGap, scenarioOf, start, tunnel } from '../support/flows.ts';
import { texelsOf } from '../support/pictures.ts';

const [SIDE, SPEED, VISCOSITY] = [32, 0.02, 0.02];
const WAVENUMBER = (2 * Math.PI) / SIDE;

function vortices(view, refinement?, depth: number[] = []) {
  const scenario = scenarioOf({
    cells: [SIDE, SIDE, ...depth],
    viscosity: VISCOSITY,
    speed: SPEED,
    initial: { kind: 'taylor-green', speed: SPEED },
    method: { collision: 'bgk', faces: 'regularized' },
    refinement,
  });
  return withView(scenario, view);
}

const allFour = (scale) => ({ field: 'knudsen', sensors: { show: 'all', scale } });

/** A function from a node's position to the value drawn there. */
async function valuesOf({ backend }, { images, unit, map }) {
  const [texel, { size }] = [await texelsOf(backend, images.field), map.grid];
  const { columns } = atlasOf(size);
  return ([x, y, z = 0]) =>
    unit * texel(x + size[0] * (z % columns), y + size[1] * Math.floor(z / columns))[0];
}

test.each([...PRODUCT_BACKENDS.map((kind) => [kind, 2]), ['cpu', 3]])(
  'on %s in %iD, a refined picture has the finest values and no seam',
  async (kind, dimension) => {
    const box = [
      [5, 9, 5],
      [19, 23, 11],
    ].map((corner) => corner.slice(0, dimension));
    const scenario = vortices({ field: 'vorticity' }, patches(box), dimension === 3 ? [16] : []);
    const simulation = await start(kind, scenario);
    const picture = await new Display(simulation).advance(10);
    const drawn = await valuesOf(simulation, picture);
    expect(picture.map.spacing).toBe(0.5);

    const peak = 2 * SPEED * WAVENUMBER * Math.exp(-2 * VISCOSITY * WAVENUMBER ** 2 * 10);
    let [fromExact, fromFinest, fineNodes] = [0, 0, 0];
    forEachCell(picture.map.grid, (position) => {
      const exact =
        peak * Math.sin((WAVENUMBER * position[0]) / 2) * Math.sin((WAVENUMBER * position[1]) / 2);
      fromExact = Math.max(
        fromExact,
        Math.abs(drawn(position) - (dimension === 3 ? Math.abs(exact) : exact)),
      );
    });
    await simulation.use(async (solver) => {
      const finest = meshLevelsOf(solver).at(-1);
      const values = await readField(finest, 'vorticity');
      forEachLeafCell(finest, (position, [cell]) => {
        fromFinest = Math.max(fromFinest, Math.abs(drawn(position) - values[cell]));
        fineNodes++;
      });
    });
    expect(fineNodes).toBeGreaterThan(500);
    expect(fromFinest / peak).toBeLessThan(1e-3);
    // A coarse node's value, repeated on its neighbours, would be off by 10 %.
    expect(figure(`refined picture ${kind} ${dimension}D`, fromExact / peak)).toBeLessThan(0.03);
  },
);

test('every field of a refined run is drawn, with a subgrid model and running means too', async () => {
  const plain = vortices(
    {},
    patches([
      [5, 9],
      [19, 23],
    ]),
  );
  const scenario = parseScenario({
    ...plain,
    method: { ...plain.method, subgrid: 'smagorinsky' },
    statistics: { interval: 1 },
  });
  const simulation = await start('cpu', scenario);
  const display = new Display(simulation);
  await simulation.step(6);
  for (const { id, needs } of offeredFields(scenario)) {
    await simulation.update(withView(scenario, { field: id }));
    await display.advance(0);
    const expected = await simulation.use(async (solver) => {
      const values = await readField(solver, id);
      if (needs === 'statistics' || id === 'knudsen') return values[14 * SIDE + 10];
      const finest = meshLevelsOf(solver).at(-1);
      return (await readField(finest, id))[finest.layout.cellAt(20, 28, 0)];
    });
    // The Knudsen sensor is converted to what the base grid reads.
    expect((await display.valueAt([10, 14])) / expected, id).toBeCloseTo(1, id === 'knudsen' ? 1 : 4);
  }
});

describe.each(PRODUCT_BACKENDS)('on %s', (kind) => {
  test('the four panes hold the four sensors, and their means are those of the host', async () => {
    const scenario = withView(tunnel({ cells: [40, 24] }), allFour('absolute'));
    const simulation = await start(kind, scenario);
    const display = new Display(simulation);
    await display.advance(40);
    for (const [index, sensor] of SENSORS.entries()) {
      const drawn = await valuesOf(simulation, display.pictures[index]);
      const values = await simulation.use((solver) => readSensor(solver, sensor));
      const expected = values[17 * 40 + 26] ** sensor.levelsPerDoubling;
      expect(drawn([26, 17]) / expected, sensor.id).toBeCloseTo(1, 2);
      expect((await display.valueAt([26.5, 17.5], sensor.id)) / expected).toBeCloseTo(1, 3);
    }

    await simulation.update(withView(scenario, allFour('normalised')));
    await display.advance(0);
    const means = await display.sensorMeans();
    for (const sensor of SENSORS)
      expect(means[sensor.id]).toBeCloseTo(
        await simulation.use((solver) => readNormalisedMean(solver, sensor)),
        3,
      );
  });
});

test('the Q sensor is the size of the Q field, whichever is read first', async () => {
  const simulation = await start('cpu', vortices({}));
  const size = await simulation.use((solver) => readFieldOrSensor(solver, 'q-sensor'));
  const signed = await simulation.use((solver) => readFieldOrSensor(solver, 'q'));
  expect(Math.min(...signed)).toBeLessThan(0);
  expect(
    largestGap(
      size,
      signed.map((value) => Math.abs(value) / (SPEED / SIDE) ** 2),
    ),
  ).toBeLessThan(1e-6);
});

test('averaged sensors are means over the next L/U, and leave the run where it is', async () => {
  const simulation = await start('cpu', vortices({ average: true }));
  const now = await simulation.use((solver) => readSensor(solver, SENSORS[1]));
  const [, averaged] = await surveySensors(simulation);
  const decay = (2 * VISCOSITY * WAVENUMBER ** 2 * SIDE) / SPEED;
  // The samples lie at the ends of 32 equal parts.
  const expected = ((1 - Math.exp(-decay)) / decay) * Math.exp(-decay / 64);
  expect(Math.max(...averaged) / Math.max(...now) / expected).toBeCloseTo(1, 1);
  expect(simulation.clock.steps).toBe(0);
  expect(await simulation.use((solver) => readSensor(solver, SENSORS[1]))).toEqual(now);
});

test('sensors.csv gives each node’s sensors and the levels that they propose', async () => {
  const scenario = vortices({ field: 'knudsen' }, { levels: 1, tolerance: 2 });
  const file = exportsFor(scenario).find(({ name }) => name === 'sensors.csv');
  const text = [...(await file.contents({ A: await start('cpu', scenario) }))].join('');
  const [header, ...rows] = text
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  const centre = rows.find(([x, y]) => x === '8' && y === '8');
  const at = (name) => Number(centre[header.indexOf(name)]);
  expect(rows).toHaveLength(SIDE ** 2);
  expect(at('vorticity sensor') / (4 * Math.PI)).toBeCloseTo(1, 1);
  expect(['knudsen', 'vorticity', 'q'].map((id) => at(`${id} level`))).toEqual([0, 2, 2]);
});

test('four sensors and a comparison cannot share the panes', () => {
  expect(() => parseScenario({ ...vortices(allFour('levels')), compare: { method: {} } })).toThrow(
    /Show one sensor/,
  );
});
