import { Box, Circle, Crosshair, Cylinder, Flame, Hand, PenTool, Plane, Rotate3d } from 'lucide-react';
import type { ToolId } from '../state/page-store.ts';
import { MESH_TOOLS } from '../tools/mesh.ts';
import type { Tool } from '../tools/tool.ts';
import { sprinkle } from '../tools/sprinkle.ts';

type SpaceTool = Pick<Tool, 'id' | 'label' | 'icon' | 'hint' | 'cursor' | 'sized' | 'needsLevels'>;

const placing = (id: ToolId, label: string, icon: Tool['icon']): SpaceTool => ({
  id,
  label,
  icon,
  hint: `Click on a slice to place a ${label.toLowerCase()}.`,
  cursor: 'crosshair',
});

/** Each has the id, and so the key, of its nearest relative in 2D. */
export const SPACE_TOOL_GROUPS: readonly (readonly SpaceTool[])[] = [
  [
    {
      id: 'select',
      label: 'Orbit and select',
      icon: Rotate3d,
      hint: 'Drag to fly round. Click a body to select it.',
      cursor: 'grab',
    },
    { id: 'pan', label: 'Pan', icon: Hand, hint: 'Drag to move the view.', cursor: 'move' },
  ],
  [
    {
      id: 'brush',
      label: 'Draw and extrude',
      icon: PenTool,
      hint: 'Draw on a slice. A closed line is filled.',
      cursor: 'crosshair',
      sized: true,
    },
    placing('circle', 'Sphere', Circle),
    placing('box', 'Box', Box),
    placing('line', 'Cylinder', Cylinder),
    placing('airfoil', 'Wing', Plane),
  ],
  MESH_TOOLS.map((tool) => ({ ...tool, hint: `${tool.hint} A closed line on a slice is filled.` })),
  [
    {
      id: 'paint',
      label: 'Heat, salt and sand',
      icon: Flame,
      hint: 'Click on a slice for a ball of',
      cursor: 'crosshair',
      sized: true,
    },
    { ...sprinkle, hint: 'Click or drag on a slice to drop spheres into the flow.' },
    {
      id: 'probe',
      label: 'Probe',
      icon: Crosshair,
      hint: 'Click on a slice to measure at a point, or drag to measure along a line.',
      cursor: 'crosshair',
    },
  ],
];

const SPACE_TOOLS = SPACE_TOOL_GROUPS.flat();

/** A tool that 3D lacks stands for the first. */
export function spaceTool(id: ToolId): SpaceTool {
  return SPACE_TOOLS.find((tool) => tool.id === id) ?? SPACE_TOOLS[0]!;
}
