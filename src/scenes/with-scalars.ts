import { convectionCells } from './convection-cells/scene.ts';
import { electrode } from './electrode/scene.ts';
import { heatAgainstSalt } from './heat-against-salt/scene.ts';
import { heatSink } from './heat-sink/scene.ts';
import { heatedCavity } from './heated-cavity/scene.ts';
import { lockExchange } from './lock-exchange/scene.ts';
import { lockExchange3d } from './lock-exchange-3d/scene.ts';
import { saltFingers } from './salt-fingers/scene.ts';
import type { Scene } from './scene.ts';

/** The scenes with heat, salt or a reactant. */
export const SCALAR_SCENES: readonly Scene[] = [
  convectionCells,
  heatedCavity,
  heatAgainstSalt,
  saltFingers,
  heatSink,
  electrode,
  lockExchange,
  lockExchange3d,
];
