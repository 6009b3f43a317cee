import { projectedAreas } from '../../geometry/mesh/mesh.ts';
import { packMesh } from '../../geometry/mesh/packing.ts';
import { MESH_LIMITS } from '../../geometry/shape.ts';
import { InputError } from '../../scenario/errors.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import type { Model } from './read.ts';

/** A model as a scenario will hold it, which is also cheap to pass between threads. */
export interface PackedModel extends Omit<Model, 'mesh'> {
  readonly data: string;
}

export function packModel({ name, mesh, report }: Model): PackedModel {
  const sides = report.bounds[1].map((high, axis) => high - report.bounds[0][axis]!);
  const sheets = projectedAreas(mesh).map(
    (area, axis) => area / (sides[(axis + 1) % 3]! * sides[(axis + 2) % 3]!) || 0,
  );
  refuseAbove(IMPORT_LIMITS.sheets, Math.max(...sheets), 'layers of triangles behind each other');
  const data = packMesh(mesh);
  if (data.length > MESH_LIMITS.characters)
    throw new InputError(
      `The model packs to ${data.length} characters, but a scenario holds at most ${MESH_LIMITS.characters}. Simplify it.`,
    );
  return { name, report, data };
}
