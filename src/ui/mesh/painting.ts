import { create } from 'zustand';
import type { Shape } from '../../geometry/shape.ts';
import { erased } from '../../scenario/mesh-edits.ts';
import { MOST_LEVELS, refinementOf, withRefinement } from '../../scenario/refinement.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';

/** The brush paints this level, or the finest if the mesh has fewer. */
export const useMeshBrush = create(() => ({ level: MOST_LEVELS - 1 }));

/** For one stroke: each shape takes the place of the one before. */
export function painter(tool: 'refine' | 'coarsen'): (shape: Shape) => void {
  const before = currentScenario();
  const { levels, regions, stored } = refinementOf(before);
  if (tool === 'coarsen' && regions.length === 0 && !stored) return () => undefined;
  const level = Math.min(useMeshBrush.getState().level, levels - 1);
  return (shape) => {
    const change = tool === 'refine' ? { regions: [...regions, { shape, level }] } : erased(before, shape);
    edit((scenario) => withRefinement(scenario, change));
  };
}
