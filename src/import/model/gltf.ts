// The triangles of a glTF's scene, each where its node puts it.
import { fromLocal, triple, type Frame, type Triple } from '../../geometry/frame.ts';
import { MESH_LIMITS } from '../../geometry/shape.ts';
import { InputError } from '../../scenario/errors.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import type { MeshBuilder } from './builder.ts';
import { readAccessor } from './gltf-accessor.ts';
import { itemOf, type Gltf, type GltfFile } from './gltf-file.ts';

type Node = Gltf['nodes'][number];
type Primitive = Gltf['meshes'][number]['primitives'][number];

const [TRIANGLES, STRIP] = [4, 5];
const WORLD: Frame = {
  origin: [0, 0, 0],
  axes: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
};

export function readGltf(file: GltfFile, builder: MeshBuilder): void {
  const { scene, scenes, nodes, meshes } = file.gltf;
  const children = new Set(nodes.flatMap((node) => node.children));
  const roots =
    scenes.length > 0
      ? itemOf(scenes, scene, 'scene').nodes
      : [...nodes.keys()].filter((at) => !children.has(at));
  const placed = nodes.length === 0 ? meshes.map((mesh) => ({ mesh, frame: WORLD })) : [];
  const waiting = roots.map((at) => ({ at, parent: WORLD }));
  const seen = new Set<number>();
  for (const { at, parent } of waiting) {
    if (seen.has(at)) throw new InputError(`The glTF is damaged: node ${at} appears twice in its scene.`);
    seen.add(at);
    const node = itemOf(nodes, at, 'node');
    const frame = within(parent, frameOfNode(node));
    for (const child of node.children) waiting.push({ at: child, parent: frame });
    if (node.mesh !== undefined) placed.push({ mesh: itemOf(meshes, node.mesh, 'mesh'), frame });
    if (node.skin !== undefined)
      builder.warnings.add('Skins were not applied; the model is in its rest pose.');
    if (node.extensions?.EXT_mesh_gpu_instancing)
      builder.warnings.add('GPU instances were left out; each such mesh appears once.');
  }
  refuseAbove(
    IMPORT_LIMITS.primitives,
    placed.reduce((count, { mesh }) => count + mesh.primitives.length, 0),
    'primitives',
  );
  refuseAbove(
    MESH_LIMITS.triangles,
    placed
      .flatMap(({ mesh }) => mesh.primitives)
      .reduce((count, primitive) => count + trianglesIn(primitive, file.gltf), 0),
    'triangles',
  );

  // Primitives often share one large list of vertices.
  const lists = new Map<number, Float64Array>();
  let numbersRead = 0;
  const read = (accessor: number, type: 'SCALAR' | 'VEC3'): Float64Array => {
    const key = type === 'VEC3' ? accessor : ~accessor;
    if (!lists.has(key)) {
      lists.set(key, readAccessor(file, accessor, type));
      refuseAbove(MESH_LIMITS.triangles, (numbersRead += lists.get(key)!.length) / 12, 'triangles');
    }
    return lists.get(key)!;
  };
  placed.forEach(({ mesh, frame }, done) => {
    builder.share = done / placed.length;
    for (const primitive of mesh.primitives) {
      const { attributes, indices, mode, targets } = primitive;
      if (targets) builder.warnings.add('Morph targets were not applied.');
      if (mode < TRIANGLES) builder.warnings.add('Points and lines were left out.');
      else if (attributes.POSITION !== undefined)
        addPrimitive(
          builder,
          primitive,
          frame,
          read(attributes.POSITION, 'VEC3'),
          indices === undefined ? undefined : read(indices, 'SCALAR'),
        );
    }
  });
}

function trianglesIn(
  { attributes, indices = attributes.POSITION, mode }: Primitive,
  { accessors }: Gltf,
): number {
  if (mode < TRIANGLES || attributes.POSITION === undefined) return 0;
  const { count } = itemOf(accessors, indices!, 'accessor');
  return mode === TRIANGLES ? Math.floor(count / 3) : Math.max(count - 2, 0);
}

function addPrimitive(
  builder: MeshBuilder,
  { mode }: Primitive,
  frame: Frame,
  positions: Float64Array,
  indices?: Float64Array,
): void {
  const numbers = new Map<number, number>();
  const vertexAt = (corner: number): number => {
    const at = indices ? indices[corner]! : corner;
    if (positions[3 * at + 2] === undefined)
      throw new InputError(`The glTF is damaged: a triangle uses vertex ${at} of ${positions.length / 3}.`);
    if (!numbers.has(at))
      numbers.set(
        at,
        builder.vertex(
          ...fromLocal(
            frame,
            triple((axis) => positions[3 * at + axis]!),
          ),
        ),
      );
    return numbers.get(at)!;
  };
  // A mirrored node turns its triangles inside out.
  const [x, y, z] = frame.axes;
  const mirrored =
    x.reduce(
      (sum, value, i) =>
        sum + value * (y[(i + 1) % 3]! * z[(i + 2) % 3]! - y[(i + 2) % 3]! * z[(i + 1) % 3]!),
      0,
    ) < 0;
  const corners = indices?.length ?? positions.length / 3;
  for (let last = 2; last < corners; last += mode === TRIANGLES ? 3 : 1) {
    const first = vertexAt(mode > STRIP ? 0 : last - 2);
    const [second, third] = [vertexAt(last - 1), vertexAt(last)];
    if (mirrored !== (mode === STRIP && last % 2 === 1)) builder.triangle(first, third, second);
    else builder.triangle(first, second, third);
  }
}

/** Here a frame's axes carry the node's scale too. */
function frameOfNode({ matrix, translation, rotation, scale }: Node): Frame {
  const [x = 0, y = 0, z = 0, w = 1] = rotation;
  const columns = [
    [1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)],
    [2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)],
    [2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)],
  ];
  const column = (axis: number): Triple =>
    triple((row) => matrix?.[4 * axis + row] ?? scale[axis]! * columns[axis]![row]!);
  return { origin: matrix?.slice(12, 15) ?? translation, axes: [column(0), column(1), column(2)] };
}

function within(parent: Frame, { origin, axes: [x, y, z] }: Frame): Frame {
  const turn = { ...parent, origin: WORLD.origin };
  return {
    origin: fromLocal(parent, origin),
    axes: [fromLocal(turn, x), fromLocal(turn, y), fromLocal(turn, z)],
  };
}
