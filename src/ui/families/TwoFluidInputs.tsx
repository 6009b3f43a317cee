import type { ReactNode } from 'react';
import {
  gravityOf,
  tensionNumberOf,
  withFamilySettings,
  withTensionNumber,
} from '../../scenario/families/two-fluid-numbers.ts';
import { twoFluidsOf } from '../../scenario/families/two-fluids.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { edit } from '../state/scenario-store.ts';
import { SlidingNumber } from './SlidingNumber.tsx';

/** What every model of two fluids has. `children` stand beside the viscosity ratio. */
export function TwoFluidInputs({
  scenario,
  children,
}: {
  readonly scenario: Scenario;
  readonly children?: ReactNode;
}): ReactNode {
  const { surfaceTension, viscosityRatio } = twoFluidsOf(scenario)!;
  return (
    <>
      {surfaceTension > 0 && (
        <SlidingNumber
          label={gravityOf(scenario) > 0 ? 'Eötvös number' : 'Weber number'}
          value={tensionNumberOf(scenario)}
          slides={[0.3, 1000]}
          min={1e-3}
          onChange={(value) => edit((current) => withTensionNumber(current, value))}
        />
      )}
      <NumberEntry
        label="Surface tension"
        value={surfaceTension}
        unit="N/m"
        typical={surfaceTension}
        min={0}
        onChange={(value) => edit((current) => withFamilySettings(current, { surfaceTension: value }))}
      />
      {children}
      <NumberEntry
        label="Viscosity ratio"
        value={viscosityRatio}
        min={1e-3}
        max={1e4}
        onChange={(value) => edit((current) => withFamilySettings(current, { viscosityRatio: value }))}
      />
    </>
  );
}
