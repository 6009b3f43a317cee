import { Grid2x2Plus, Grid2x2X } from 'lucide-react';
import { isRefined } from '../../scenario/refinement.ts';
import { chooseTool, usePage } from '../state/page-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { isSpace } from '../state/space.ts';
import { strokeGesture } from './freehand.ts';
import type { Tool } from './tool.ts';

/** Fetched once a grid is refined, and so before these tools are offered. */
let painting: typeof import('../mesh/painting.ts') | undefined;

function meshTool(
  id: 'refine' | 'coarsen',
  label: string,
  key: string,
  icon: Tool['icon'],
  hint: string,
): Tool {
  const begin: Tool['begin'] = (touch) =>
    painting ? strokeGesture(touch, painting.painter(id)) : { move() {} };
  return { id, label, key, icon, hint, cursor: 'crosshair', sized: true, needsLevels: true, begin };
}

export const MESH_TOOLS = [
  meshTool('refine', 'Mesh brush', 'n', Grid2x2Plus, 'Drag where the grid should be finer.'),
  meshTool('coarsen', 'Mesh eraser', 'u', Grid2x2X, 'Drag to erase a painted, built or frozen mesh.'),
] as const;

useScenario.subscribe(({ scenario }) => {
  if (isRefined(scenario)) void import('../mesh/painting.ts').then((loaded) => (painting = loaded));
  else if (MESH_TOOLS.some(({ id }) => id === usePage.getState().tool))
    chooseTool(isSpace(scenario) ? 'select' : 'brush');
});
