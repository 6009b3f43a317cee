import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import type { View } from '../../scenario/schema.ts';
import { setView } from '../inspector/ViewSection.tsx';
import { useScenario } from '../state/scenario-store.ts';
import { EddiesPlot } from './EddiesPlot.tsx';
import { EnergyPlot } from './EnergyPlot.tsx';
import { ForcesPlot, ProbesPlot, ProfilesPlot, SpectrumPlot } from './LivePlots.tsx';
import { SweepPlot } from './SweepPlot.tsx';

type PlotId = NonNullable<View['plot']>;

const PLOTS: readonly (readonly [PlotId, string, () => ReactNode])[] = [
  ['forces', 'Forces', ForcesPlot],
  ['probes', 'Probes', ProbesPlot],
  ['profiles', 'Profiles', ProfilesPlot],
  ['spectrum', 'Spectrum', SpectrumPlot],
  ['energy', 'Energy', EnergyPlot],
  ['eddies', 'Eddies', EddiesPlot],
  ['sweep', 'Sweep', SweepPlot],
];

export default function PlotDrawer(): ReactNode {
  const plot = useScenario((state) => state.scenario.view.plot);
  return (
    <Tabs.Root className="drawer panel" value={plot} onValueChange={(id) => setView({ plot: id as PlotId })}>
      <Tabs.List className="tabs" aria-label="Which plot">
        {PLOTS.map(([id, label]) => (
          <Tabs.Trigger key={id} value={id}>
            {label}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {PLOTS.map(([id, , Plot]) => (
        <Tabs.Content key={id} value={id} className="plot">
          <Plot />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
