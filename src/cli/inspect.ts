import { Command } from 'commander';
import { areaOf, boundsOfParts, countOutlines, type Drawing, type Part } from '../import/drawing.ts';
import { MAX_IMPORT_BYTES } from '../import/formats.ts';
import { refuseLarger } from '../import/limits.ts';
import { modelFormatOf, refuseLargeModel } from '../import/model/detect.ts';
import { readInput } from './files.ts';
import { figure, jsonOption, print, printJson, table, warn } from './terminal.ts';

interface Extent {
  readonly area: number;
  readonly bounds: readonly (readonly number[])[];
}

export function inspectCommand(): Command {
  return new Command('inspect')
    .description('show what the importer makes of a geometry file')
    .argument(
      '<file>',
      'airfoil coordinates (.dat, .csv), an SVG, a PNG silhouette, or an STL, OBJ or glTF model',
    )
    .addOption(jsonOption())
    .action(async (file: string, { json }: { readonly json?: boolean }) => {
      const bytes = await readInput(file, (head, size) =>
        modelFormatOf(head, size, file) ? refuseLargeModel(head, size) : refuseLarger(MAX_IMPORT_BYTES, size),
      );
      // The other commands start faster without the readers.
      if (modelFormatOf(bytes, bytes.length, file))
        return (await import('./model.ts')).printModel(bytes, file, json);
      const { importOutlines } = await import('../import/index.ts');
      const drawing = await importOutlines(bytes, file);
      if (json) return printJson(reportOf(drawing));
      print(describe(drawing));
      for (const warning of drawing.warnings) warn(warning);
    });
}

function extentOf(parts: readonly Part[]): Extent {
  const { low, high } = boundsOfParts(parts);
  const withoutRoundOff = (value: number): number => Number(value.toPrecision(12));
  return {
    area: withoutRoundOff(parts.reduce((sum, part) => sum + areaOf(part), 0)),
    bounds: [low.map(withoutRoundOff), high.map(withoutRoundOff)],
  };
}

function reportOf({ format, yAxis, parts, warnings }: Drawing): object {
  return {
    kind: 'outline',
    outlines: countOutlines(parts),
    ...extentOf(parts),
    format,
    yAxis,
    parts: parts.map((part) => ({
      kind: part.kind,
      points: part.points.length,
      holes: part.holes.length,
      ...extentOf([part]),
    })),
    warnings,
  };
}

function describe({ format, yAxis, parts }: Drawing): string {
  const cellsOf = ({ area, bounds }: Extent): string[] => [
    figure(area),
    ...[0, 1].map((axis) => bounds.map((corner) => figure(corner[axis], 5)).join(' to ')),
  ];
  const outlines = countOutlines(parts);
  const rows = parts.map((part, index) => [
    `${index + 1} (${part.kind})`,
    String(part.points.length),
    String(part.holes.length),
    ...cellsOf(extentOf([part])),
  ]);
  const total = parts.length > 1 ? [['all', '', '', ...cellsOf(extentOf(parts))]] : [];
  const heading = `${outlines} ${outlines === 1 ? 'outline' : 'outlines'} (${format}, y ${yAxis})`;
  return `${heading}\n${table([['part', 'points', 'holes', 'area', 'x', 'y'], ...rows, ...total])}`;
}
