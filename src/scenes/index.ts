import { InputError } from '../scenario/errors.ts';
import { decodeLinkData, mendLink } from '../scenario/link.ts';
import { parseScenario } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/schema.ts';
import { quote } from '../scenario/describe-issue.ts';
import { airfoil } from './airfoil/scene.ts';
import { boundaryLayer } from './boundary-layer/scene.ts';
import { cavity } from './cavity/scene.ts';
import { cavityLadder } from './cavity-ladder/scene.ts';
import { channelCylinder } from './channel-cylinder/scene.ts';
import { coarseGrid } from './coarse-grid/scene.ts';
import { cylinderWake } from './cylinder-wake/scene.ts';
import { doubleShearLayer } from './double-shear-layer/scene.ts';
import { emptyTunnel } from './empty-tunnel/scene.ts';
import { fourSensors } from './four-sensors/scene.ts';
import { SPACE_SCENES } from './in-space.ts';
import { gustyWind } from './gusty-wind/scene.ts';
import { laminarStep } from './laminar-step/scene.ts';
import { oneStep } from './one-step/scene.ts';
import { poiseuille } from './poiseuille/scene.ts';
import { pumpIntake } from './pump-intake/scene.ts';
import { REFINED_SCENES } from './refined.ts';
import { roundOffFloor } from './round-off-floor/scene.ts';
import type { Scene } from './scene.ts';
import { shearLayerDuel } from './shear-layer-duel/scene.ts';
import { singingWire } from './singing-wire/scene.ts';
import { spinningCylinder } from './spinning-cylinder/scene.ts';
import { streamingPatterns } from './streaming-patterns/scene.ts';
import { streamlining } from './streamlining/scene.ts';
import { turbulentCavity } from './turbulent-cavity/scene.ts';
import { turbulentStep } from './turbulent-step/scene.ts';
import { venturi } from './venturi/scene.ts';
import { wallLaw } from './wall-law/scene.ts';
import { SCALAR_SCENES } from './with-scalars.ts';
import { PHASE_FIELD_SCENES } from './with-two-fluids.ts';
import { DROP_AND_WAVE_SCENES } from './drops-and-waves.ts';
import { SAND_SCENES } from './with-sand.ts';
import { PARTICLE_SCENES } from './with-particles.ts';

/** The page opens on the first. */
export const SCENES: readonly Scene[] = [
  cylinderWake,
  singingWire,
  streamlining,
  channelCylinder,
  emptyTunnel,
  airfoil,
  spinningCylinder,
  venturi,
  poiseuille,
  boundaryLayer,
  laminarStep,
  doubleShearLayer,
  cavity,
  turbulentCavity,
  oneStep,
  shearLayerDuel,
  streamingPatterns,
  coarseGrid,
  fourSensors,
  cavityLadder,
  roundOffFloor,
  ...SPACE_SCENES,
  gustyWind,
  wallLaw,
  turbulentStep,
  pumpIntake,
  ...REFINED_SCENES,
  ...SCALAR_SCENES,
  ...PHASE_FIELD_SCENES,
  ...DROP_AND_WAVE_SCENES,
  ...SAND_SCENES,
  ...PARTICLE_SCENES,
];

export function sceneScenario(id: string): Scenario {
  const scene = SCENES.find((candidate) => candidate.id === id);
  if (!scene)
    throw new InputError(
      `There is no scene ${quote(id)}. The scenes are ${SCENES.map((known) => known.id).join(', ')}.`,
    );
  return parseScenario(scene.scenario);
}

/**
 * The scene that a scenario was made from. One that keeps the scene's title need not name its lesson, which keeps links
 * short. A lesson's buttons suit only its own dimension and family.
 */
export function sceneBehind({ lesson, title, domain, family }: Scenario): Scene | undefined {
  return SCENES.find(
    ({ id, scenario }) =>
      (lesson === undefined ? scenario.title === title : id === lesson) &&
      scenario.domain.size.length === domain.size.length &&
      scenario.family?.kind === family?.kind,
  );
}

/** It keeps the lesson that it has. */
export function withTitle(scenario: Scenario, title: string): Scenario {
  const scene = sceneBehind(scenario);
  return { ...scenario, title, lesson: scene?.scenario.title === title ? undefined : scene?.id };
}

/** The scenario in an address or its fragment; undefined if it has no fragment. */
export function scenarioOfLink(received: string): Scenario | undefined {
  const link = mendLink(received);
  const fragment = link.includes('#') ? link.slice(link.indexOf('#') + 1) : '';
  if (fragment === '') return undefined;
  if (fragment.startsWith('s=')) return decodeLinkData(fragment.slice('s='.length));
  if (fragment.startsWith('scene=')) return sceneScenario(fragment.slice('scene='.length));
  throw new InputError(
    `The link ends in ${quote(`#${fragment}`)}, but a scene’s link has "#s=" or "#scene=".`,
  );
}
