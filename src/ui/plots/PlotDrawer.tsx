import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { usePage, type PlotId } from '../state/page-store.ts';
import { ForcesPlot, ProbesPlot, ProfilesPlot, SpectrumPlot } from './LivePlots.tsx';
import { SweepPlot } from './SweepPlot.tsx';

const PLOTS: readonly (readonly [PlotId, string, () => ReactNode])[] = [
  ['forces', 'Forces', ForcesPlot],
  ['probes', 'Probes', ProbesPlot],
  ['profiles', 'Profiles', ProfilesPlot],
  ['spectrum', 'Spectrum', SpectrumPlot],
  ['sweep', 'Sweep', SweepPlot],
];

export default function PlotDrawer(): ReactNode {
  const plot = usePage((state) => state.plot);
  return (
    <Tabs.Root
      className="drawer panel"
      value={plot}
      onValueChange={(id) => usePage.setState({ plot: id as PlotId })}
    >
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
