// A video is computed frame by frame, so it is as smooth from a slow device as from a fast one.
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
  type VideoCodec,
} from 'mediabunny';
import { CANVAS_COLOURS } from '../../view/theme.ts';
import type { JobControls } from '../dialogs/use-job.ts';
import type { Runner } from '../runtime/runner.ts';
import { paintPicture, pictureSize } from '../runtime/screenshot.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';

export const FRAMES_PER_SECOND = 30;
/** What encoders and projectors commonly take. */
const LARGEST = { long: 1920, short: 1080, ratio: 2 } as const;

/** Only H.264 makes an MP4 that slide programs and phones all play. */
const FORMATS = [
  { id: 'mp4', label: 'MP4', codecs: ['avc'], Container: Mp4OutputFormat },
  { id: 'webm', label: 'WebM', codecs: ['vp9', 'vp8'], Container: WebMOutputFormat },
] as const;

export type VideoFormat = (typeof FORMATS)[number] & { readonly codec: VideoCodec };

export interface VideoPlan {
  readonly format: VideoFormat;
  readonly frames: number;
  readonly stepsPerFrame: number;
  readonly fromStart: boolean;
}

export interface Video {
  readonly file: Blob;
  /** Fewer than planned if the run diverged, or its backend failed. */
  readonly frames: number;
}

/** In even numbers of pixels, as H.264 needs. */
function videoSize(): { width: number; height: number } {
  const { width, height } = pictureSize();
  const ratio = Math.min(
    LARGEST.ratio,
    LARGEST.long / Math.max(width, height),
    LARGEST.short / Math.min(width, height),
  );
  return { width: 2 * Math.round((width * ratio) / 2), height: 2 * Math.round((height * ratio) / 2) };
}

export async function encodableFormats(): Promise<VideoFormat[]> {
  const options = { ...videoSize(), bitrate: QUALITY_VERY_HIGH };
  const codecs = await Promise.all(
    FORMATS.map(({ codecs }) => getFirstEncodableVideoCodec([...codecs], options)),
  );
  return FORMATS.flatMap((format, index) => (codecs[index] ? [{ ...format, codec: codecs[index] }] : []));
}

/** Each frame is drawn on `canvas`, so that the user can watch. */
export async function recordVideo(
  runner: Runner,
  { format, frames, stepsPerFrame, fromStart }: VideoPlan,
  canvas: HTMLCanvasElement,
  { signal, onProgress }: JobControls,
): Promise<Video> {
  Object.assign(canvas, videoSize());
  const output = new Output({ format: new format.Container(), target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec: format.codec, bitrate: QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate: FRAMES_PER_SECOND });
  let done = 0;
  try {
    await output.start();
    if (fromStart) runner.reset();
    while (done < frames && (done === 0 || !useRun.getState().failure)) {
      try {
        await runner.advance(done === 0 ? 0 : stepsPerFrame);
        await drawFrame(runner, canvas);
      } catch (error) {
        // The flow resumes from an earlier time, which would be a jump. The frames so far are worth keeping.
        if (done > 0 && (runner.hasStopped || runner.choice.backend.failure)) break;
        throw error;
      }
      signal.throwIfAborted();
      await source.add(done / FRAMES_PER_SECOND, 1 / FRAMES_PER_SECOND);
      onProgress(++done / frames);
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return { file: new Blob([output.target.buffer!], { type: output.format.mimeType }), frames: done };
}

async function drawFrame({ flows }: Runner, canvas: HTMLCanvasElement): Promise<void> {
  // The page's own figures are a few frames old.
  const figures = await flows.readFigures();
  const run = useRun.getState();
  const { clock } = flows.sound[0]?.simulation ?? run;
  // The window may have changed its shape since the first frame.
  const { width, height } = pictureSize();
  const ratio = Math.min(canvas.width / width, canvas.height / height);
  const picture = paintPicture(ratio, { ...run, clock, ...figures });
  const context = canvas.getContext('2d')!;
  context.fillStyle = CANVAS_COLOURS[usePage.getState().theme].background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(picture, (canvas.width - picture.width) >> 1, (canvas.height - picture.height) >> 1);
}
