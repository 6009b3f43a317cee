import { BookOpen, Search, X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useRef, useState, type KeyboardEvent, type ReactNode, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { SCENES } from '../../scenes/index.ts';
import { TOPICS, type Scene } from '../../scenes/scene.ts';
import { openScene, showLesson, useScene } from '../lessons/current-scene.ts';
import { attempt } from '../state/page-store.ts';
import { cardTowards } from './card-keys.ts';
import './gallery.css';
import { matches } from './search.ts';

interface Props {
  /** Gets the focus back. */
  readonly opener: RefObject<HTMLElement | null>;
  onClose(): void;
}

export default function Gallery({ opener, onClose }: Props): ReactNode {
  const [query, setQuery] = useState('');
  const search = useRef<HTMLInputElement>(null);
  const groups = Object.entries(TOPICS)
    .map(([topic, label]) => ({
      topic,
      label,
      scenes: SCENES.filter((scene) => scene.topic === topic && matches(scene, query)),
    }))
    .filter(({ scenes }) => scenes.length > 0);
  const found = groups.flatMap(({ scenes }) => scenes);

  const choose = ({ id }: Scene): void => {
    onClose();
    void attempt('That scene cannot be opened', () => {
      openScene(id);
      showLesson();
    });
  };
  const goTo = (topic: string): void => {
    flushSync(() => setQuery(''));
    const section = document.getElementById(`topic-${topic}`)!;
    section.querySelector('a')!.focus({ preventScroll: true });
    section.scrollIntoView();
  };
  const moveFocus = (event: KeyboardEvent<HTMLElement>): void => {
    const cards = [...event.currentTarget.querySelectorAll<HTMLElement>('.scene-card')];
    const from = cards.find((card) => card === event.target);
    const next = from
      ? (cardTowards(cards, from, event.key) ?? (event.key === 'ArrowUp' && search.current))
      : event.key === 'ArrowDown' && cards[0];
    if (!next) return;
    event.preventDefault();
    next.focus();
  };

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="veil" />
        <Dialog.Content
          className="gallery panel"
          aria-describedby={undefined}
          onKeyDown={moveFocus}
          onOpenAutoFocus={(event) => {
            // On a touch screen the search box would raise a keyboard over the pictures.
            if (!matchMedia('(pointer: coarse)').matches) return;
            event.preventDefault();
            (event.target as HTMLElement).focus();
          }}
          onCloseAutoFocus={() => opener.current?.focus()}
        >
          <header>
            <Dialog.Title>Gallery</Dialog.Title>
            <label className="gallery-search">
              <Search size={16} aria-hidden />
              <input
                ref={search}
                type="search"
                aria-label="Search the gallery"
                placeholder="Lift, Bernoulli, BGK…"
                value={query}
                onChange={({ target }) => setQuery(target.value)}
                onKeyDown={(event) => {
                  if (event.key !== 'Enter' || query === '' || !found[0]) return;
                  // The key would otherwise go on to press the button that gets the focus back.
                  event.preventDefault();
                  choose(found[0]);
                }}
              />
            </label>
            <Dialog.Close className="icon-button" aria-label="Close">
              <X size={18} aria-hidden />
            </Dialog.Close>
          </header>
          <div className="gallery-topics">
            <p className="note" role="status">
              {found.length === 0
                ? `Nothing matches “${query}”. Try a shorter word, or a topic.`
                : `${found.length} live ${found.length === 1 ? 'flow, with its' : 'flows, each with a'} lesson.`}
            </p>
            {(query === '' || found.length === 0) && (
              <nav className="gallery-index" aria-label="Topics">
                {Object.entries(TOPICS).map(([topic, label]) => (
                  <button key={topic} type="button" className="button" onClick={() => goTo(topic)}>
                    {label}
                  </button>
                ))}
              </nav>
            )}
            {groups.map(({ topic, label, scenes }) => (
              <section key={topic} id={`topic-${topic}`}>
                <h3>{label}</h3>
                <ul>
                  {scenes.map((scene) => (
                    <Card key={scene.id} scene={scene} onChoose={() => choose(scene)} />
                  ))}
                </ul>
              </section>
            ))}
          </div>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** A real link, so that it can be copied or opened in another tab. */
function Card({ scene, onChoose }: { readonly scene: Scene; onChoose(): void }): ReactNode {
  const isOpen = useScene() === scene;
  return (
    <li>
      <a
        className="scene-card"
        href={`#scene=${scene.id}`}
        aria-current={isOpen}
        onClick={(event) => {
          if (event.ctrlKey || event.metaKey || event.shiftKey) return;
          event.preventDefault();
          onChoose();
        }}
      >
        <img src={`${import.meta.env.BASE_URL}thumbnails/${scene.id}.webp`} alt="" loading="lazy" />
        <strong>{scene.scenario.title}</strong>
        <span className="note">{scene.description}</span>
        <span className="lesson-name">
          <BookOpen size={13} aria-hidden />
          {scene.lesson.title}
        </span>
      </a>
    </li>
  );
}
