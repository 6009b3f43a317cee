// The parts of `eddylab bench` that run only when they are named.
import type { Backend } from '../backend/backend.ts';
import { COLLISION_GRIDS } from '../benchmark/collisions.ts';
import { benchmarkMesh } from '../benchmark/meshes.ts';
import { benchmarkParticles } from '../benchmark/particles.ts';
import { benchmarkPhaseField, PHASE_FIELD_GRIDS, type PhaseFieldResult } from '../benchmark/phase-field.ts';
import { benchmarkRefinement } from '../benchmark/refinement.ts';
import { benchmarkScalars } from '../benchmark/scalars.ts';
import { benchmarkStrokes } from '../benchmark/strokes.ts';
import { benchmarkSubgrid, SUBGRID_COLLISIONS, type SubgridResult } from '../benchmark/subgrid.ts';
import type { Method } from '../scenario/schema.ts';
import { withProgress } from './progress.ts';
import { figure, table } from './terminal.ts';

interface PartOptions {
  readonly collision?: Method['collision'];
  readonly seconds: number;
}

interface PartReport {
  readonly json: object;
  /** Each is printed on lines of its own. */
  readonly text: readonly string[];
}

type Part = (backend: Backend, options: PartOptions) => Promise<PartReport>;

const timeMesh: Part = async (backend) => {
  const mesh = await benchmarkMesh(backend);
  const rows = Object.entries({ ...mesh.seconds, total: mesh.totalSeconds }).map(([stage, seconds]) => [
    stage,
    seconds.toFixed(2),
  ]);
  const heading = `${mesh.triangles} triangles of binary STL onto ${mesh.cells.join(' × ')} cells`;
  return { json: { mesh }, text: [heading, table([['Stage', 'Seconds'], ...rows])] };
};

const timeRefinement: Part = async (backend) => {
  const refinement = await withProgress('Refined against uniform', (onProgress) =>
    benchmarkRefinement(backend, { onProgress }),
  );
  const { refinedSeconds, uniformSeconds, timeShare, updateShare } = refinement;
  const rows = [
    ['Grid', 'Seconds', 'Share of time', 'Share of updates'],
    ['uniform, 256 × 256', uniformSeconds.toFixed(2), '', ''],
    [
      'three levels from 64 × 64',
      ...[refinedSeconds, timeShare, updateShare].map((value) => value.toFixed(2)),
    ],
  ];
  return { json: { refinement }, text: ['A dipole against a wall, with every regrid', table(rows)] };
};

const timeSubgrid: Part = async (backend, { seconds, collision: only }) => {
  const subgrid: SubgridResult[] = [];
  for (const cells of Object.values(COLLISION_GRIDS))
    for (const collision of only ? [only] : SUBGRID_COLLISIONS)
      subgrid.push(
        ...(await withProgress(`Subgrid models with ${collision} in ${cells.length}D`, (onProgress) =>
          benchmarkSubgrid(backend, cells, collision, { seconds, onProgress }),
        )),
      );
  const grids = Object.values(COLLISION_GRIDS).map((cells) => cells.join(' × '));
  const rows = subgrid.map((row) => [
    row.lattice,
    row.collision,
    row.subgrid,
    figure(row.mlups, 3),
    row.subgrid === 'none' ? '' : (100 * row.extraTime).toFixed(1),
  ]);
  return {
    json: { subgrid },
    text: [
      `${grids.join(' and ')} cells with a cylinder, pull`,
      table([['Lattice', 'Collision', 'Subgrid model', 'Million updates/s', 'Extra time (%)'], ...rows]),
    ],
  };
};

const timeScalars: Part = async (backend, { seconds, collision = 'bgk' }) => {
  const cells = COLLISION_GRIDS.D2Q9;
  const scalars = await withProgress('Scalars', (onProgress) =>
    benchmarkScalars(backend, cells, collision, { seconds, onProgress }),
  );
  const rows = scalars.map((row) => [
    String(row.scalars),
    row.scheme ?? '',
    figure(row.mlups, 3),
    row.share.toFixed(2),
    row.bytesPerCell.toFixed(1),
  ]);
  return {
    json: { cells, collision, scalars },
    text: [
      `${cells.join(' × ')} cells with a cylinder, ${collision}, pull`,
      table([['Scalars', 'Scheme', 'Million updates/s', 'Share of none', 'Bytes stored'], ...rows]),
    ],
  };
};

const timePhaseField: Part = async (backend, { seconds }) => {
  const phaseField: PhaseFieldResult[] = [];
  for (const grid of PHASE_FIELD_GRIDS)
    phaseField.push(
      await withProgress(`Phase field on ${grid.lattice}`, (onProgress) =>
        benchmarkPhaseField(backend, grid, { seconds, onProgress }),
      ),
    );
  const rows = phaseField.map(({ lattice, cells, fused, plain, ratio }) => [
    lattice,
    cells.join(' × '),
    figure(fused.mlups, 3),
    figure(plain.mlups, 3),
    ratio.toFixed(2),
    `${fused.bytesMoved}, ${plain.bytesMoved}`,
  ]);
  return {
    json: { phaseField },
    text: [
      'An air bubble at rest, in million updates a second',
      table([['Lattice', 'Cells', 'Fused', 'Plain', 'Ratio', 'Bytes moved'], ...rows]),
    ],
  };
};

const timeParticles: Part = async (backend, { seconds, collision = 'bgk' }) => {
  const particles = await withProgress('Particles', (onProgress) =>
    benchmarkParticles(backend, collision, { seconds, onProgress }),
  );
  const rows = particles.timings.map((row) => [
    row.cells.join(' × '),
    row.fluid ? 'on' : 'off',
    String(row.particles),
    figure(row.millisecondsPerStep, 3),
  ]);
  return {
    json: { collision, particles },
    text: [
      `A channel with a cylinder, ${collision}, discs 10 cells across`,
      table([['Cells', 'Fluid', 'Discs', 'ms a step'], ...rows]),
      `\nWith discs, the grid keeps ${particles.share.toFixed(2)} of its speed.`,
      `Ten times the discs cost ${particles.tenfoldCost.toFixed(1)} times as much, and ${particles.dryTenfoldCost.toFixed(1)} times with the fluid off.`,
    ],
  };
};

const timeStrokes: Part = async (backend, { seconds }) => {
  const strokes = await withProgress('Strokes', (onProgress) =>
    benchmarkStrokes(backend, { seconds, onProgress }),
  );
  const rows = strokes.map(({ cells, length, others, milliseconds }) => [
    cells.join(' × '),
    String(length),
    String(others),
    figure(milliseconds, 3),
    (milliseconds / strokes[0]!.milliseconds).toFixed(2),
  ]);
  return {
    json: { strokes },
    text: [
      'A new stroke, 8 cells wide',
      table([['Cells', 'Length', 'Other strokes', 'ms', 'Over the first'], ...rows]),
    ],
  };
};

export const NAMED_PARTS: Readonly<Record<string, Part>> = {
  mesh: timeMesh,
  refinement: timeRefinement,
  subgrid: timeSubgrid,
  scalars: timeScalars,
  'phase-field': timePhaseField,
  particles: timeParticles,
  strokes: timeStrokes,
};
