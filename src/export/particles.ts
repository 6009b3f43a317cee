import { AXIS_NAMES } from '../lbm/lattice.ts';
import { dimensionOf } from '../scenario/grid.ts';
import type { ParticleState } from '../scenario/particle-readings.ts';
import type { Scenario } from '../scenario/schema.ts';
import { csvLine, inChunks } from './csv.ts';

export function particlesCsv(particles: readonly ParticleState[], scenario: Scenario): Iterable<string> {
  const axes = AXIS_NAMES.slice(0, dimensionOf(scenario));
  return inChunks([
    csvLine([
      'particle',
      ...axes.map((axis) => `${axis} (m)`),
      ...axes.map((axis) => `velocity ${axis} (m/s)`),
      ...(axes.length === 2 ? ['z'] : axes).map((axis) => `spin ${axis} (1/s)`),
      'diameter (m)',
    ]),
    ...particles.map(({ id, at, velocity, spin }) =>
      csvLine([id, ...at, ...velocity, ...spin, scenario.particles!.diameter]),
    ),
  ]);
}

/** VTK's XML polygonal data, with a vertex for each particle. A glyph filter scaled by `diameter` draws them. */
export function particlesVtk(particles: readonly ParticleState[], scenario: Scenario): string[] {
  const array = (
    type: string,
    name: string,
    width: number,
    of: (particle: ParticleState, index: number) => readonly number[],
  ): string =>
    `<DataArray type="${type}" Name="${name}" NumberOfComponents="${width}" format="ascii">${particles.flatMap(of).join(' ')}</DataArray>\n`;
  return [
    '<?xml version="1.0"?>\n<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian">\n<PolyData>\n',
    `<Piece NumberOfPoints="${particles.length}" NumberOfVerts="${particles.length}">\n<PointData>\n`,
    array('Float64', 'diameter', 1, () => [scenario.particles!.diameter]),
    array('Float64', 'velocity', 3, ({ velocity }) => [...velocity, 0].slice(0, 3)),
    array('Float64', 'spin', 3, ({ spin }) => [0, 0, ...spin].slice(-3)),
    '</PointData>\n<Points>\n',
    array('Float64', 'place', 3, ({ at }) => [...at, 0].slice(0, 3)),
    '</Points>\n<Verts>\n',
    array('Int32', 'connectivity', 1, (_, index) => [index]),
    array('Int32', 'offsets', 1, (_, index) => [index + 1]),
    '</Verts>\n</Piece>\n</PolyData>\n</VTKFile>\n',
  ];
}
