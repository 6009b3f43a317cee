import { ChevronLeft, ChevronRight, RotateCcw } from 'lucide-react';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { SCENES } from '../../scenes/index.ts';
import { TOPICS, type Scene } from '../../scenes/scene.ts';
import type { Block } from '../../scenes/lessons/text.ts';
import { CellStep } from './CellStep.tsx';
import { openScene, useScene } from './current-scene.ts';
import { remember, useLessons } from './lesson-store.ts';
import './lesson.css';
import { lessonOf, type LoadedLesson } from './load.ts';
import { MeasurementCard } from './MeasurementCard.tsx';
import { PredictionCard } from './PredictionCard.tsx';
import { LessonActions, Prose } from './Prose.tsx';

/** One page at a time, so that what comes next does not give an answer away. */
export default function LessonPanel(): ReactNode {
  const scene = useScene();
  const lesson = useMemo(() => scene && lessonOf(scene.id), [scene]);
  const number = useLessons(({ pages }) => (scene && pages[scene.id]) ?? 0);
  const article = useRef<HTMLElement>(null);
  const hasTurned = useRef(false);
  useEffect(() => {
    if (hasTurned.current) article.current?.focus();
    hasTurned.current = false;
  }, [number]);
  if (!scene || !lesson) return <p className="note">This scene has no lesson.</p>;

  const { pages } = lesson;
  const turnTo = (page: number): void => {
    hasTurned.current = true;
    remember('pages', scene.id, page);
  };
  return (
    <LessonActions value={lesson.actions}>
      <article className="lesson" key={`${scene.id} ${number}`} ref={article} tabIndex={0}>
        <p className="lesson-title">{scene.lesson.title}</p>
        <h3>{pages[number]!.title}</h3>
        {pages[number]!.blocks.map((block, index) => (
          <LessonBlock key={index} block={block} lesson={lesson} />
        ))}
        {number + 1 === pages.length && <NextLesson after={scene} />}
      </article>
      <nav className="lesson-pages" aria-label="Pages of the lesson">
        <button
          type="button"
          className="text-button"
          title="Undo every change to the flow, and stay on this page"
          onClick={() => openScene(scene.id)}
        >
          <RotateCcw size={14} aria-hidden />
          Restore the flow
        </button>
        <span className="note">
          {number + 1} of {pages.length}
        </span>
        <button type="button" className="button" disabled={number === 0} onClick={() => turnTo(number - 1)}>
          <ChevronLeft size={16} aria-hidden />
          Back
        </button>
        <button
          type="button"
          className={number + 1 < pages.length ? 'button primary' : 'button'}
          disabled={number + 1 === pages.length}
          onClick={() => turnTo(number + 1)}
        >
          Next
          <ChevronRight size={16} aria-hidden />
        </button>
      </nav>
    </LessonActions>
  );
}

/** In the gallery's order, and round to its start. */
function NextLesson({ after }: { readonly after: Scene }): ReactNode {
  const scenes = Object.keys(TOPICS).flatMap((topic) => SCENES.filter((scene) => scene.topic === topic));
  const { id, scenario, description } = scenes[(scenes.indexOf(after) + 1) % scenes.length]!;
  return (
    <button type="button" className="lesson-card next-lesson" onClick={() => openScene(id)}>
      <b>
        Next lesson: {scenario.title}
        <ChevronRight size={16} aria-hidden />
      </b>
      <span className="note">{description}</span>
    </button>
  );
}

function LessonBlock({ block, lesson }: { readonly block: Block; readonly lesson: LoadedLesson }): ReactNode {
  switch (block.kind) {
    case 'prose':
      return <Prose text={block.text} />;
    case 'predict':
      return <PredictionCard prediction={block} />;
    case 'measure':
      return <MeasurementCard lesson={lesson} name={block.name} />;
    case 'cell':
      return <CellStep />;
  }
}
