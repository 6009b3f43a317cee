import type { ReactNode } from 'react';
import type { Measured } from '../state/measurements.ts';

export type FigureRow<Report> = readonly [label: string, text: (report: Report) => string];

/** A column for each side, with dashes where it has no report. */
export function Figures<Report>({
  id,
  rows,
  measured = [{ side: 'A', failed: false, value: undefined }],
}: {
  readonly id: string;
  readonly rows: readonly FigureRow<Report>[];
  readonly measured?: readonly Measured<Report | undefined>[];
}): ReactNode {
  return (
    <table className="figures-table even" data-testid={id}>
      <tbody>
        {rows.map(([label, text]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {measured.map(({ side, value }) => (
              <td key={side}>
                {measured.length > 1 && `${side}: `}
                {value ? text(value) : '–'}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
