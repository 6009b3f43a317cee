// How the canvas is shared out. All panes have one camera, which is the first pane's; the others are shifted copies.
import type { Point } from '../geometry/shape.ts';
import { idsOf } from '../lbm/registry.ts';
import { SENSORS, type SensorId } from '../lbm/sensors/index.ts';
import type { Side } from '../scenario/compare.ts';
import type { Scenario } from '../scenario/schema.ts';
import { shownSensors } from '../scenario/sensor-view.ts';
import { toPixel, type Camera, type Pixel, type Rectangle } from './camera.ts';

export type PaneId = Side | 'difference' | SensorId;

export interface Pane {
  readonly id: PaneId;
  /** What the domain is fitted into. Beside other panes, nothing is drawn outside it. */
  readonly area: Rectangle;
  /** From the first pane. */
  readonly shift: Pixel;
}

/** In CSS pixels. */
export const PANE_GAP = 14;
export const LABEL_HEIGHT = 24;
/** Enough for the name of a method. */
const LABEL_WIDTH = 220;

const PANES = { sides: ['A', 'B'], all: ['A', 'B', 'difference'], difference: ['difference'] } as const;
const ALONE = ['A'] as const;

const SENSOR_PANES = idsOf(SENSORS);
const WITHOUT_KNUDSEN = SENSOR_PANES.filter((id) => id !== 'knudsen');

export function panesOf(scenario: Scenario): readonly PaneId[] {
  if (scenario.compare) return PANES[scenario.view.panes];
  const count = shownSensors(scenario).length;
  return count > 1 ? (count < SENSOR_PANES.length ? WITHOUT_KNUDSEN : SENSOR_PANES) : ALONE;
}

/** Whether the canvas is shared out among panes with labels. */
export function isSplit(scenario: Scenario): boolean {
  return panesOf(scenario) !== ALONE;
}

export function sensorOfPane(id: PaneId): SensorId | undefined {
  return SENSOR_PANES.find((sensor) => sensor === id);
}

/** The side whose flow a pane shows. */
export function sideOfPane(id: PaneId): Side | undefined {
  return id === 'difference' ? undefined : id === 'B' ? 'B' : 'A';
}

export function forEachPane<Value>(create: () => Value): Record<PaneId, Value> {
  const entries = [...PANES.all, ...SENSOR_PANES].map((id) => [id, create()]);
  return Object.fromEntries(entries) as Record<PaneId, Value>;
}

/**
 * In a row, a column or a block, whichever shows the domain largest. Sensors have a second label below. With room to
 * spare the panes stay together in the middle, none larger than `slack` times its domain, so that the eye can compare them.
 */
export function layOutPanes(
  ids: readonly PaneId[],
  free: Rectangle,
  [width = 1, height = 1]: Point,
  slack = 1.1,
): Pane[] {
  if (ids === ALONE) return [{ id: 'A', area: free, shift: [0, 0] }];
  const labels = (sensorOfPane(ids[0]!) ? 2 : 1) * LABEL_HEIGHT;
  const columnCounts = ids === SENSOR_PANES ? [2, 4, 1] : ids.map((_, index) => ids.length - index);
  const layouts = columnCounts.map((columns) => {
    const rows = Math.ceil(ids.length / columns);
    const room = {
      width: Math.max((free.width + PANE_GAP) / columns - PANE_GAP, 1),
      height: Math.max((free.height + PANE_GAP) / rows - PANE_GAP - labels, 1),
    };
    return { columns, rows, room, scale: Math.min(room.width / width, room.height / height) };
  });
  const { columns, rows, room, scale } = layouts.reduce((best, other) =>
    other.scale > best.scale ? other : best,
  );
  const size = {
    width: columns > 1 ? Math.min(room.width, Math.max(slack * scale * width, LABEL_WIDTH)) : room.width,
    height: rows > 1 ? Math.min(room.height, slack * scale * height) : room.height,
  };
  const left = free.left + (columns * (room.width - size.width)) / 2;
  const top = free.top + (rows * (room.height - size.height)) / 2 + LABEL_HEIGHT;
  return ids.map((id, index) => {
    const shift = [
      (index % columns) * (size.width + PANE_GAP),
      Math.floor(index / columns) * (size.height + PANE_GAP + labels),
    ] as const;
    return { id, shift, area: { left: left + shift[0], top: top + shift[1], ...size } };
  });
}

export function paneNearest<Kind extends Pane>(panes: readonly Kind[], [x, y]: Pixel): Kind {
  const distance = ({ area }: Pane): number =>
    Math.hypot(x - area.left - area.width / 2, y - area.top - area.height / 2);
  return panes.reduce((nearest, pane) => (distance(pane) < distance(nearest) ? pane : nearest));
}

export function cameraIn({ shift }: Pane, { origin, scale }: Camera): Camera {
  return { scale, origin: [origin[0] + shift[0], origin[1] + shift[1]] };
}

export function domainOnCanvas(camera: Camera, [width = 1, height = 1]: Point): Rectangle {
  const [left, top] = toPixel(camera, [0, height]);
  return { left, top, width: width * camera.scale, height: height * camera.scale };
}

export function overlapOf(a: Rectangle, b: Rectangle): Rectangle {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const width = Math.max(Math.min(a.left + a.width, b.left + b.width) - left, 0);
  return { left, top, width, height: Math.max(Math.min(a.top + a.height, b.top + b.height) - top, 0) };
}
