import { useEffect, useState, type ReactNode } from 'react';
import { bytesMoved, passesPerStep } from '../../simulation/traffic.ts';
import { formatNumber } from '../format.ts';
import { useMethodView } from '../state/method-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';

const REFRESH_MILLISECONDS = 400;

/** Of the solver that is running, from its buffers and its passes. */
export function PatternCosts(): ReactNode {
  const runner = useRun((state) => state.runner);
  const isComparing = useScenario(({ scenario }) => scenario.compare !== undefined);
  const side = useMethodView((state) => (isComparing ? state.side : 'A'));
  const updatesPerSecond = useRun((state) => state.updatesPerSecond);
  const [costs, setCosts] = useState('– – –');
  useEffect(() => {
    const timer = setInterval(() => {
      void runner?.flows.of(side)?.simulation.use((solver) => {
        setCosts(
          [solver.store.bytes / solver.store.grid.cells, bytesMoved(solver), passesPerStep(solver)]
            .map(Math.round)
            .join(' '),
        );
      });
    }, REFRESH_MILLISECONDS);
    return () => clearInterval(timer);
  }, [runner, side]);

  const [stored, moved, passes] = costs.split(' ');
  const figures = [
    ['Stored', `${stored} B`, 'Bytes in memory for each cell, with its wall mask'],
    ['Moved', `${moved} B`, 'Bytes read and written for each cell in a step'],
    ['Passes', passes, 'Passes that collide and stream in a step'],
    [
      'Updates/s',
      updatesPerSecond > 0 ? `${formatNumber(updatesPerSecond / 1e6)} M` : '–',
      `Measured now${isComparing ? ', for both sides' : ''}, at the speed that is set`,
    ],
  ];
  return (
    <dl className="pattern-costs" data-testid="pattern-costs">
      {figures.map(([name, value, title]) => (
        <div key={name} title={title}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
