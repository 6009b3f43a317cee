// What the user has chosen in the page that is no part of the scenario.
import { create } from 'zustand';
import type { Point } from '../../geometry/shape.ts';
import { FITTED, type Framing, type Rectangle } from '../../view/camera.ts';
import type { PaneId } from '../../view/panes.ts';
import type { Theme } from '../../view/theme.ts';

export type ToolId =
  | 'select'
  | 'pan'
  | 'stir'
  | 'paint'
  | 'sprinkle'
  | 'brush'
  | 'eraser'
  | 'circle'
  | 'box'
  | 'line'
  | 'polygon'
  | 'airfoil'
  | 'refine'
  | 'coarsen'
  | 'probe';

export interface Selection {
  readonly list: 'bodies' | 'probes' | 'lines';
  readonly id: string;
}

export interface Notice {
  readonly title: string;
  readonly text: string;
  /** Nothing has gone wrong. */
  readonly isMild?: boolean;
}

interface PageState {
  readonly tool: ToolId;
  /** As a share of the domain's shorter side. */
  readonly brushSize: number;
  readonly selection?: Selection;
  /** The corners of the polygon being drawn. */
  readonly corners: readonly Point[];
  readonly pointer?: Point;
  readonly pointerPane: PaneId;
  readonly framing: Framing;
  /** The part of the canvas that no panel covers. */
  readonly freeArea: Rectangle;
  readonly theme: Theme;
  readonly presenting: boolean;
  /** While presenting: whether the top bar and the settings are back. */
  readonly showsControls: boolean;
  readonly dialog?: 'validation' | 'benchmark' | 'fastest' | 'help' | 'share' | 'saved' | 'video' | 'model';
  /** The notes that the user has put away. */
  readonly hiddenNotes?: string;
  readonly notice?: Notice;
  resetForScene(): void;
}

const darkQuery = matchMedia('(prefers-color-scheme: dark)');

export const usePage = create<PageState>()((set) => ({
  tool: 'brush',
  brushSize: 0.035,
  corners: [],
  pointerPane: 'A',
  framing: FITTED,
  freeArea: { left: 0, top: 0, width: innerWidth, height: innerHeight },
  theme: darkQuery.matches ? 'dark' : 'light',
  presenting: false,
  showsControls: false,
  resetForScene: () => set({ selection: undefined, corners: [], hiddenNotes: undefined, notice: undefined }),
}));

darkQuery.addEventListener('change', ({ matches }) =>
  usePage.setState({ theme: matches ? 'dark' : 'light' }),
);

export function notify(title: string, text: string): void {
  usePage.setState({ notice: { title, text } });
}

/** Tells the user why a job failed. */
export function attempt(title: string, job: () => unknown): Promise<void> {
  return (async () => void (await job()))().catch((error: unknown) =>
    notify(title, error instanceof Error ? error.message : String(error)),
  );
}

export function chooseTool(tool: ToolId): void {
  usePage.setState({ tool, corners: [] });
}
