import type { Shape } from '../../geometry/shape.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { reynoldsOf } from '../../scenario/units.ts';
import { toPixel, type Camera, type Pixel, type Rectangle } from '../../view/camera.ts';
import {
  domainOnCanvas,
  isSplit,
  LABEL_HEIGHT,
  overlapOf,
  PANE_GAP,
  sideOfPane,
  type Pane,
  type PaneId,
} from '../../view/panes.ts';
import { shapePath } from '../../view/shape-path.ts';
import { CANVAS_COLOURS, type Theme } from '../../view/theme.ts';
import { paneCaption } from '../compare/pane-titles.ts';
import { formatNumber, formatQuantity } from '../format.ts';
import { blockStrokes } from '../mesh/block-strokes.ts';
import { currentSpacePanes } from '../space/viewpoints.ts';
import { flowCanvas } from '../stage/flow-canvas.ts';
import { legendsOf, type LegendText } from '../stage/legend-text.ts';
import { currentCamera, currentPanes } from '../state/camera.ts';
import { usePage } from '../state/page-store.ts';
import { useRun, type RunState } from '../state/run-store.ts';
import { currentScenario } from '../state/scenario-store.ts';
import { MARK_COLOURS, vortexMarks } from '../vortices/marks.ts';
import { useVortices } from '../vortices/vortex-store.ts';
import { reattachmentMark, useReattachment } from '../walls/reattachment-mark.ts';
import { download } from './files.ts';

type Context = OffscreenCanvasRenderingContext2D;

/** In CSS pixels. */
const CAPTION = { title: 40, legend: 64, margin: 20, barWidth: 300, betweenBars: 30 } as const;
const FAILURE_RING = { radius: 22, colour: '#e0362e' } as const;

interface Layout {
  /** What each pane shows of the canvas, before its shift. */
  readonly crop: Rectangle;
  readonly panes: readonly (Pane & { readonly place: Pixel })[];
  readonly legendsPerRow: number;
  readonly captionTop: number;
  readonly width: number;
  readonly height: number;
}

const LEGEND_PITCH = CAPTION.barWidth + CAPTION.betweenBars;

/** A 3D view has its own camera and draws its own bodies, so the area of each pane is taken whole. */
const isFlat = ({ domain }: Scenario): boolean => domain.size.length === 2;

function layoutOf(scenario: Scenario): Layout {
  const canvas = { left: 0, top: 0, width: innerWidth, height: innerHeight };
  const panes: Pane[] = isFlat(scenario) ? currentPanes() : currentSpacePanes();
  const hasLabels = isSplit(scenario);
  const domain = isFlat(scenario)
    ? domainOnCanvas(currentCamera(), gridMapOf(scenario).extent)
    : panes[0]!.area;
  const crop = wholePixels(overlapOf(domain, hasLabels ? panes[0]!.area : canvas));

  // The panes keep their rows and columns, but close up.
  const [gap, label] = hasLabels ? [PANE_GAP, LABEL_HEIGHT] : [0, 0];
  const [columns = [], rows = []] = [0, 1].map((axis) => [...new Set(panes.map(({ shift }) => shift[axis]))]);
  const pitch = [crop.width + gap, crop.height + label] as const;
  const width = Math.max(columns.length * pitch[0] - gap, CAPTION.barWidth + 2 * CAPTION.margin);
  const legends = legendsOf(scenario, usePage.getState().theme, useRun.getState()).length;
  const legendsPerRow = Math.floor((width - 2 * CAPTION.margin + CAPTION.betweenBars) / LEGEND_PITCH);
  const captionTop = rows.length * pitch[1];
  return {
    crop,
    panes: panes.map((pane) => ({
      ...pane,
      place: [columns.indexOf(pane.shift[0]) * pitch[0], rows.indexOf(pane.shift[1]) * pitch[1] + label],
    })),
    legendsPerRow,
    captionTop,
    width,
    height: captionTop + CAPTION.title + Math.ceil(legends / legendsPerRow) * CAPTION.legend,
  };
}

/** In CSS pixels. */
export function pictureSize(): { readonly width: number; readonly height: number } {
  return layoutOf(currentScenario());
}

export async function exportPicture(): Promise<void> {
  download('picture.png', [await paintPicture(2, useRun.getState()).convertToBlob()]);
}

/** The part of the domain that is in view, in each pane and with its bodies, over a caption and the legends. */
export function paintPicture(ratio: number, run: RunState): OffscreenCanvas {
  const source = flowCanvas.current?.capture();
  if (!source) throw new Error('The flow has not been drawn yet.');
  const [scenario, camera, { theme }] = [currentScenario(), currentCamera(), usePage.getState()];
  const { crop, panes, legendsPerRow, captionTop, width, height } = layoutOf(scenario);
  const context = contextOf(width, height, ratio);
  context.fillStyle = CANVAS_COLOURS[theme].background;
  context.fillRect(0, 0, width, height);
  const at = (x: number, y: number, draw: () => void): void => {
    context.save();
    context.translate(x, y);
    context.fillStyle = CANVAS_COLOURS[theme].text;
    draw();
    context.restore();
  };
  const cropped: Camera = { ...camera, origin: [camera.origin[0] - crop.left, camera.origin[1] - crop.top] };
  for (const { id, shift, place } of panes) {
    at(...place, () => {
      if (place[1] > 0) write(context, paneCaption(scenario, id, run), 4, -7, '600 12px', crop.width - 8);
      context.beginPath();
      context.rect(0, 0, crop.width, crop.height);
      context.clip();
      context.drawImage(
        source,
        -crop.left - shift[0],
        -crop.top - shift[1],
        source.clientWidth,
        source.clientHeight,
      );
      if (!isFlat(scenario)) return;
      if (scenario.view.blocks !== false) drawBlocks(context, id, cropped, theme);
      drawBodies(context, scenario, cropped, theme, crop, ratio);
      drawMarks(context, scenario, id, cropped);
    });
  }
  at(CAPTION.margin, captionTop, () => {
    const title = `${scenario.title} · Re ${formatNumber(reynoldsOf(scenario))} · t = ${formatQuantity(run.clock.time, 's')}`;
    write(context, title, 0, 28, '600 14px', width - 2 * CAPTION.margin);
  });
  legendsOf(scenario, theme, run).forEach((legend, index) => {
    const top = captionTop + CAPTION.title + Math.floor(index / legendsPerRow) * CAPTION.legend;
    at(CAPTION.margin + (index % legendsPerRow) * LEGEND_PITCH, top, () => drawLegend(context, legend));
  });
  return context.canvas;
}

