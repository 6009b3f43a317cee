import { TriangleAlert, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { blockLimitOf, mostBlocksFor, withRefinement } from '../../scenario/refinement.ts';
import { describeFullPool } from '../../simulation/refinement/mesh-report.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { capacityRefusal } from '../runtime/capacity.ts';
import { useMesh } from '../state/mesh.ts';
import { useRun } from '../state/run-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';

/** Once it is put away, it stays so until the mesh's settings change. The Mesh section goes on telling. */
export default function FullPoolCard(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const info = useRun((state) => state.runner?.choice.backend.info);
  const shortage = [useMesh('A'), useMesh('B')].map((mesh) => mesh && describeFullPool(mesh)).find(Boolean);
  const [dismissed, setDismissed] = useState<object>();
  if (!shortage || !info || dismissed === scenario.refinement) return null;
  const blocks = Math.min(2 * blockLimitOf(scenario), mostBlocksFor(scenario));
  const roomier = withRefinement(scenario, { blocks });
  const canGrow = blocks > blockLimitOf(scenario) && !capacityRefusal(roomier, info);
  return (
    <div className="message panel" role="status">
      <TriangleAlert size={18} className="marginal" aria-hidden />
      <div>
        <h2>The pool of blocks is full</h2>
        <p>{shortage} A higher tolerance, or fewer levels, needs fewer.</p>
        {canGrow && (
          <div className="buttons">
            <button type="button" className="button" onClick={() => edit(() => roomier)}>
              Make room for {blocks.toLocaleString('en')}
            </button>
          </div>
        )}
      </div>
      <IconButton label="Dismiss" icon={X} onClick={() => setDismissed(scenario.refinement)} />
    </div>
  );
}
