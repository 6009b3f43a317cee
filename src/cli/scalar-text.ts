// What the command line prints of scalars and porous media.
import type { Report } from '../simulation/report.ts';
import { fitTransfer, type TransferPoint } from '../simulation/scalars/transfer-sweep.ts';
import { figure, table } from './terminal.ts';

/** Each begins with its heading. */
export function scalarTables({ scalars = [], medium }: Pick<Report, 'scalars' | 'medium'>): string[][][] {
  return [
    [
      ['Scalar', 'Pr or Sc', 'Ra', 'Mean', 'Least', 'Greatest', 'Nu or Sh', 'Published'],
      ...scalars.map(({ id, prandtl, rayleigh, mean, least, greatest, transferNumber, published }) => [
        id,
        ...[prandtl, rayleigh, mean, least, greatest, transferNumber].map((value) => figure(value)),
        published ? `${figure(published.value)}, ${published.source}` : '',
      ]),
    ],
    [
      ['Front of', 'Distance', 'Froude number'],
      ...scalars.flatMap(({ id, front }) =>
        front ? [[id, figure(front.distance), figure(front.froude)]] : [],
      ),
    ],
    [
      ['Porosity', 'Permeability', 'Darcy speed', 'Re', 'Mean pore size'],
      ...(medium
        ? [
            [
              medium.porosity,
              medium.permeability,
              medium.darcySpeed,
              medium.reynolds,
              medium.meanPoreSize,
            ].map((value) => figure(value)),
          ]
        : []),
    ],
  ];
}

export function describeTransferSweep(points: readonly TransferPoint[]): string {
  const rows = points.map(({ reynolds, sherwood, permeability, settled }) => [
    figure(reynolds),
    figure(sherwood),
    figure(permeability),
    settled ? 'yes' : 'no',
  ]);
  const fit = fitTransfer(points);
  const law = fit ? `\n\nSh = ${figure(fit.a)} + ${figure(fit.b)} Re^${figure(fit.exponent, 3)}` : '';
  return table([['Re', 'Sh', 'Permeability', 'Settled'], ...rows]) + law;
}
