import { expect, test } from 'vitest';
import { Simulation } from '../../src/simulation/simulation.ts';
import { SafetyNet } from '../../src/ui/runtime/safety-net.ts';
import { backend } from '../support/backends.ts';
import { tunnel } from '../support/flows.ts';

test('a moment counts as sound only once a check has been passed well after it', async () => {
  const simulation = await Simulation.create(await backend('cpu'), tunnel());
  const [net, flows] = [new SafetyNet(), [{ side: 'A', simulation }]];
  await simulation.step(10);
  const first = simulation.clock.time;
  await net.extend(flows, first);

  // The run is far ahead of its checks, and may have failed right after the first moment.
  await simulation.step(700);
  await net.extend(flows, first);
  expect(net.soundMoment).toBeUndefined();

  await net.extend(flows, simulation.clock.time);
  expect(net.soundMoment.A.clock.steps).toBe(10);
  net.clear();
  await simulation.dispose();
});
