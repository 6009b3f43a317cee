import { MESH_LIMITS } from '../../geometry/shape.ts';
import { InputError } from '../../scenario/errors.ts';
import { refuseAbove } from '../limits.ts';
import { itemOf, type GltfFile } from './gltf-file.ts';

const COMPONENTS = {
  5120: { bytes: 1, get: 'getInt8', largest: 127 },
  5121: { bytes: 1, get: 'getUint8', largest: 255 },
  5122: { bytes: 2, get: 'getInt16', largest: 32_767 },
  5123: { bytes: 2, get: 'getUint16', largest: 65_535 },
  5125: { bytes: 4, get: 'getUint32', largest: 2 ** 32 - 1 },
  5126: { bytes: 4, get: 'getFloat32', largest: 1 },
} as const;

interface Run {
  readonly bufferView?: number | undefined;
  readonly byteOffset: number;
  readonly componentType: keyof typeof COMPONENTS;
  readonly count: number;
}

/** The numbers of an accessor, with sparse changes applied and normalised integers scaled. */
export function readAccessor(file: GltfFile, at: number, type: 'SCALAR' | 'VEC3'): Float64Array {
  const accessor = itemOf(file.gltf.accessors, at, 'accessor');
  const { sparse, componentType, count } = accessor;
  if (accessor.type !== type)
    throw new InputError(`The glTF is damaged: accessor ${at} is not of type ${type}.`);
  if (sparse && sparse.count > count)
    throw new InputError(`The glTF is damaged: accessor ${at} changes more entries than it has.`);
  const width = type === 'VEC3' ? 3 : 1;
  const values = readRun(file, accessor, width);
  if (sparse) {
    const changes = readRun(file, { ...sparse.values, componentType, count: sparse.count }, width);
    readRun(file, { ...sparse.indices, count: sparse.count }, 1).forEach((target, change) => {
      if (target >= count)
        throw new InputError(`The glTF is damaged: accessor ${at} changes an entry that it does not have.`);
      values.set(changes.subarray(width * change, width * (change + 1)), width * target);
    });
  }
  return accessor.normalized
    ? values.map((value) => Math.max(value / COMPONENTS[componentType].largest, -1))
    : values;
}

function readRun(
  file: GltfFile,
  { bufferView, byteOffset, componentType, count }: Run,
  width: number,
): Float64Array {
  refuseAbove(MESH_LIMITS.triangles, count / 3, 'triangles');
  const values = new Float64Array(count * width);
  if (bufferView === undefined) return values;
  const view = itemOf(file.gltf.bufferViews, bufferView, 'buffer view');
  const [buffer, { bytes, get }] = [file.buffer(view.buffer), COMPONENTS[componentType]];
  const stride = view.byteStride || bytes * width;
  if (
    view.byteOffset + view.byteLength > buffer.length ||
    byteOffset + (count - 1) * stride + bytes * width > view.byteLength
  )
    throw new InputError(
      `The glTF is cut off or damaged: buffer view ${bufferView} has less data than it should.`,
    );
  const data = new DataView(buffer.buffer, buffer.byteOffset + view.byteOffset, view.byteLength);
  for (let at = 0; at < values.length; at++)
    values[at] = data[get](byteOffset + Math.floor(at / width) * stride + (at % width) * bytes, true);
  return values;
}
