// The two ways in which a sensor makes a mesh: once from its mean, or again and again as the flow runs.
import { useState, type ReactNode } from 'react';
import { SENSORS } from '../../lbm/sensors/index.ts';
import { refinementOf } from '../../scenario/refinement.ts';
import { unitsOf } from '../../scenario/units.ts';
import { crossingTime, FITTED_TOLERANCES, usualCostShare } from '../../simulation/refinement/mean-sensor.ts';
import { Choice } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { LogSlider } from '../controls/LogSlider.tsx';
import { Toggle } from '../controls/parts.tsx';
import { JobBar } from '../dialogs/JobBar.tsx';
import { useJob } from '../dialogs/use-job.ts';
import { formatNumber } from '../format.ts';
import { attempt } from '../state/page-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { buildFromMean, fittedTolerance, freezeMesh, setRefinement, withTolerance } from './mesh-jobs.ts';

const setTolerance = (tolerance: number): void => void edit((scenario) => withTolerance(scenario, tolerance));

export function SensorWays(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { sensor, tolerance, follow, interval } = refinementOf(scenario);
  const { referenceTime } = unitsOf(scenario);
  const [span = crossingTime(scenario) / referenceTime, setSpan] = useState<number>();
  const job = useJob();
  return (
    <>
      <h3>Let a sensor choose</h3>
      <Choice
        label="Driven by"
        value={sensor}
        options={SENSORS}
        onChange={(id) => setRefinement({ sensor: id })}
      />
      <div className="control inline">
        <span>
          Tolerance {formatNumber(tolerance)}{' '}
          <button
            type="button"
            className="text-button"
            title={`Find the tolerance at which the flow of now costs about ${100 * usualCostShare(scenario)} %`}
            onClick={() =>
              void attempt('No tolerance was found', async () => setTolerance(await fittedTolerance()))
            }
          >
            Fit
          </button>
        </span>
        <LogSlider
          label="Tolerance of the mesh"
          value={tolerance}
          min={1 / 4}
          max={FITTED_TOLERANCES.most}
          onChange={setTolerance}
        />
        <p className="note">Each doubling asks for one level less.</p>
      </div>
      <div className="mesh-row">
        <Toggle
          label="Follow the flow"
          checked={follow}
          onChange={(on) => setRefinement(on ? { follow: true, stored: undefined } : { follow: false })}
        />
        {follow && (
          <button
            type="button"
            className="button"
            onClick={() => void attempt('The mesh was not frozen', freezeMesh)}
          >
            Freeze
          </button>
        )}
      </div>
      {follow && (
        <NumberEntry
          label="Regrid every"
          unit="steps"
          value={interval}
          min={1}
          max={100_000}
          onChange={(steps) => setRefinement({ interval: Math.round(steps) })}
        />
      )}
      <JobBar
        isPlain
        job={job}
        label="Build from the mean sensor"
        onStart={() => job.start((controls) => buildFromMean(span * referenceTime, controls))}
      />
      <NumberEntry label="Average over" unit="L/U" value={span} min={0} max={10_000} onChange={setSpan} />
    </>
  );
}
