import { toWorld } from '../geometry/grid-map.ts';
import { positionOf } from '../lbm/grid.ts';
import { AXIS_NAMES } from '../lbm/lattice.ts';
import { isSolid } from '../lbm/link-mask.ts';
import { sensorsOf } from '../scenario/sensor-view.ts';
import { surveySensors } from '../simulation/measure/sensor-survey.ts';
import { levelFor } from '../simulation/measure/sensors.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { csvLine, inChunks } from './csv.ts';

/** A row for each fluid node of the base grid: each sensor over its reference, and then the level that each proposes. */
export async function sensorsCsv(simulation: Simulation): Promise<Iterable<string>> {
  const { scenario, map } = simulation.plan;
  const mask = await simulation.use(({ store }) => store.mask);
  const survey = await surveySensors(simulation);
  function* lines(): Iterable<string> {
    yield csvLine([
      ...AXIS_NAMES.slice(0, map.extent.length).map((axis) => `${axis} (m)`),
      ...['sensor', 'level'].flatMap((kind) => sensorsOf(scenario).map(({ id }) => `${id} ${kind}`)),
    ]);
    for (let cell = 0; cell < map.grid.cells; cell++) {
      if (isSolid(mask, cell)) continue;
      const values = survey.map((field) => field[cell]!);
      const levels = sensorsOf(scenario).map((sensor, index) => levelFor(scenario, sensor, values[index]!));
      yield csvLine([...toWorld(map, positionOf(map.grid, cell)), ...values, ...levels]);
    }
  }
  return inChunks(lines());
}
