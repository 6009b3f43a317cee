import type { ReactNode } from 'react';
import { range } from '../../lbm/lattice.ts';
import { blockLimitOf, INTERPOLATIONS, mostBlocksFor, refinementOf } from '../../scenario/refinement.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { More, Toggle } from '../controls/parts.tsx';
import { setView } from '../inspector/ViewSection.tsx';
import { offers } from '../state/embedding.ts';
import { useIsRefined } from '../state/mesh.ts';
import { chooseTool, usePage } from '../state/page-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { MESH_TOOLS } from '../tools/mesh.ts';
import { LevelChoice } from './LevelChoice.tsx';
import { setRefinement } from './mesh-jobs.ts';
import { MeshFigures } from './MeshFigures.tsx';
import { useMeshBrush } from './painting.ts';
import { SensorWays } from './SensorWays.tsx';
import { WarmStart } from './WarmStart.tsx';
import './mesh.css';

export default function MeshControls(): ReactNode {
  return (
    <div className="mesh-controls">
      <LevelChoice />
      {useIsRefined() && (
        <>
          <MeshFigures />
          <Switches />
          <SensorWays />
          {offers('tools') && <Painting />}
          <Coupling />
        </>
      )}
      <WarmStart />
    </div>
  );
}

function Switches(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  return (
    <div className="mesh-row">
      <Toggle
        label="Outline the blocks"
        checked={scenario.view.blocks !== false}
        onChange={(on) => setView({ blocks: on && undefined })}
      />
      <Toggle
        label="Refine bodies"
        checked={refinementOf(scenario).bodies}
        onChange={(bodies) => setRefinement({ bodies })}
      />
    </div>
  );
}

function Painting(): ReactNode {
  const { levels, regions, stored } = useScenario(({ scenario }) => refinementOf(scenario));
  const level = Math.min(
    useMeshBrush((state) => state.level),
    levels - 1,
  );
  const current = usePage((state) => state.tool);
  return (
    <>
      <h3>Paint it</h3>
      <div className="mesh-row">
        <span className="badges">
          {MESH_TOOLS.map(({ id, label, icon }) => (
            <IconButton
              key={id}
              label={`Take the ${label.toLowerCase()}`}
              icon={icon}
              aria-pressed={id === current}
              onClick={() => chooseTool(id)}
            />
          ))}
        </span>
        <select
          aria-label="Level that the brush paints"
          value={level}
          onChange={({ target }) => useMeshBrush.setState({ level: Number(target.value) })}
        >
          {range(levels - 1).map((above) => (
            <option key={above} value={above + 1}>
              Level {above + 1}
            </option>
          ))}
        </select>
        <button
          type="button"
          className="button"
          title="Remove what was painted, built or frozen"
          disabled={regions.length === 0 && !stored}
          onClick={() => setRefinement({ regions: [], stored: undefined })}
        >
          Clear
        </button>
      </div>
    </>
  );
}

function Coupling(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { interpolation, filter } = refinementOf(scenario);
  return (
    <More summary="Coupling and room">
      <Choice
        label="Interpolation"
        value={interpolation}
        options={INTERPOLATIONS}
        onChange={(id) => setRefinement({ interpolation: id })}
      />
      <Toggle
        label="Filter towards the coarser grid"
        checked={filter}
        onChange={(on) => setRefinement({ filter: on })}
      />
      <p className="note">
        Without it, detail that a coarser grid cannot hold reaches it as noise, and high Reynolds numbers
        diverge.
      </p>
      <NumberEntry
        label="Room on a level"
        unit="blocks"
        value={blockLimitOf(scenario)}
        min={1}
        max={mostBlocksFor(scenario)}
        onChange={(blocks) => setRefinement({ blocks: Math.round(blocks) })}
      />
    </More>
  );
}
