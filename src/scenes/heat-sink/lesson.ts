import { range } from '../../lbm/lattice.ts';
import { AIR } from '../buoyant.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson, Reading } from '../lessons/format.ts';
import type { Instruments } from '../lessons/instruments.ts';
import { balance, transferNumber } from '../lessons/scalars.ts';
import { heatSink, hotBody } from './scene.ts';

/** In J/(kg K). */
const HEAT_CAPACITY = 1005;
const heat = balance('Heat shed by a metre of depth', 'W', AIR.density * HEAT_CAPACITY);

/** Together they have the pin's cross-section. */
function fins(pitch: number): Action {
  const bodies = range(4).map((fin) =>
    hotBody(`fin ${fin + 1}`, {
      kind: 'box',
      center: [0.018, Number((0.015 + (fin - 1.5) * pitch).toFixed(5))],
      size: [0.00625, 0.0005],
    }),
  );
  return { set: { bodies } };
}

const watts = async (flow: Instruments): Promise<number> => ((await heat.read(flow)) as Reading).measured;

export const lesson: Lesson = {
  actions: { pin: { set: { bodies: heatSink.scenario.bodies } }, close: fins(0.001), spread: fins(0.007) },
  measurements: { nusselt: transferNumber('Nusselt number'), heat },
  stops: [
    { label: 'Pin', press: ['pin'], time: 35, within: { nusselt: [0, 0.12], heat: 0.02 } },
    {
      label: 'Close fins',
      press: ['close'],
      time: 35,
      within: { heat: 0.03 },
      claims: [{ says: 'they choke the flow', value: watts, between: [16, 17.5] }],
    },
    {
      label: 'Spread fins',
      press: ['spread'],
      time: 30,
      within: { heat: 0.02 },
      claims: [{ says: 'nearly four times as much', value: watts, between: [62, 67] }],
    },
  ],
};
