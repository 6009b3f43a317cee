import { Tabs } from 'radix-ui';
import { useEffect, useRef, type ReactNode } from 'react';
import type { Scenario, View } from '../../scenario/schema.ts';
import { setView } from '../inspector/ViewSection.tsx';
import { useScenario } from '../state/scenario-store.ts';
import { EddiesPlot } from './EddiesPlot.tsx';
import { EnergyPlot } from './EnergyPlot.tsx';
import { EnstrophyPlot } from './EnstrophyPlot.tsx';
import { ForcesPlot, ProbesPlot, ProfilesPlot, SpectrumPlot } from './LivePlots.tsx';
import { SweepPlot } from './SweepPlot.tsx';
import { isPorous } from '../../simulation/scalars/porous-medium.ts';
import { FrontPlot, PoresPlot, TransferPlot } from '../scalars/ScalarPlots.tsx';
import { hasDragCurve } from '../../scenario/families/bubble-laws.ts';
import { DragCurvePlot, ReadOutsPlot } from '../families/FamilyPlots.tsx';
import { WallPlot } from './WallPlot.tsx';
import { BedPlot } from '../sediment/BedPlot.tsx';
import { SuspensionPlot } from '../particles/SuspensionPlot.tsx';

type PlotId = NonNullable<View['plot']>;

const PLOTS: readonly (readonly [
  id: PlotId,
  label: string,
  Plot: () => ReactNode,
  isOffered?: (scenario: Scenario) => boolean,
])[] = [
  ['forces', 'Forces', ForcesPlot],
  ['probes', 'Probes', ProbesPlot],
  ['profiles', 'Profiles', ProfilesPlot],
  ['spectrum', 'Spectrum', SpectrumPlot],
  ['energy', 'Energy', EnergyPlot],
  ['enstrophy', 'Enstrophy', EnstrophyPlot],
  ['eddies', 'Eddies', EddiesPlot],
  ['wall', 'Wall', WallPlot, ({ family }) => !family],
  ['transfer', 'Transfer', TransferPlot, ({ scalars }) => scalars !== undefined],
  ['front', 'Front', FrontPlot, ({ scalars = [] }) => scalars.some(({ gate }) => gate)],
  ['pores', 'Pores', PoresPlot, isPorous],
  ['bed', 'Bed', BedPlot, ({ sediment }) => sediment !== undefined],
  ['read-outs', 'Read-outs', ReadOutsPlot, ({ family }) => family !== undefined],
  ['drag-curve', 'Drag curve', DragCurvePlot, hasDragCurve],
  ['suspension', 'Suspension', SuspensionPlot, ({ particles }) => particles !== undefined],
  ['sweep', 'Sweep', SweepPlot, ({ family }) => !family],
];

export default function PlotDrawer(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { plot } = scenario.view;
  const offered = PLOTS.filter(([id, , , isOffered]) => id === plot || (isOffered?.(scenario) ?? true));
  const openTab = useRef<HTMLButtonElement>(null);
  // A phone shows only some of the tabs.
  useEffect(() => void openTab.current?.scrollIntoView({ block: 'nearest', inline: 'center' }), [plot]);
  return (
    <Tabs.Root className="drawer panel" value={plot} onValueChange={(id) => setView({ plot: id as PlotId })}>
      <Tabs.List className="tabs" aria-label="Which plot">
        {offered.map(([id, label]) => (
          <Tabs.Trigger key={id} value={id} ref={id === plot ? openTab : undefined}>
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {offered.map(([id, , Plot]) => (
        <Tabs.Content key={id} value={id} className="plot">
          <Plot />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
