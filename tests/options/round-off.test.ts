import { expect, test } from 'vitest';
import { backend } from '../support/backends.ts';
import { disagreements, gapsBetween } from '../support/state.ts';
import { stateOfRow } from './run.ts';

test('KBC does not amplify round-off where entropy chooses only the rate of the fourth order', async () => {
  const row = {
    'method.collision': 'kbc',
    'collision.variant': 'd+t+q',
    'method.faces': 'regularized',
    initial: 'jet',
    body: 'round',
    x: 'slip',
    lid: 'swinging',
    'method.storage': 'zero-centred',
    'method.subgrid': 'smagorinsky',
    'subgrid.constant': 0.2,
    'subgrid.norm': 'whole',
  };
  const [double, single] = [
    await stateOfRow(await backend('f64'), row),
    await stateOfRow(await backend('cpu'), row),
  ];
  expect(disagreements(gapsBetween(double, single), 'f32')).toEqual([]);
});
