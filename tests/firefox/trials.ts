import { STREAMING_PATTERNS } from '../../src/lbm/streaming/index.ts';
import { sideScenario } from '../../src/scenario/compare.ts';
import { reconcile } from '../../src/scenario/compatibility.ts';
import { withMethod } from '../../src/scenario/edits.ts';
import { withResolution } from '../../src/scenario/grid.ts';
import { problemsOf } from '../../src/scenario/rules.ts';
import type { Scenario } from '../../src/scenario/schema.ts';
import { sceneScenario, SCENES } from '../../src/scenes/index.ts';
import type { Scene } from '../../src/scenes/scene.ts';

export interface Trial {
  readonly name: string;
  readonly scenario: Scenario;
  /** After the short run, also ask for every picture, measurement and edit. */
  readonly tours: boolean;
}

/** The scenes that are also run with every pattern; in 3D with those whose kernels differ most from their 2D forms. */
const PATTERNS_IN = {
  'streaming-patterns': STREAMING_PATTERNS,
  sphere: STREAMING_PATTERNS.filter(({ holdsMoments }) => holdsMoments),
};

const isAllowed = (scenario: Scenario): boolean => problemsOf(scenario).length === 0;
const inHalves = (scenario: Scenario): Scenario =>
  withMethod(sideScenario(scenario, 'A'), { precision: 'f16' });

/** Only the sizes in a shader depend on the grid. */
function coarsened(scenario: Scenario): Scenario {
  const { cells } = scenario.domain;
  const factors = [8, 4, 2].filter((factor) => Math.min(...cells) / factor >= 10);
  return factors.map((factor) => withResolution(scenario, cells[0] / factor)).find(isAllowed) ?? scenario;
}

function withHalves(trial: Trial): Trial[] {
  const halved = { ...trial, name: `${trial.name}, f16`, scenario: inHalves(trial.scenario) };
  return isAllowed(halved.scenario) ? [trial, halved] : [trial];
}

function leadsTopicInHalves({ id, topic }: Scene): boolean {
  return (
    id === SCENES.find((other) => other.topic === topic && isAllowed(inHalves(sceneScenario(other.id))))?.id
  );
}

/** Without `allInHalves`, only the first scene of each topic that can is run in 16 bits too. */
export function trialsOf(scene: Scene, allInHalves: boolean): Trial[] {
  const own = { name: scene.id, scenario: coarsened(sceneScenario(scene.id)), tours: true };
  const patterns = (PATTERNS_IN[scene.id] ?? []).flatMap(({ id }) => {
    const chosen = withMethod(sideScenario(own.scenario, 'A'), { streaming: id });
    const scenario = withMethod(chosen, reconcile(chosen, 'streaming').changes);
    return withHalves({ name: `${scene.id}, ${id}`, scenario, tours: false });
  });
  return [...(allInHalves || leadsTopicInHalves(scene) ? withHalves(own) : [own]), ...patterns];
}
