// Which built-in scene is open, and the ways into its lesson.
import { sceneBehind, sceneScenario, SCENES } from '../../scenes/index.ts';
import type { Scene } from '../../scenes/scene.ts';
import { useMethodView } from '../state/method-store.ts';
import { useRun } from '../state/run-store.ts';
import { openScenario, useScenario } from '../state/scenario-store.ts';

export function useScene(): Scene | undefined {
  return useScenario(({ scenario }) => sceneBehind(scenario));
}

export function openScene(id: string): void {
  openScenario(sceneScenario(id));
  useRun.setState({ playing: true });
}

export function showLesson(isShown = true): void {
  useMethodView.setState({ panel: isShown ? 'lesson' : undefined, isFromLesson: false });
}

function showLessonOfLink(link: string): void {
  const { hash, searchParams } = new URL(link);
  const id = /^#scene(?:=|%3D)([\w-]+)/i.exec(hash)?.[1];
  if (!searchParams.has('embed') && SCENES.some((scene) => scene.id === id)) showLesson();
}

// This runs on import, because the page replaces `#scene=` with the whole scenario before it first renders.
showLessonOfLink(location.href);
addEventListener('hashchange', ({ newURL }) => showLessonOfLink(newURL));
useScenario.subscribe(({ scenario }) => {
  if (!sceneBehind(scenario) && useMethodView.getState().panel === 'lesson') showLesson(false);
});
