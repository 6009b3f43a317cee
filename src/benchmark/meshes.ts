import type { Backend } from '../backend/backend.ts';
import type { Mesh } from '../geometry/mesh/mesh.ts';
import { rasterise } from '../geometry/raster.ts';
import { sphereMesh } from '../geometry/surface.ts';
import { STL_HEADER_BYTES, STL_TRIANGLE_BYTES } from '../import/model/detect.ts';
import { packModel } from '../import/model/pack.ts';
import { usualPlacement } from '../import/model/place.ts';
import { readModel } from '../import/model/read.ts';
import { tunnelFor } from '../import/model/tunnel.ts';
import { gridMapOf, latticeOf } from '../scenario/grid.ts';
import { Simulation } from '../simulation/simulation.ts';

export interface MeshTimes {
  readonly triangles: number;
  readonly cells: readonly number[];
  /** Of each stage, in order. The start includes putting the mesh on the grid again. */
  readonly seconds: Readonly<Record<'read' | 'pack' | 'fit' | 'rasterise' | 'start', number>>;
  /** From the bytes of the file to a flow that has taken a step. */
  readonly totalSeconds: number;
}

/** Makes 200,000 triangles, rounded up. */
const SEGMENTS = 450;

/** A ball with lobes, so that lattice lines meet it more than twice. */
function lobedBall(segments = SEGMENTS): Mesh {
  const { positions, indices } = sphereMesh({ kind: 'sphere', center: [0, 0, 0], radius: 1 }, segments);
  const swell = (at: number): number =>
    1 + 0.25 * [0, 1, 2].reduce((product, axis) => product * Math.sin(6 * positions[at + axis]!), 1);
  return {
    positions: positions.map((value, at) => (at % 3 === 0 ? 1.5 : 1) * value * swell(at - (at % 3))),
    indices,
  };
}

export function binaryStl({ positions, indices }: Mesh): Uint8Array {
  const view = new DataView(new ArrayBuffer(STL_HEADER_BYTES + (STL_TRIANGLE_BYTES * indices.length) / 3));
  view.setUint32(STL_HEADER_BYTES - 4, indices.length / 3, true);
  indices.forEach((vertex, corner) => {
    const at = STL_HEADER_BYTES + STL_TRIANGLE_BYTES * Math.floor(corner / 3) + 12 * (1 + (corner % 3));
    for (let axis = 0; axis < 3; axis++) view.setFloat32(at + 4 * axis, positions[3 * vertex + axis]!, true);
  });
  return new Uint8Array(view.buffer);
}

/** Each stage is timed once and cold, as a user meets it. */
export async function benchmarkMesh(backend: Backend): Promise<MeshTimes> {
  const bytes = binaryStl(lobedBall());
  const seconds = { read: 0, pack: 0, fit: 0, rasterise: 0, start: 0 };
  const timed = async <Result>(stage: keyof typeof seconds, work: () => Result): Promise<Awaited<Result>> => {
    const started = performance.now();
    const result = await work();
    seconds[stage] = (performance.now() - started) / 1000;
    return result;
  };
  const read = await timed('read', () => readModel(bytes, 'ball.stl'));
  const model = await timed('pack', () => packModel(read));
  const scenario = await timed('fit', () => tunnelFor(model, usualPlacement(model)));
  await timed('rasterise', () => rasterise(scenario.bodies[0]!, gridMapOf(scenario), latticeOf(scenario)));
  const simulation = await timed('start', async () => {
    const started = await Simulation.create(backend, scenario);
    await started.step(1);
    await started.poll(true);
    return started;
  });
  await simulation.dispose();
  const totalSeconds = Object.values(seconds).reduce((sum, part) => sum + part);
  return { triangles: read.report.triangles, cells: scenario.domain.cells, seconds, totalSeconds };
}
