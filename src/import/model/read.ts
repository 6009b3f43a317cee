import { boundsOfMesh, volumeOf, type Mesh } from '../../geometry/mesh/mesh.ts';
import { topologyOf } from '../../geometry/mesh/topology.ts';
import { welded } from '../../geometry/mesh/weld.ts';
import { InputError } from '../../scenario/errors.ts';
import { stemOf } from '../names.ts';
import { MeshBuilder, type Progress } from './builder.ts';
import { modelFormatOf, refuseLargeModel, type ModelFormat } from './detect.ts';
import { openGlb, openGltf } from './gltf-file.ts';
import { readGltf } from './gltf.ts';
import { readObj } from './obj.ts';
import { readAsciiStl, readBinaryStl } from './stl.ts';

/** What `eddylab inspect` says of a model, in the file's own coordinates. */
export interface ModelReport {
  readonly kind: 'mesh';
  /** In the file, after polygons are split. */
  readonly triangles: number;
  readonly watertight: boolean;
  readonly bounds: readonly [low: readonly number[], high: readonly number[]];
  readonly format: ModelFormat;
  readonly parts: number;
  readonly openEdges: number;
  /** The sum over the parts, less cavities. `null` unless it is watertight. */
  readonly volume: number | null;
  readonly warnings: readonly string[];
}

export interface Model {
  /** The file's name, without folder or extension. */
  readonly name: string;
  readonly mesh: Mesh;
  readonly report: ModelReport;
}

const READERS: Readonly<Record<ModelFormat, (bytes: Uint8Array, builder: MeshBuilder) => void>> = {
  'binary STL': readBinaryStl,
  'ASCII STL': readAsciiStl,
  OBJ: readObj,
  glTF: (bytes, builder) => readGltf(openGltf(bytes), builder),
  GLB: (bytes, builder) => readGltf(openGlb(bytes), builder),
};
const SHARES = { read: 0.6, welded: 0.8 } as const;

/** Reads an STL, OBJ, glTF or GLB, and mends it. Throws an `InputError` that names the cause. */
export function readModel(bytes: Uint8Array, fileName: string, onProgress: Progress = () => {}): Model {
  refuseLargeModel(bytes, bytes.length);
  const format = modelFormatOf(bytes, bytes.length, fileName);
  if (!format)
    throw new InputError(
      bytes.length === 0 ? 'The file is empty.' : 'The file is not an STL, OBJ, glTF or GLB model.',
    );
  const builder = new MeshBuilder((share) => onProgress(SHARES.read * share));
  READERS[format](bytes, builder);
  const found = builder.finish();
  if (found.indices.length === 0) throw new InputError(`The ${format} file holds no triangles.`);
  onProgress(SHARES.read);
  const joined = welded(found);
  if (joined.indices.length === 0)
    throw new InputError('Every triangle of the model has collapsed to a line or a point.');
  onProgress(SHARES.welded);
  const { mesh, parts, openEdges, flipped } = topologyOf(joined);
  const { low, high } = boundsOfMesh(mesh);
  const warnings = [...builder.warnings];
  if (openEdges > 0)
    warnings.push(
      `The surface is not watertight: it has ${openEdges} open edges. Holes are closed on the grid, and open sheets become thin walls.`,
    );
  if (flipped > 0)
    warnings.push(
      `${flipped === 1 ? 'One triangle' : `${flipped} triangles`} faced the wrong way and had to be turned over.`,
    );
  const report: ModelReport = {
    kind: 'mesh',
    triangles: found.indices.length / 3,
    watertight: openEdges === 0,
    bounds: [low, high],
    format,
    parts,
    openEdges,
    volume: openEdges === 0 ? Math.abs(volumeOf(mesh)) : null,
    warnings,
  };
  return { name: stemOf(fileName), mesh, report };
}
