import { powerLaw } from '../lbm/boundary/wall-law.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { readMeanFlow } from '../simulation/walls/floor.ts';
import { reattachmentOf, type Reattachment } from '../simulation/walls/reattachment.ts';
import { wallProfileOf, type WallProfile } from '../simulation/walls/wall-profile.ts';
import { figure } from './terminal.ts';

/** Each is there if the scenario's view asks for it, and null if the flow has none. */
export interface WallReport {
  readonly reattachment?: Reattachment | null;
  readonly wallProfile?: WallProfile | null;
}

export async function wallReportOf(simulation: Simulation): Promise<WallReport> {
  const { reattachment, plot, station } = simulation.scenario.view;
  if (!reattachment && plot !== 'wall') return {};
  const flow = await simulation.use(readMeanFlow);
  return {
    reattachment: reattachment ? reattachmentOf(flow) : undefined,
    wallProfile: plot === 'wall' ? wallProfileOf(flow, station) : undefined,
  };
}

function basisOf({ averagedOver }: { readonly averagedOver: number }): string {
  return averagedOver > 0 ? `mean over a time of ${figure(averagedOver)}` : 'at this moment';
}

export function wallLines({ reattachment, wallProfile }: WallReport): string[] {
  const lines: string[] = [];
  if (reattachment !== undefined)
    lines.push(
      reattachment
        ? `Reattachment at x = ${figure(reattachment.at[0]!)}, ${figure(reattachment.length)} reference lengths from x = ${figure(reattachment.from[0]!)} (${basisOf(reattachment)})`
        : 'No reattachment on the floor',
    );
  if (wallProfile !== undefined)
    lines.push(
      wallProfile
        ? `Friction speed ${figure(wallProfile.frictionSpeed)}, from the ${wallProfile.basis} (${basisOf(wallProfile)})`
        : 'No wall profile: the floor is no wall there, or carries no stress',
    );
  return lines;
}

export function wallRows({ wallProfile }: WallReport): string[][] {
  const { yPlus = [], uPlus = [] } = wallProfile ?? {};
  const rows = yPlus.map((height, row) =>
    [height, uPlus[row]!, powerLaw(height)].map((value) => figure(value)),
  );
  return [['y+', 'u+', 'Wall law'], ...rows];
}
