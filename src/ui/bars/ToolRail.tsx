import { Box, Move3d, RotateCw, Scale3d, Upload } from 'lucide-react';
import { Fragment, useEffect, type CSSProperties, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { entryOf } from '../../lbm/registry.ts';
import { deepened } from '../../scenario/deepen.ts';
import { parseScenario } from '../../scenario/parse.ts';
import { COMMANDS } from '../commands.ts';
import { CommandButton, IconButton } from '../controls/IconButton.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { chooseModel } from '../space/choose-model.ts';
import { SPACE_TOOL_GROUPS, spaceTool } from '../space/tools.ts';
import { useIsRefined } from '../state/mesh.ts';
import { attempt, chooseTool, usePage } from '../state/page-store.ts';
import { currentScenario, openScenario, useScenario } from '../state/scenario-store.ts';
import { useIsSpace, useSpace } from '../state/space.ts';
import { TOOL_GROUPS, TOOLS } from '../tools/index.ts';
import { FLUID_BRUSH, FLUID_PAINTS, PAINTS, usePaint } from '../tools/paint.ts';
import { twoFluidsOf } from '../../scenario/families/two-fluids.ts';
import { isWater } from '../tools/water.ts';

const HANDLE_MODES = [
  ['translate', 'Move', Move3d],
  ['rotate', 'Rotate', RotateCw],
  ['scale', 'Scale', Scale3d],
] as const;

/** Besides the tools. On a phone they all make two rows. */
const OTHER_BUTTONS = 3;

function makeSpace(): void {
  void attempt('This scene cannot be made 3D', () =>
    openScenario(parseScenario(deepened(currentScenario()))),
  );
}

export function ToolRail(): ReactNode {
  const isSpace = useIsSpace();
  const current = usePage(({ tool }) => (isSpace ? spaceTool(tool).id : tool));
  const hasLevels = useIsRefined();
  const hasFamily = useScenario(({ scenario }) => scenario.family !== undefined);
  const hasWater = useScenario(({ scenario }) => isWater(scenario));
  // The first click on water should make waves.
  useEffect(() => {
    if (!hasWater) return undefined;
    const { tool } = usePage.getState();
    chooseTool('paint');
    return () => chooseTool(tool);
  }, [hasWater]);
  const groups = (isSpace ? SPACE_TOOL_GROUPS : TOOL_GROUPS).filter(
    ([tool]) => hasLevels || !tool!.needsLevels,
  );
  const canUndo = useStore(useScenario.temporal, (state) => state.pastStates.length > 0);
  const canRedo = useStore(useScenario.temporal, (state) => state.futureStates.length > 0);
  return (
    <nav
      className="tool-rail panel"
      aria-label="Tools"
      style={{ '--columns': Math.ceil((groups.flat().length + OTHER_BUTTONS) / 2) } as CSSProperties}
    >
      {groups.map((tools, group) => (
        <Fragment key={group}>
          {tools.map(({ id, label, icon }) => (
            <IconButton
              key={id}
              label={label}
              icon={icon}
              {...(id === 'paint' && hasFamily && FLUID_BRUSH)}
              {...(id === 'paint' && hasWater && { label: 'Drop water' })}
              shortcut={entryOf(TOOLS, id).key.toUpperCase()}
              side="right"
              aria-pressed={id === current}
              onClick={() => chooseTool(id)}
            />
          ))}
          <hr />
        </Fragment>
      ))}
      {isSpace ? (
        <IconButton label="Import a model" icon={Upload} side="right" onClick={chooseModel} />
      ) : (
        !hasWater && <IconButton label="Make it 3D" icon={Box} side="right" onClick={makeSpace} />
      )}
      <CommandButton command={COMMANDS.undo} side="right" className="history" disabled={!canUndo} />
      <CommandButton command={COMMANDS.redo} side="right" className="history" disabled={!canRedo} />
    </nav>
  );
}

/** What the current tool does, and its size. */
export function ToolOptions(): ReactNode {
  const isSpace = useIsSpace();
  const hasHandles = usePage((state) => isSpace && state.selection?.list === 'bodies');
  const mode = useSpace((state) => state.mode);
  const tool = usePage((state) => (isSpace ? spaceTool(state.tool) : entryOf(TOOLS, state.tool)));
  const brushSize = usePage((state) => state.brushSize);
  const dropsWater = useScenario(({ scenario }) => isWater(scenario)) && tool.id === 'paint';
  return (
    <div className="tool-options panel">
      <span>{dropsWater ? 'Click to drop a column of water.' : tool.hint}</span>
      {tool.id === 'paint' && !dropsWater && <PaintMenu />}
      {hasHandles && (
        <span className="badges" role="group" aria-label="Handles">
          {HANDLE_MODES.map(([id, label, icon]) => (
            <IconButton
              key={id}
              label={label}
              icon={icon}
              side="bottom"
              aria-pressed={id === mode}
              onClick={() => useSpace.setState({ mode: id })}
            />
          ))}
        </span>
      )}
      {tool.sized && (
        <span className="tool-width">
          <span aria-hidden>Width</span>
          <LogSlider
            label="Line width"
            value={brushSize}
            min={0.004}
            max={0.25}
            onChange={(size) => usePage.setState({ brushSize: size })}
          />
        </span>
      )}
    </div>
  );
}

function PaintMenu(): ReactNode {
  const key = useScenario(({ scenario }) => (twoFluidsOf(scenario) ? 'fluid' : 'paint'));
  const chosen = usePaint((state) => state[key]);
  return (
    <select
      aria-label="Paint"
      value={chosen}
      onChange={({ target }) => usePaint.setState({ [key]: target.value })}
    >
      {(key === 'fluid' ? FLUID_PAINTS : PAINTS).map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function ZoomButtons(): ReactNode {
  return (
    <div className="zoom-buttons panel">
      <CommandButton command={COMMANDS.zoomOut} />
      <CommandButton command={COMMANDS.zoomIn} />
      <CommandButton command={COMMANDS.fit} />
    </div>
  );
}
