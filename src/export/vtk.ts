// VTK's XML image format, with the arrays appended as raw bytes. Values sit on points, one for each cell of the solver.
import { strToU8 } from 'fflate';
import { range } from '../lbm/lattice.ts';
import type { FieldSet } from './fields.ts';

/** VTK writes a string as the numbers of its bytes, ended by a zero, so no text can be taken for markup. */
function stringArray(name: string, text: string): string {
  const bytes = new Int8Array(strToU8(`${text.replaceAll('\0', '')}\0`));
  return `      <Array type="String" Name="${name}" NumberOfTuples="1" format="ascii">${bytes.join(' ')}</Array>`;
}

export function* vtkImage({
  title,
  notes,
  map,
  time,
  velocity,
  pressure,
  vorticity,
  sensor,
  solid,
  extras,
}: FieldSet): Iterable<Uint8Array> {
  const { grid, spacing, offset } = map;
  const vectors = new Float32Array(3 * grid.cells).map(
    (_, index) => velocity[index % 3]?.[Math.floor(index / 3)] ?? 0,
  );
  const arrays = [
    { name: 'velocity', components: 3, values: vectors },
    { name: 'pressure', components: 1, values: new Float32Array(pressure) },
    { name: 'vorticity', components: 1, values: new Float32Array(vorticity) },
    { name: 'sensor', components: 1, values: new Float32Array(sensor) },
    { name: 'solid', components: 1, values: solid },
    ...extras.map(({ name, values }) => ({
      // A scalar's name is the user's text.
      name: name.replace(/[^\p{L}\p{N}]/gu, '_'),
      components: 1,
      values: new Float32Array(values),
    })),
  ];

  let position = 0;
  const declarations = arrays.map(({ name, components, values }) => {
    const start = position;
    position += 4 + values.byteLength;
    const type = values instanceof Uint8Array ? 'UInt8' : 'Float32';
    return `        <DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" format="appended" offset="${start}"/>`;
  });
  const triple = (value: (axis: number) => number | string): string => range(3).map(value).join(' ');
  const extent = triple((axis) => `0 ${(grid.size[axis] ?? 1) - 1}`);
  const origin = triple((axis) => (axis < grid.size.length ? offset * spacing : 0));

  yield strToU8(
    [
      '<?xml version="1.0"?>',
      '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
      `  <ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${triple(() => spacing)}">`,
      '    <FieldData>',
      `      <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray>`,
      stringArray('Title', title),
      ...(notes ? [stringArray('Notes', notes)] : []),
      '    </FieldData>',
      `    <Piece Extent="${extent}">`,
      '      <PointData Vectors="velocity" Scalars="pressure">',
      ...declarations,
      '      </PointData>',
      '    </Piece>',
      '  </ImageData>',
      '  <AppendedData encoding="raw">',
      '_',
    ].join('\n'),
  );
  for (const { values } of arrays) {
    yield new Uint8Array(Uint32Array.of(values.byteLength).buffer);
    yield new Uint8Array(values.buffer);
  }
  yield strToU8('\n  </AppendedData>\n</VTKFile>\n');
}
