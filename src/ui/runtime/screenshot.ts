import { createRef } from 'react';
import type { Shape } from '../../geometry/shape.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { reynoldsOf } from '../../scenario/units.ts';
import { toPixel, type Camera } from '../../view/camera.ts';
import { colourScaleOf } from '../../view/colour-scale.ts';
import type { FlowCanvasHandle } from '../../view/FlowCanvas.tsx';
import { shapePath } from '../../view/shape-path.ts';
import { CANVAS_COLOURS, type Theme } from '../../view/theme.ts';
import { formatNumber, formatQuantity } from '../format.ts';
import { legendText } from '../stage/legend-text.ts';
import { currentCamera } from '../state/camera.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { currentScenario } from '../state/scenario-store.ts';
import { download } from './files.ts';

export const flowCanvas = createRef<FlowCanvasHandle>();

/** In CSS pixels. */
const CAPTION = { height: 104, margin: 20, barWidth: 300 } as const;

/** The part of the domain that is in view, with its bodies, over a caption and the legend. */
export async function exportPicture(): Promise<void> {
  const source = flowCanvas.current?.capture();
  if (!source) throw new Error('The flow has not been drawn yet.');
  const [scenario, camera, { theme }] = [currentScenario(), currentCamera(), usePage.getState()];
  const [width = 1, height = 1] = gridMapOf(scenario).extent;
  const [[left, top], [right, bottom]] = [toPixel(camera, [0, height]), toPixel(camera, [width, 0])];
  const [x, y] = [Math.ceil(Math.max(left, 0)), Math.ceil(Math.max(top, 0))];
  const size = [
    Math.floor(Math.min(right, source.clientWidth)) - x,
    Math.floor(Math.min(bottom, source.clientHeight)) - y,
  ] as const;
  const ratio = Math.max(2, source.width / source.clientWidth);
  const fullWidth = Math.max(size[0], CAPTION.barWidth + 2 * CAPTION.margin);

  const context = contextOf(fullWidth, size[1] + CAPTION.height, ratio);
  context.fillStyle = CANVAS_COLOURS[theme].background;
  context.fillRect(0, 0, fullWidth, size[1] + CAPTION.height);
  context.save();
  context.beginPath();
  context.rect(0, 0, ...size);
  context.clip();
  context.drawImage(source, -x, -y, source.clientWidth, source.clientHeight);
  const cropped: Camera = { ...camera, origin: [camera.origin[0] - x, camera.origin[1] - y] };
  const layer = contextOf(...size, ratio);
  for (const { shape, cuts } of scenario.bodies) {
    layer.clearRect(0, 0, ...size);
    paint(layer, shape, cropped, CANVAS_COLOURS[theme].body, 'source-over');
    for (const cut of cuts) paint(layer, cut, cropped, '#000', 'destination-out');
    context.drawImage(layer.canvas, 0, 0, ...size);
  }
  context.restore();
  context.translate(CAPTION.margin, size[1]);
  drawCaption(context, scenario, theme, fullWidth - 2 * CAPTION.margin);
  download('picture.png', [await context.canvas.convertToBlob()]);
}

function contextOf(width: number, height: number, ratio: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width * ratio, height * ratio).getContext('2d')!;
  context.scale(ratio, ratio);
  return context;
}

function paint(
  context: OffscreenCanvasRenderingContext2D,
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

function drawCaption(
  context: OffscreenCanvasRenderingContext2D,
  scenario: Scenario,
  theme: Theme,
  width: number,
): void {
  const scale = colourScaleOf(scenario, scenario.view.field, theme);
  const { heading, ticks } = legendText(scale, scenario.view.average);
  for (let x = 0; x < CAPTION.barWidth; x++) {
    context.fillStyle = scale.colour(x / (CAPTION.barWidth - 1));
    context.fillRect(x, 60, 1.5, 12);
  }
  const family = getComputedStyle(document.body).fontFamily;
  context.fillStyle = CANVAS_COLOURS[theme].text;
  context.font = `600 14px ${family}`;
  const time = formatQuantity(useRun.getState().clock.time, 's');
  context.fillText(
    `${scenario.title} · Re ${formatNumber(reynoldsOf(scenario))} · t = ${time}`,
    0,
    28,
    width,
  );
  context.font = `12px ${family}`;
  context.fillText(heading, 0, 52);
  context.textAlign = 'center';
  ticks.forEach((tick, index) => context.fillText(tick, (index * CAPTION.barWidth) / (ticks.length - 1), 88));
}
