import { frontalArea } from '../../geometry/mesh/crossings.ts';
import { placedMesh } from '../../geometry/mesh/placed.ts';
import { tidy } from '../../geometry/transform.ts';
import { FLUIDS } from '../../scenario/fluids.ts';
import { parseScenario } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { PackedModel } from './pack.ts';
import { bodyFromModel, type Placement } from './place.ts';

const TUNNEL_CELLS_ACROSS = 64;

const SIDE = 0.1;
const [AIR] = FLUIDS;
const REYNOLDS = 200;

/** A wind tunnel twice as long as it is wide, with the model in it. Coefficients refer to its frontal area. */
export function tunnelFor(
  model: PackedModel,
  placement: Placement,
  cellsAcross = TUNNEL_CELLS_ACROSS,
): Scenario {
  const tunnel = (length: number, area?: number): Scenario => {
    const speed = tidy((REYNOLDS * AIR.viscosity) / length);
    const slip = { kind: 'slip' };
    return parseScenario({
      version: 1,
      title: model.name.slice(0, 200) || 'Model',
      domain: { size: [2 * SIDE, SIDE, SIDE], cells: [2 * cellsAcross, cellsAcross, cellsAcross] },
      fluid: { density: AIR.density, viscosity: AIR.viscosity },
      reference: { length, speed, area },
      faces: {
        xMin: { kind: 'inlet', speed },
        xMax: { kind: 'outlet' },
        yMin: slip,
        yMax: slip,
        zMin: slip,
        zMax: slip,
      },
      // An unknown shape on a coarse grid needs the steadiest model.
      method: { lattice: 'D3Q27', collision: 'cumulant' },
    });
  };
  const body = bodyFromModel(model, placement, tunnel(SIDE));
  // A sheet that lies along the flow has no frontal area.
  const area = tidy(frontalArea(placedMesh(body.shape))) || undefined;
  return parseScenario({ ...tunnel(Math.max(...body.shape.size), area), bodies: [body] });
}
