import { Fragment, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { entryOf } from '../../lbm/registry.ts';
import { COMMANDS } from '../commands.ts';
import { CommandButton, IconButton } from '../controls/IconButton.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { chooseTool, usePage } from '../state/page-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { TOOL_GROUPS, TOOLS } from '../tools/index.ts';

export function ToolRail(): ReactNode {
  const current = usePage((state) => state.tool);
  const canUndo = useStore(useScenario.temporal, (state) => state.pastStates.length > 0);
  const canRedo = useStore(useScenario.temporal, (state) => state.futureStates.length > 0);
  return (
    <nav className="tool-rail panel" aria-label="Tools">
      {TOOL_GROUPS.map((tools, group) => (
        <Fragment key={group}>
          {tools.map(({ id, label, icon, key }) => (
            <IconButton
              key={id}
              label={label}
              icon={icon}
              shortcut={key.toUpperCase()}
              side="right"
              aria-pressed={id === current}
              onClick={() => chooseTool(id)}
            />
          ))}
          <hr />
        </Fragment>
      ))}
      <CommandButton command={COMMANDS.undo} side="right" className="history" disabled={!canUndo} />
      <CommandButton command={COMMANDS.redo} side="right" className="history" disabled={!canRedo} />
    </nav>
  );
}

/** What the current tool does, and its size. */
export function ToolOptions(): ReactNode {
  const tool = usePage((state) => entryOf(TOOLS, state.tool));
  const brushSize = usePage((state) => state.brushSize);
  return (
    <div className="tool-options panel">
      <span>{tool.hint}</span>
      {tool.sized && (
        <LogSlider
          label="Line width"
          value={brushSize}
          min={0.004}
          max={0.25}
          onChange={(size) => usePage.setState({ brushSize: size })}
        />
      )}
    </div>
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
