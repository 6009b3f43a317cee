import { ChartLine, Cpu, Pause, Play } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { unitsOf } from '../../scenario/units.ts';
import { COMMANDS } from '../commands.ts';
import { CommandButton } from '../controls/IconButton.tsx';
import { formatBytes, formatNumber, formatQuantity, prefixed } from '../format.ts';
import { setView } from '../inspector/ViewSection.tsx';
import { reload } from '../state/address.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';

const FASTEST = 1024;
const SPEEDS = [1 / 16, 1 / 4, 1 / 2, 1, 2, 4, 8, 16, FASTEST];

export function Transport(): ReactNode {
  const playing = useRun((state) => state.playing);
  const speed = useScenario((state) => state.scenario.view.speed);
  const plot = useScenario((state) => state.scenario.view.plot);
  return (
    <div className="transport panel">
      <CommandButton
        command={COMMANDS.play}
        label={playing ? 'Pause' : 'Play'}
        icon={playing ? Pause : Play}
        className="primary"
      />
      <CommandButton command={COMMANDS.step} />
      <CommandButton command={COMMANDS.reset} />
      <select
        aria-label="Simulation speed"
        value={speed}
        onChange={({ target }) => setView({ speed: Number(target.value) })}
      >
        {[...new Set([...SPEEDS, speed])]
          .sort((a, b) => a - b)
          .map((value) => (
            <option key={value} value={value}>
              {value === FASTEST ? 'Max' : `${formatNumber(value, 2)}×`}
            </option>
          ))}
      </select>
      <Readout />
      <BackendChip />
      <button
        type="button"
        className="button quiet"
        aria-label="Plots"
        aria-pressed={plot !== undefined}
        onClick={COMMANDS.plots.perform}
      >
        <ChartLine size={16} aria-hidden />
        <span>Plots</span>
      </button>
    </div>
  );
}

function Readout(): ReactNode {
  const clock = useRun((state) => state.clock);
  const updatesPerSecond = useRun((state) => state.updatesPerSecond);
  const bytes = useRun((state) => state.bytes);
  const referenceTime = useScenario(({ scenario }) => unitsOf(scenario).referenceTime);
  // In milliseconds up to a tenth of a second, so that a brief flow is seen to advance.
  const { factor, unit } = prefixed(10 * Math.max(clock.time, referenceTime), 's');
  return (
    <dl className="readout">
      <div>
        <dt>Time</dt>
        <dd data-testid="time">
          {(clock.time * factor).toFixed(2)} {unit}
        </dd>
      </div>
      <div className="optional">
        <dt>Steps</dt>
        <dd data-testid="steps">{clock.steps}</dd>
      </div>
      <div className="technical">
        <dt>Updates/s</dt>
        <dd>{updatesPerSecond > 0 ? `${formatNumber(updatesPerSecond / 1e6)} M` : '–'}</dd>
      </div>
      <div className="technical">
        <dt>Memory</dt>
        <dd data-testid="memory">{formatBytes(bytes)}</dd>
      </div>
    </dl>
  );
}

function reloadOn(backend: string): void {
  const query = new URLSearchParams(location.search);
  query.set('backend', backend);
  reload(`?${query}`);
}

function BackendChip(): ReactNode {
  const choice = useRun((state) => state.runner?.choice);
  if (!choice) return null;
  const { id, device, software } = choice.backend.info;
  const [name, other] = id === 'webgpu' ? ['WebGPU', 'cpu'] : ['CPU', 'webgpu'];
  return (
    <Popover.Root>
      <Popover.Trigger
        className="button quiet backend-chip"
        data-testid="backend"
        title={choice.reason}
        aria-label={`Backend: ${name}`}
      >
        <Cpu size={16} aria-hidden />
        <span>
          {name}
          {software && ' (software)'}
        </span>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="popover panel"
          side="top"
          sideOffset={12}
          collisionPadding={8}
          aria-label="Backend"
        >
          <b>
            {name}: {device}
          </b>
          <p className="note">
            {choice.reason}
            {software && ' This adapter is emulated in software, so its speed says nothing about a GPU.'}
          </p>
          <CopyNote />
          <button type="button" className="button" onClick={() => reloadOn(other)}>
            Reload on {other === 'cpu' ? 'the CPU' : 'WebGPU'}
          </button>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function CopyNote(): ReactNode {
  const time = useRun((state) => state.copiedAt);
  const from = time === undefined ? 'start again' : `resume from a copy made at ${formatQuantity(time, 's')}`;
  return <p className="note">If it failed now, the flow would {from}.</p>;
}
