// The parts of glTF 2.0 that hold geometry, and its two containers. A URI is decoded if it holds data, and never followed.
import { z } from 'zod';
import { listOf } from '../../geometry/list-schema.ts';
import { fromBase64Url } from '../../geometry/base64url.ts';
import { describeIssue, quote } from '../../scenario/describe-issue.ts';
import { InputError } from '../../scenario/errors.ts';
import { refuseLargeJson } from '../../scenario/structure.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';
import { plainText } from '../text.ts';

const index = z.int().min(0);
const offset = index.default(0);
const numbers = (length: number): z.ZodArray<z.ZodNumber> => listOf(z.number()).length(length);
const list = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> => listOf(item).default([]);

const gltfSchema = z.object({
  scene: index.default(0),
  scenes: list(z.object({ nodes: list(index) })),
  nodes: list(
    z.object({
      mesh: index.optional(),
      skin: index.optional(),
      children: list(index),
      matrix: numbers(16).optional(),
      translation: numbers(3).default([0, 0, 0]),
      rotation: numbers(4).default([0, 0, 0, 1]),
      scale: numbers(3).default([1, 1, 1]),
      extensions: z.object({ EXT_mesh_gpu_instancing: z.unknown().optional() }).optional(),
    }),
  ),
  meshes: list(
    z.object({
      primitives: list(
        z.object({
          attributes: z.object({ POSITION: index.optional() }),
          indices: index.optional(),
          mode: index.max(6).default(4),
          targets: z.unknown().optional(),
        }),
      ),
    }),
  ),
  accessors: list(
    z.object({
      bufferView: index.optional(),
      byteOffset: offset,
      componentType: z.literal([5120, 5121, 5122, 5123, 5125, 5126]),
      normalized: z.boolean().default(false),
      count: index,
      type: z.string(),
      sparse: z
        .object({
          count: index,
          indices: z.object({
            bufferView: index,
            byteOffset: offset,
            componentType: z.literal([5121, 5123, 5125]),
          }),
          values: z.object({ bufferView: index, byteOffset: offset }),
        })
        .optional(),
    }),
  ),
  bufferViews: list(
    z.object({ buffer: index, byteOffset: offset, byteLength: index, byteStride: index.optional() }),
  ),
  buffers: list(z.object({ uri: z.string().optional() })),
  extensionsRequired: list(z.string()),
});

export type Gltf = z.output<typeof gltfSchema>;

export interface GltfFile {
  readonly gltf: Gltf;
  buffer(index: number): Uint8Array;
}

const COMPRESSIONS: Readonly<Record<string, string>> = {
  KHR_draco_mesh_compression: 'Draco',
  EXT_meshopt_compression: 'meshopt',
  KHR_meshopt_compression: 'meshopt',
};
/** Extensions that change only the look, or that the reader follows. */
const HARMLESS = /^(KHR_mesh_quantization|[A-Z]+_(materials|textures?|lights|techniques)_\w+)$/;
const GLB_HEADER_BYTES = 12;
const [JSON_CHUNK, BINARY_CHUNK] = [0x4e4f534a, 0x004e4942];

export function itemOf<Item>(items: readonly Item[], at: number, name: string): Item {
  const item = items[at];
  if (item === undefined)
    throw new InputError(`The glTF is damaged: it refers to ${name} ${at}, which it does not have.`);
  return item;
}

export function openGlb(bytes: Uint8Array): GltfFile {
  if (!'glTF'.startsWith(String.fromCharCode(...bytes.subarray(0, 4))))
    throw new InputError('The file is named .glb, but it is not a GLB model.');
  if (bytes.length < GLB_HEADER_BYTES) throw new InputError('The GLB is cut off: it ends inside its header.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [version, length] = [view.getUint32(4, true), view.getUint32(8, true)];
  if (version !== 2) throw new InputError(`The GLB is of version ${version}. Export it as glTF 2.0.`);
  if (length > bytes.length)
    throw new InputError(`The GLB is cut off: it has ${bytes.length} of its ${length} bytes.`);
  const chunks = new Map<number, Uint8Array>();
  for (let at = GLB_HEADER_BYTES, count = 0; at + 8 <= length && count < 2; count++) {
    const end = at + 8 + view.getUint32(at, true);
    if (end > length) throw new InputError('The GLB is damaged: a chunk runs past its end.');
    chunks.set(view.getUint32(at + 4, true), bytes.subarray(at + 8, end));
    at = end;
  }
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw new InputError('The GLB is damaged: it has no JSON chunk.');
  return openGltf(json, chunks.get(BINARY_CHUNK));
}

export function openGltf(bytes: Uint8Array, binary?: Uint8Array): GltfFile {
  const gltf = parseGltf(plainText(bytes).trimEnd());
  for (const name of gltf.extensionsRequired) {
    if (Object.hasOwn(COMPRESSIONS, name))
      throw new InputError(
        `The model is compressed with ${COMPRESSIONS[name]} (${name}). Export it without compression.`,
      );
    if (!HARMLESS.test(name))
      throw new InputError(`The model needs the extension ${quote(name)}. Export it without.`);
  }
  const buffers: Uint8Array[] = [];
  return {
    gltf,
    buffer: (at) =>
      (buffers[at] ??= bytesOf(itemOf(gltf.buffers, at, 'buffer').uri, at === 0 ? binary : undefined)),
  };
}

function parseGltf(text: string): Gltf {
  refuseLargeJson(text, IMPORT_LIMITS.gltf, 'The glTF');
  let input: { asset?: { version?: unknown }; nodes?: unknown } | null;
  try {
    input = JSON.parse(text) as typeof input;
  } catch (cause) {
    throw new InputError(`The glTF is ${text.endsWith('}') ? 'damaged' : 'cut off'}: it is not valid JSON.`, {
      cause,
    });
  }
  const version = input?.asset?.version;
  if (version === undefined) throw new InputError('The file is not a glTF model: it has no asset.version.');
  if (!/^"?2\b/.test(quote(version)))
    throw new InputError(`The glTF is of version ${quote(version)}. Export it as glTF 2.0.`);
  if (Array.isArray(input!.nodes)) refuseAbove(IMPORT_LIMITS.nodes, input!.nodes.length, 'nodes');
  const result = gltfSchema.safeParse(input);
  if (result.success) return result.data;
  throw new InputError(
    `The glTF is damaged: ${describeIssue(result.error.issues[0]!, gltfSchema, input)[0]}`,
  );
}

function bytesOf(uri: string | undefined, binary: Uint8Array | undefined): Uint8Array {
  if (uri === undefined) {
    if (!binary) throw new InputError('The glTF is damaged: a buffer has no data.');
    return binary;
  }
  const prefix = /^data:[^,]{0,200};base64,/i.exec(uri);
  if (!prefix)
    throw new InputError(
      `The model keeps its geometry in another file, ${quote(uri)}, which Eddylab never opens. Export it as one GLB, or as glTF with embedded buffers.`,
    );
  try {
    return fromBase64Url(uri.slice(prefix[0].length));
  } catch (cause) {
    throw new InputError('The glTF is damaged: an embedded buffer is not base64.', { cause });
  }
}