function wholePixels({ left, top, width, height }: Rectangle): Rectangle {
  const [x, y] = [Math.ceil(left), Math.ceil(top)];
  return { left: x, top: y, width: Math.floor(left + width) - x, height: Math.floor(top + height) - y };
}

function contextOf(width: number, height: number, ratio: number): Context {
  const context = new OffscreenCanvas(width * ratio, height * ratio).getContext('2d')!;
  context.scale(ratio, ratio);
  return context;
}

function write(context: Context, text: string, x: number, y: number, font: string, widest?: number): void {
  context.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  context.fillText(text, x, y, widest);
}

/** A body with cuts is made on a layer of its own, so that they erase nothing else. */
function drawBodies(
  context: Context,
  { bodies }: Scenario,
  camera: Camera,
  theme: Theme,
  { width, height }: Rectangle,
  ratio: number,
): void {
  let layer: Context | undefined;
  for (const { shape, cuts } of bodies) {
    if (cuts.length === 0) {
      paint(context, shape, camera, CANVAS_COLOURS[theme].body, 'source-over');
      continue;
    }
    layer ??= contextOf(width, height, ratio);
    layer.clearRect(0, 0, width, height);
    paint(layer, shape, camera, CANVAS_COLOURS[theme].body, 'source-over');
    for (const cut of cuts) paint(layer, cut, camera, '#000', 'destination-out');
    context.drawImage(layer.canvas, 0, 0, width, height);
  }
}

function paint(
  context: Context,
  shape: Shape,
  camera: Camera,
  colour: string,
  globalCompositeOperation: GlobalCompositeOperation,
): void {
  const { data, lineWidth } = shapePath(shape, camera);
  Object.assign(context, {
    fillStyle: colour,
    strokeStyle: colour,
    lineWidth,
    lineCap: 'round',
    lineJoin: 'round',
    globalCompositeOperation,
  });
  if (lineWidth) context.stroke(new Path2D(data));
  else context.fill(new Path2D(data), 'evenodd');
}

function drawBlocks(context: Context, id: PaneId, camera: Camera, theme: Theme): void {
  const side = sideOfPane(id);
  const mesh = side && useRun.getState().runner?.flows.of(side)?.simulation.mesh;
  for (const { data, colour, width, opacity } of mesh ? blockStrokes(mesh, camera, theme) : [])
    Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: opacity }).stroke(
      new Path2D(data),
    );
  context.globalAlpha = 1;
}

function drawMarks(context: Context, scenario: Scenario, id: PaneId, camera: Camera): void {
  const side = sideOfPane(id);
  if (!side) return;
  const stroke = (path: Path2D, strokeStyle: string, lineWidth: number): void =>
    Object.assign(context, { strokeStyle, lineWidth, lineCap: 'round' }).stroke(path);
  const [centres, failure] = [useVortices.getState()[side], useRun.getState().failures[side]];
  if (centres) {
    const { found, published } = vortexMarks(scenario, centres, camera);
    stroke(new Path2D(published + found), MARK_COLOURS.halo, 3.5);
    stroke(new Path2D(published), MARK_COLOURS.published, 1.5);
    stroke(new Path2D(found), MARK_COLOURS.found, 1.5);
  }
  const reattachment = useReattachment.getState()[side];
  const mark = reattachment && reattachmentMark(reattachment, (point) => toPixel(camera, point));
  if (mark) {
    stroke(new Path2D(mark.path), MARK_COLOURS.halo, 4.5);
    stroke(new Path2D(mark.path), MARK_COLOURS.found, 2);
    Object.assign(context, {
      fillStyle: MARK_COLOURS.found,
      textAlign: 'center',
      shadowColor: '#000',
      shadowBlur: 4,
    });
    write(context, mark.text, ...mark.place, '600 12px');
    context.shadowBlur = 0;
  }
  if (failure) {
    const ring = new Path2D();
    ring.arc(...toPixel(camera, failure.point), FAILURE_RING.radius, 0, 2 * Math.PI);
    stroke(ring, '#fff', 6);
    stroke(ring, FAILURE_RING.colour, 2.5);
  }
}

function drawLegend(context: Context, { scale, heading, ticks }: LegendText): void {
  write(context, heading, 0, 12, '12px');
  ticks.forEach((tick, index) => {
    const share = scale.bands ? (index + 0.5) / ticks.length : index / (ticks.length - 1);
    context.textAlign = share === 0 ? 'left' : share === 1 ? 'right' : 'center';
    write(context, tick, share * CAPTION.barWidth, 48, '12px');
  });
  for (let x = 0; x < CAPTION.barWidth; x++) {
    context.fillStyle = scale.colour(x / (CAPTION.barWidth - 1));
    context.fillRect(x, 20, 1.5, 12);
  }
}
