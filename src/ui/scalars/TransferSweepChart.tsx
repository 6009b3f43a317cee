import type { ReactNode } from 'react';
import { fitTransfer, type TransferPoint } from '../../simulation/scalars/transfer-sweep.ts';
import { formatNumber } from '../format.ts';
import { Chart } from '../plots/Chart.tsx';
import { Empty } from '../plots/LivePlots.tsx';

export function TransferSweepChart({ points }: { readonly points: readonly TransferPoint[] }): ReactNode {
  const [creeping, fit] = [points[0]!.sherwood, fitTransfer(points)];
  const above = points.slice(1).filter(({ sherwood }) => sherwood > creeping);
  if (above.length === 0) return <Empty>In creeping flow Sh is a = {formatNumber(creeping)}.</Empty>;
  const x = above.map(({ reynolds }) => reynolds);
  const line = fit && {
    label: `Sh = ${formatNumber(fit.a)} + ${formatNumber(fit.b)} Re^${formatNumber(fit.exponent, 2)}`,
    style: 'line' as const,
    x,
    y: x.map((reynolds) => fit.b * reynolds ** fit.exponent),
  };
  const measured = {
    label: 'Measured',
    style: 'points' as const,
    x,
    y: above.map(({ sherwood }) => sherwood - creeping),
  };
  return (
    <Chart
      xLabel="Re"
      yLabel="Sh − a"
      logarithmic
      logarithmicX
      curves={line ? [measured, line] : [measured]}
    />
  );
}
