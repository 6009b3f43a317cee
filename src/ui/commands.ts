// Each action is one object, behind its button and its key alike.
import {
  Copy,
  Maximize,
  Play,
  Presentation,
  Redo2,
  RotateCcw,
  StepForward,
  Trash2,
  Undo2,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from 'lucide-react';
import type { EmbedControl } from '../export/embed.ts';
import { FIELDS } from '../lbm/fields.ts';
import { duplicateOf, withBody, without, withView } from '../scenario/edits.ts';
import { isRefined } from '../scenario/refinement.ts';
import { turned } from '../scenario/space-view.ts';
import { reynoldsOf } from '../scenario/units.ts';
import { FITTED } from '../view/camera.ts';
import { setPresenting } from './present/presenting.ts';
import { moveSelection, selectNeighbour } from './stage/keyboard-editing.ts';
import { moveCamera, zoomBy } from './state/camera.ts';
import { endComparison, startComparison } from './state/comparison.ts';
import { IS_EMBEDDED, offers } from './state/embedding.ts';
import { chooseTool, usePage } from './state/page-store.ts';
import { useRun } from './state/run-store.ts';
import { currentScenario, edit, editQuietly, travel } from './state/scenario-store.ts';
import { currentOrbit, fitOrbit, isSpace, moveOrbit, zoomOrbit } from './state/space.ts';
import { TOOLS } from './tools/index.ts';
import { closePolygon } from './tools/polygon.ts';
import { selectedBody } from './tools/select.ts';
import { withFittingReynolds } from '../scenario/scalar-numbers.ts';
import { usualPlot } from './plots/usual-plot.ts';

export interface Command {
  readonly label: string;
  /** As `keyOf` writes them. */
  readonly keys: readonly string[];
  readonly icon?: LucideIcon;
  /** Whether the key is the command's just now, or should be left to the browser. */
  applies?(): boolean;
  perform(): void;
}

const PAN_PIXELS = 40;
const TURN_DEGREES = 10;

function zoom(factor: number): void {
  (isSpace(currentScenario()) ? zoomOrbit : zoomBy)(factor);
}

/** An embedded scene has keys only for the controls that remain. */
function needs(control: EmbedControl): () => boolean {
  return () => offers(control) || (control !== 'tools' && offers('settings'));
}

function arrow(key: string, [x, y]: readonly [number, number]): Command {
  return {
    label: 'Move the selection by a cell, or the view',
    keys: [key],
    applies: needs('tools'),
    perform() {
      if (usePage.getState().selection) moveSelection([x, y]);
      else if (isSpace(currentScenario()))
        moveOrbit(turned(currentOrbit(), x * TURN_DEGREES, y * TURN_DEGREES));
      else moveCamera([0, 0], [-x * PAN_PIXELS, y * PAN_PIXELS]);
    },
  };
}

function scaleReynolds(label: string, key: string, factor: number): Command {
  return {
    label,
    keys: [key],
    applies: needs('reynolds'),
    perform: () => void edit((scenario) => withFittingReynolds(scenario, factor * reynoldsOf(scenario))),
  };
}

export const COMMANDS = {
  play: {
    label: 'Play or pause',
    keys: ['Space'],
    icon: Play,
    perform() {
      const { playing, failure, runner } = useRun.getState();
      if (failure) runner?.rollBack();
      useRun.setState({ playing: !playing });
    },
  },
  step: {
    label: 'Step',
    keys: ['.'],
    icon: StepForward,
    perform() {
      useRun.setState({ playing: false });
      useRun.getState().runner?.stepOnce();
    },
  },
  reset: { label: 'Reset', keys: ['R'], icon: RotateCcw, perform: () => useRun.getState().runner?.reset() },
  compare: {
    label: 'Start or end a comparison',
    keys: ['K'],
    applies: needs('settings'),
    perform: () => (currentScenario().compare ? endComparison() : startComparison()),
  },
  plots: {
    label: 'Show or hide the plots',
    keys: ['G'],
    applies: needs('play'),
    perform() {
      editQuietly((scenario) =>
        withView(scenario, { plot: scenario.view.plot ? undefined : usualPlot(scenario) }),
      );
    },
  },
  undo: { label: 'Undo', keys: ['Ctrl+Z'], icon: Undo2, perform: () => travel('undo') },
  redo: { label: 'Redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], icon: Redo2, perform: () => travel('redo') },
  zoomIn: { label: 'Zoom in', keys: ['+', '='], icon: ZoomIn, perform: () => zoom(1.4) },
  zoomOut: { label: 'Zoom out', keys: ['-'], icon: ZoomOut, perform: () => zoom(1 / 1.4) },
  fit: {
    label: 'Fit to window',
    keys: ['0'],
    icon: Maximize,
    perform: () => (isSpace(currentScenario()) ? fitOrbit() : usePage.setState({ framing: FITTED })),
  },
  next: {
    label: 'Select the next body',
    keys: [']'],
    applies: needs('tools'),
    perform: () => selectNeighbour(1),
  },
  previous: {
    label: 'Select the previous body',
    keys: ['['],
    applies: needs('tools'),
    perform: () => selectNeighbour(-1),
  },
  duplicate: {
    label: 'Duplicate',
    keys: ['Ctrl+D'],
    icon: Copy,
    applies: () => selectedBody() !== undefined,
    perform() {
      const copy = duplicateOf(currentScenario(), selectedBody()!);
      if (edit((scenario) => withBody(scenario, copy)))
        usePage.setState({ selection: { list: 'bodies', id: copy.id } });
    },
  },
  remove: {
    label: 'Delete',
    keys: ['Delete', 'Backspace'],
    icon: Trash2,
    applies: () => usePage.getState().selection !== undefined,
    perform() {
      const { list, id } = usePage.getState().selection!;
      edit((scenario) => without(scenario, list, id));
      usePage.setState({ selection: undefined });
    },
  },
  closePolygon: {
    label: 'Close the polygon',
    keys: ['Enter'],
    applies: () => usePage.getState().corners.length > 0,
    perform: closePolygon,
  },
  cancel: {
    label: 'Deselect, or stop presenting',
    keys: ['Escape'],
    perform() {
      const { selection, corners } = usePage.getState();
      if (selection ?? corners.length > 0) usePage.setState({ selection: undefined, corners: [] });
      else setPresenting(false);
    },
  },
  present: {
    label: 'Start or stop presenting',
    keys: ['F'],
    icon: Presentation,
    applies: () => !IS_EMBEDDED,
    perform: () => setPresenting(!usePage.getState().presenting),
  },
  help: { label: 'Help and shortcuts', keys: ['?'], perform: () => usePage.setState({ dialog: 'help' }) },
} as const satisfies Record<string, Command>;

const { play, step, reset, compare, plots, present, help, zoomIn, zoomOut, fit, ...editing } = COMMANDS;

/** As the help sheet lists them. */
export const COMMAND_GROUPS: Readonly<Record<string, readonly Command[]>> = {
  Flow: [
    play,
    step,
    reset,
    scaleReynolds('Double the Reynolds number', '>', 2),
    scaleReynolds('Halve the Reynolds number', '<', 0.5),
    compare,
  ],
  View: [
    present,
    ...FIELDS.filter((field) => !field.needs || field.id === 'knudsen').map(({ id, label }, index) => ({
      label,
      keys: [String(index + 1)],
      applies: needs('field'),
      perform: () => editQuietly((scenario) => withView(scenario, { field: id })),
    })),
    plots,
    zoomIn,
    zoomOut,
    fit,
    help,
  ],
  Tools: TOOLS.map(({ id, label, key, needsLevels }) => ({
    label,
    keys: [key.toUpperCase()],
    applies: () => offers('tools') && (!needsLevels || isRefined(currentScenario())),
    perform: () => chooseTool(id),
  })),
  Editing: [
    ...Object.values(editing),
    arrow('ArrowLeft', [-1, 0]),
    arrow('ArrowRight', [1, 0]),
    arrow('ArrowUp', [0, 1]),
    arrow('ArrowDown', [0, -1]),
  ],
};

const ALL_COMMANDS = Object.values(COMMAND_GROUPS).flat();

function keyOf({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  // AltGr, which some keyboards need for brackets, may come as Ctrl and Alt.
  return (ctrlKey && !altKey) || metaKey ? `Ctrl+${shiftKey ? 'Shift+' : ''}${name}` : name;
}

/** Keys that the focused control needs are left to it. */
function isTakenBy(target: Element, key: string): boolean {
  if (target.closest('[role=dialog], [role=menu], textarea, input:not([type=range], [type=checkbox])'))
    return true;
  if (key.startsWith('Ctrl+')) return false;
  if (target.closest('select')) return true;
  // Arrows also scroll whichever panel has the focus.
  if (key.startsWith('Arrow'))
    return target.closest('input, .side-panel, .sections, .notes, .drawer') !== null;
  return key === 'Space' && target.closest('button, input, summary, a') !== null;
}

export function listenForKeys(): void {
  addEventListener('keydown', (event) => {
    const key = keyOf(event);
    if (
      (event.altKey && !/^[[\]<>]$/.test(key)) ||
      event.defaultPrevented ||
      (event.target instanceof Element && isTakenBy(event.target, key))
    )
      return;
    const command = ALL_COMMANDS.find(({ keys, applies }) => keys.includes(key) && (applies?.() ?? true));
    if (!command) return;
    event.preventDefault();
    command.perform();
  });
}
