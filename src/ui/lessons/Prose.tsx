import katex from 'katex';
import 'katex/dist/katex.min.css';
import { Check, Play, RotateCcw } from 'lucide-react';
import { createContext, memo, useContext, useMemo, type ReactNode } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkMath from 'remark-math';
import { InputError } from '../../scenario/errors.ts';
import { applyAction, isInEffect, type Action } from '../../scenes/lessons/action.ts';
import type { Lesson } from '../../scenes/lessons/format.ts';
import { ACTION_LINK } from '../../scenes/lessons/text.ts';
import { useMethodView } from '../state/method-store.ts';
import { attempt } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';

export const LessonActions = createContext<Lesson['actions']>({});

function perform(action: Action): void {
  if (action.panel) useMethodView.setState({ panel: action.panel, isFromLesson: true });
  if (!edit((scenario) => applyAction(scenario, action))) return;
  // A flow that has diverged takes no edits.
  const { runner, failures } = useRun.getState();
  if (action.restart || failures.A || failures.B) runner?.reset();
  useRun.setState({ playing: true });
}

function ActionButton({
  name,
  children,
}: {
  readonly name: string;
  readonly children: ReactNode;
}): ReactNode {
  const action = useContext(LessonActions)[name]!;
  const scenario = useScenario((state) => state.scenario);
  const isDone = useMemo(() => {
    try {
      return !action.panel && isInEffect(scenario, action);
    } catch (error) {
      // The user's edits have ruled the action out. Pressing it says why.
      if (error instanceof InputError) return false;
      throw error;
    }
  }, [scenario, action]);
  // One that restarts the flow is worth pressing again.
  const Icon = !isDone ? Play : action.restart ? RotateCcw : Check;
  return (
    <button
      type="button"
      className="lesson-action"
      aria-current={isDone}
      onClick={() => void attempt('That change was not made', () => perform(action))}
    >
      <Icon size={13} aria-hidden />
      <span>{children}</span>
    </button>
  );
}

/** Not through rehype-katex, which brings an older KaTeX whose markup does not fit this one's style sheet. */
function Formula({
  source,
  isDisplayed,
}: {
  readonly source: string;
  readonly isDisplayed: boolean;
}): ReactNode {
  return (
    <span dangerouslySetInnerHTML={{ __html: katex.renderToString(source, { displayMode: isDisplayed }) }} />
  );
}

const IN_BLOCKS: Components = {
  pre: ({ children }) => <div>{children}</div>,
  code: ({ className = '', children }) =>
    className.includes('language-math') ? (
      <Formula source={String(children)} isDisplayed={className.includes('math-display')} />
    ) : (
      <code>{children}</code>
    ),
  a: ({ href = '', children }) =>
    href.startsWith(ACTION_LINK) ? (
      <ActionButton name={href.slice(ACTION_LINK.length)}>{children}</ActionButton>
    ) : (
      <a href={href}>{children}</a>
    ),
};
const IN_A_LINE: Components = { ...IN_BLOCKS, p: ({ children }) => <span>{children}</span> };

/** A line must not break there. */
const SPACE_BEFORE_UNIT = /(?<=\d) (?=°C|%|[mcµ]?(?:m|s|N|Pa)\b)/g;

export const Prose = memo(function Prose({
  text,
  inline,
}: {
  readonly text: string;
  readonly inline?: boolean;
}): ReactNode {
  return (
    <Markdown
      remarkPlugins={[remarkMath]}

      components={inline ? IN_A_LINE : IN_BLOCKS}
    >
      {text.replace(SPACE_BEFORE_UNIT, '\u00a0')}
    </Markdown>
  );
});
