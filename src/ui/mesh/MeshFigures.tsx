import type { ReactNode } from 'react';
import { describeFullPool, meshReportOf } from '../../simulation/refinement/mesh-report.ts';
import { formatNumber, formatQuantity } from '../format.ts';
import { useMesh } from '../state/mesh.ts';
import { useMethodView } from '../state/method-store.ts';
import { useScenario } from '../state/scenario-store.ts';

/** What the running mesh costs, and what its levels hold. */
export function MeshFigures(): ReactNode {
  const isComparing = useScenario(({ scenario }) => scenario.compare !== undefined);
  const side = useMethodView((state) => (isComparing ? state.side : 'A'));
  const mesh = useMesh(side);
  if (!mesh) return null;
  const [{ levels, costShare }, shortage] = [meshReportOf(mesh), describeFullPool(mesh)];
  const finest = mesh.extent.map((length) => Math.round(length / levels.at(-1)!.spacing));
  return (
    <>
      <div className="mesh-cost">
        <p>
          <b data-testid="mesh-cost">{formatNumber(100 * costShare, costShare < 0.995 ? 2 : 3)} %</b> of the
          work of {finest.join(' × ')} cells{isComparing && `, in ${side}`}
        </p>
        <meter aria-label="Cost as a share of the uniform fine grid" value={costShare} />
      </div>
      <table className="mesh-levels">
        <thead>
          <tr>
            {['Level', 'Cell', 'Blocks', 'Cells'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {levels.map(({ spacing, blocks, cells }, level) => (
            <tr key={level}>
              <th scope="row">{level}</th>
              <td>{formatQuantity(spacing, 'm')}</td>
              <td data-testid={`blocks-on-${level}`}>{level > 0 ? blocks.toLocaleString('en') : '–'}</td>
              <td>{cells.toLocaleString('en')}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {shortage && <p className="note marginal">{shortage}</p>}
    </>
  );
}
