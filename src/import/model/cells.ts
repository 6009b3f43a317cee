import { cellFacesOf, type CellFace } from '../../geometry/mesh/cell-faces.ts';
import { rasterise } from '../../geometry/raster.ts';
import type { Solid } from '../../geometry/shape.ts';
import { gridMapOf, latticeOf } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { shapesFit } from '../../scenario/shape-load.ts';

/** What a scenario's grid makes of a body. */
export interface ModelCells {
  readonly solidCells: number;
  readonly faces: readonly CellFace[];
  readonly warnings: readonly string[];
}

export function cellsOf(body: Solid, scenario: Scenario): ModelCells {
  const [problem] = shapesFit({
    ...scenario,
    bodies: [{ id: '', spin: 0, shape: body.shape, cuts: [...body.cuts] }],
  });
  if (problem) return { solidCells: 0, faces: [], warnings: [problem] };
  const [map, lattice] = [gridMapOf(scenario), latticeOf(scenario)];
  const raster = rasterise(body, map, lattice);
  const faces = cellFacesOf(raster, map.grid, lattice);
  const thinShare = faces.filter(({ thin }) => thin).length / faces.length;
  const warnings: string[] = [];
  if (faces.length === 0)
    warnings.push('The model falls between the cells. Make it larger, or the grid finer.');
  if (thinShare > 0)
    warnings.push(
      `About ${Math.ceil(100 * thinShare)} % of the surface is on parts thinner than a cell. They block the flow, but a finer grid gives better forces.`,
    );
  return { solidCells: raster.solidCells.length, faces, warnings };
}
