import { useEffect, useRef, useState } from 'react';
import type { Body } from '../../scenario/schema.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import { usePage } from './page-store.ts';
import { useRun } from './run-store.ts';
import { useScenario } from './scenario-store.ts';

/** The selected body, or else the first. */
export function useMeasuredBody(): Body | undefined {
  const id = usePage(({ selection }) => (selection?.list === 'bodies' ? selection.id : undefined));
  return useScenario(({ scenario: { bodies } }) => bodies.find((body) => body.id === id) ?? bodies[0]);
}

/** Works something out from the running flow: at once when `key` changes, and then at intervals while there is news. */
export function useMeasurement<Value>(
  key: string,
  milliseconds: number,
  measure: (simulation: Simulation) => Value | Promise<Value>,
): Value | undefined {
  const [result, setResult] = useState<{ key: string; value: Value }>();
  const latest = useRef(measure);
  useEffect(() => {
    latest.current = measure;
  });
  useEffect(() => {
    let [timer, isLive] = [0, true];
    let seen: readonly unknown[] = [];
    const refresh = async (): Promise<void> => {
      const { runner, clock, failure } = useRun.getState();
      const simulation = runner?.simulation;
      const news = [clock.steps, simulation?.scenario, simulation?.history.latest];
      if (simulation && !failure && news.some((item, index) => item !== seen[index])) {
        seen = news;
        const value = await latest.current(simulation);
        if (isLive) setResult({ key, value });
      }
      if (isLive) timer = window.setTimeout(tick, milliseconds);
    };
    // A read fails only when the backend has, which the frame loop reports.
    const tick = (): void => void refresh().catch(() => undefined);
    tick();
    return () => {
      isLive = false;
      clearTimeout(timer);
    };
  }, [key, milliseconds]);
  return result?.key === key ? result.value : undefined;
}
