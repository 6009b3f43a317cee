import { brush, eraser } from './freehand.ts';
import { MESH_TOOLS } from './mesh.ts';
import { polygon } from './polygon.ts';
import { probe } from './probe.ts';
import { pan, select } from './select.ts';
import { airfoil, box, circle, line } from './shapes.ts';
import { stir } from './stir.ts';
import type { Tool } from './tool.ts';
import { paint } from './paint.ts';
import { sprinkle } from './sprinkle.ts';

export const TOOL_GROUPS: readonly (readonly Tool[])[] = [
  [select, pan],
  [brush, eraser, circle, box, line, polygon, airfoil],
  MESH_TOOLS,
  [stir, paint, sprinkle, probe],
];

export const TOOLS = TOOL_GROUPS.flat();
