// VTK's XML formats, with the arrays appended as raw bytes. Values sit on points, one for each cell of the solver.
import { strToU8 } from 'fflate';
import { range } from '../lbm/lattice.ts';
import type { Caption, FieldSet, FieldValues } from './fields.ts';
import type { LevelSet } from './levels.ts';

interface DataArray {
  readonly name: string;
  readonly components?: number;
  readonly values: Float32Array | Int32Array | Uint8Array;
}

/** An element of a piece, which holds arrays. */
interface Group {
  readonly tag: string;
  readonly attributes?: string;
  readonly arrays: readonly DataArray[];
}

interface Dataset {
  readonly type: string;
  readonly attributes: string;
  readonly pieceAttributes: string;
  readonly groups: readonly Group[];
}

/** VTK's numbers for a rectangle and a box whose corners come with x running fastest. */
const CELL_TYPES = { pixel: 8, voxel: 11 } as const;

/** VTK writes a string as the numbers of its bytes, ended by a zero, so no text can be taken for markup. */
function stringArray(name: string, text: string): string {
  const bytes = new Int8Array(strToU8(`${text.replaceAll('\0', '')}\0`));
  return `      <Array type="String" Name="${name}" NumberOfTuples="1" format="ascii">${bytes.join(' ')}</Array>`;
}

function vectorArray(name: string, components: readonly Float64Array[]): DataArray {
  const values = new Float32Array(3 * components[0]!.length).map(
    (_, index) => components[index % 3]?.[Math.floor(index / 3)] ?? 0,
  );
  return { name, components: 3, values };
}

function pointData({ velocity, pressure, vorticity, sensor, solid, extras }: FieldValues): Group {
  return {
    tag: 'PointData',
    attributes: ' Vectors="velocity" Scalars="pressure"',
    arrays: [
      vectorArray('velocity', velocity),
      { name: 'pressure', values: new Float32Array(pressure) },
      { name: 'vorticity', values: new Float32Array(vorticity) },
      { name: 'sensor', values: new Float32Array(sensor) },
      { name: 'solid', values: solid },
      // A scalar's name is the user's text.
      ...extras.map(({ name, values }) => ({
        name: name.replace(/[^\p{L}\p{N}]/gu, '_'),
        values: new Float32Array(values),
      })),
    ],
  };
}

export function vtkImage(fields: FieldSet): Iterable<Uint8Array> {
  const { grid, spacing, offset } = fields.map;
  const triple = (value: (axis: number) => number | string): string => range(3).map(value).join(' ');
  const extent = triple((axis) => `0 ${(grid.size[axis] ?? 1) - 1}`);
  const origin = triple((axis) => (axis < grid.size.length ? offset * spacing : 0));
  return vtkFile(fields, {
    type: 'ImageData',
    attributes: ` WholeExtent="${extent}" Origin="${origin}" Spacing="${triple(() => spacing)}"`,
    pieceAttributes: ` Extent="${extent}"`,
    groups: [pointData(fields)],
  });
}

/** One unstructured grid, since VTK's own format for levels is a folder of files, which a page cannot save. */
export function vtkLevels(levels: LevelSet): Iterable<Uint8Array> {
  const { positions, pointLevels, corners } = levels;
  const perCell = 2 ** positions.length;
  const cells = corners.length / perCell;
  const cellLevels = new Uint8Array(cells).map((_, cell) => pointLevels[corners[perCell * cell]!]!);
  return vtkFile(levels, {
    type: 'UnstructuredGrid',
    attributes: '',
    pieceAttributes: ` NumberOfPoints="${pointLevels.length}" NumberOfCells="${cells}"`,
    groups: [
      pointData(levels),
      { tag: 'CellData', arrays: [{ name: 'level', values: cellLevels }] },
      { tag: 'Points', arrays: [vectorArray('position', positions)] },
      {
        tag: 'Cells',
        arrays: [
          { name: 'connectivity', values: corners },
          { name: 'offsets', values: new Int32Array(cells).map((_, cell) => perCell * (cell + 1)) },
          {
            name: 'types',
            values: new Uint8Array(cells).fill(perCell === 4 ? CELL_TYPES.pixel : CELL_TYPES.voxel),
          },
        ],
      },
    ],
  });
}

function* vtkFile(
  { title, notes, time }: Caption,
  { type, attributes, pieceAttributes, groups }: Dataset,
): Iterable<Uint8Array> {
  let position = 0;
  const declare = ({ name, components = 1, values }: DataArray): string => {
    const start = position;
    position += 4 + values.byteLength;
    const element =
      values instanceof Uint8Array ? 'UInt8' : values instanceof Int32Array ? 'Int32' : 'Float32';
    return `        <DataArray type="${element}" Name="${name}" NumberOfComponents="${components}" format="appended" offset="${start}"/>`;
  };
  yield strToU8(
    [
      '<?xml version="1.0"?>',
      `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">`,
      `  <${type}${attributes}>`,
      '    <FieldData>',
      `      <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray>`,
      stringArray('Title', title),
      ...(notes ? [stringArray('Notes', notes)] : []),
      '    </FieldData>',
      `    <Piece${pieceAttributes}>`,
      ...groups.flatMap((group) => [
        `      <${group.tag}${group.attributes ?? ''}>`,
        ...group.arrays.map(declare),
        `      </${group.tag}>`,
      ]),
      '    </Piece>',
      `  </${type}>`,
      '  <AppendedData encoding="raw">',
      '_',
    ].join('\n'),
  );
  for (const { values } of groups.flatMap(({ arrays }) => arrays)) {
    yield new Uint8Array(Uint32Array.of(values.byteLength).buffer);
    yield new Uint8Array(values.buffer);
  }
  yield strToU8('\n  </AppendedData>\n</VTKFile>\n');
}
