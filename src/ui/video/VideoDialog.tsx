import { useEffect, useRef, useState, type ReactNode } from 'react';
import { sideScenario, sidesOf } from '../../scenario/compare.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { unitsOf } from '../../scenario/units.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { Modal } from '../controls/Modal.tsx';
import { Toggle } from '../controls/parts.tsx';
import { JobBar } from '../dialogs/JobBar.tsx';
import { useJob } from '../dialogs/use-job.ts';
import { formatBytes, formatNumber, formatQuantity } from '../format.ts';
import { download } from '../runtime/files.ts';
import { stepsPerMillisecond } from '../runtime/runner.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { encodableFormats, FRAMES_PER_SECOND, recordVideo, type VideoFormat } from './recording.ts';

/** The file is held in memory until it is whole. */
const LONGEST_SECONDS = 120;
/** "Max" is no speed that a video could have. */
const FASTEST_SUGGESTED = 4;

/** The side whose steps are counted: the one with the longer time step. */
function leadingSide(scenario: Scenario): Scenario {
  return sidesOf(scenario)
    .map((side) => sideScenario(scenario, side))
    .reduce((leader, other) => (unitsOf(other).time > unitsOf(leader).time ? other : leader));
}

function suggestedSteps(scenario: Scenario): number {
  const slowing = Math.min(FASTEST_SUGGESTED / scenario.view.speed, 1);
  return Math.max(Math.round((slowing * stepsPerMillisecond(scenario) * 1000) / FRAMES_PER_SECOND), 1);
}

export default function VideoDialog(): ReactNode {
  const scenario = leadingSide(useScenario((state) => state.scenario));
  const runner = useRun((state) => state.runner);
  const [formats, setFormats] = useState<readonly VideoFormat[]>();
  const [formatId, setFormatId] = useState<string>();
  const [seconds, setSeconds] = useState(10);
  const [stepsPerFrame, setStepsPerFrame] = useState(() => suggestedSteps(scenario));
  const [fromStart, setFromStart] = useState(false);
  const [outcome, setOutcome] = useState('');
  const canvas = useRef<HTMLCanvasElement>(null);
  const job = useJob();
  useEffect(() => void encodableFormats().then(setFormats, () => setFormats([])), []);

  const format = formats?.find(({ id }) => id === formatId) ?? formats?.[0];
  const frames = Math.round(seconds * FRAMES_PER_SECOND);
  const isRecording = job.progress !== undefined;
  const start = (): void =>
    job.start(async (controls) => {
      setOutcome('');
      const plan = { format: format!, frames, stepsPerFrame, fromStart };
      const video = await recordVideo(runner!, plan, canvas.current!, controls);
      download(`video.${plan.format.id}`, [video.file]);
      const length = `${formatNumber(video.frames / FRAMES_PER_SECOND)} s, ${formatBytes(video.file.size)}`;
      const cause = runner!.choice.backend.failure ? 'The solver stopped working' : 'The run diverged';
      setOutcome(`${video.frames < frames ? `${cause}, and the video ends there` : 'Saved'}: ${length}.`);
    });

  return (
    <Modal
      title="Record a video"
      className="narrow video"
      description="It shows what is in view, with the legend. Every frame is the same number of steps on, however fast this device is."
    >
      <fieldset disabled={isRecording}>
        <NumberEntry
          label="Length"
          unit="s"
          value={seconds}
          min={0.1}
          max={LONGEST_SECONDS}
          onChange={setSeconds}
        />
        <NumberEntry
          label="Steps a frame"
          value={stepsPerFrame}
          min={1}
          max={2000}
          onChange={(steps) => setStepsPerFrame(Math.round(steps))}
        />
        {format && <Choice label="Format" value={format.id} options={formats!} onChange={setFormatId} />}
        <Toggle label="Start the flow afresh" checked={fromStart} onChange={setFromStart} />
      </fieldset>
      <p className="note">
        {frames} frames, {FRAMES_PER_SECOND} a second, show{' '}
        {formatQuantity((frames - 1) * stepsPerFrame * unitsOf(scenario).time, 's')} of the flow.
      </p>
      <canvas ref={canvas} hidden={!isRecording} role="img" aria-label="The latest frame" />
      {formats?.length === 0 && (
        <p className="note risky" role="alert">
          {isSecureContext ? 'This browser cannot encode video.' : 'Browsers encode video only over HTTPS.'}
        </p>
      )}
      {format && runner && <JobBar job={job} label="Record" stopLabel="Cancel" onStart={start} />}
      <p role="status">{outcome}</p>
    </Modal>
  );
}
