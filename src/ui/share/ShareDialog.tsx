import { Download } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { EMBED_CONTROLS, embedSnippet, type EmbedControl } from '../../export/embed.ts';
import { encodeLink, MAX_LINK_LENGTH } from '../../scenario/link.ts';
import { formatScenario } from '../../scenario/parse.ts';
import { LIMITS, type Scenario } from '../../scenario/schema.ts';
import { sceneBehind, withTitle } from '../../scenes/index.ts';
import { Modal } from '../controls/Modal.tsx';
import { Toggle } from '../controls/parts.tsx';
import { download } from '../runtime/files.ts';
import { PAGE_ADDRESS } from '../state/address.ts';
import { beginGroup, currentScenario, edit, endGroup, useScenario } from '../state/scenario-store.ts';
import { LONGEST_SHARED_LINK } from './clipboard.ts';
import { CopyBox } from './CopyBox.tsx';
import { QrCode } from './QrCode.tsx';

/** Some chat apps take no longer message. */
const LONGEST_FOR_CHAT = 2000;

const FILE_BUTTON = (
  <button
    type="button"
    className="button"
    onClick={() => download('scenario.json', [formatScenario(currentScenario())])}
  >
    <Download size={15} aria-hidden />
    Save as a file
  </button>
);

export default function ShareDialog(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const fragment = useMemo(() => encodeLink(scenario), [scenario]);
  const [wantsLesson, setWantsLesson] = useState(false);
  const scene = sceneBehind(scenario);
  const link = PAGE_ADDRESS + (scene && wantsLesson ? `#scene=${scene.id}` : fragment);
  const lessonToggle = scene && (
    <Toggle
      label="Link to the lesson instead, without my changes"
      checked={wantsLesson}
      onChange={setWantsLesson}
    />
  );
  const [tab, setTab] = useState('link');
  return (
    <Modal
      title="Share"
      className={tab === 'code' ? 'share tall' : 'share narrow'}
      description="The link holds the whole scene, with its drawing and view. Nothing is uploaded."
    >
      <Tabs.Root value={tab} onValueChange={setTab}>
        <Tabs.List className="tabs" aria-label="How to share">
          <Tabs.Trigger value="link">As a link</Tabs.Trigger>
          <Tabs.Trigger value="code">As a QR code</Tabs.Trigger>
          <Tabs.Trigger value="embed">In a web page</Tabs.Trigger>
        </Tabs.List>
        <Tabs.Content value="link" tabIndex={-1}>
          <Words scenario={scenario} />
          {lessonToggle}
          <LinkOrFile link={link} />
        </Tabs.Content>
        <Tabs.Content value="code">
          {lessonToggle}
          <QrCode link={link} offer={FILE_BUTTON} />
        </Tabs.Content>
        <Tabs.Content value="embed" tabIndex={-1}>
          {fragment.length > MAX_LINK_LENGTH ? (
            <LinkOrFile link={PAGE_ADDRESS + fragment} />
          ) : (
            <Embedding fragment={fragment} scenario={scenario} />
          )}
        </Tabs.Content>
      </Tabs.Root>
    </Modal>
  );
}

/** All that is typed into a box is one undo step. */
function Words({ scenario }: { readonly scenario: Scenario }): ReactNode {
  useEffect(() => () => endGroup(), []);
  const box = { className: 'text-box', onFocus: beginGroup, onBlur: () => endGroup() };
  return (
    <>
      <label className="stacked">
        Title
        <input
          {...box}
          value={scenario.title}
          maxLength={LIMITS.title}
          onChange={({ target }) => edit((current) => withTitle(current, target.value))}
        />
      </label>
      <label className="stacked" htmlFor="notes">
        Notes
      </label>
      <textarea
        {...box}
        id="notes"
        rows={4}
        placeholder="Shown above the flow to whoever opens the link: a question, or what to look for."
        value={scenario.notes ?? ''}
        maxLength={LIMITS.notes}
        onChange={({ target }) => edit((current) => ({ ...current, notes: target.value || undefined }))}
      />
    </>
  );
}

function LinkOrFile({ link }: { readonly link: string }): ReactNode {
  const length = `${link.length.toLocaleString('en')} characters`;
  return (
    <>
      {link.length > LONGEST_FOR_CHAT && (
        <div className="offer" role="status">
          {link.length > LONGEST_SHARED_LINK
            ? `This scene is too large to send as a link (${length}). Send the file: it opens when dropped on the page.`
            : `This link has ${length}, and some chat apps cut it off. The file is safer there: it opens when dropped on the page.`}
          {FILE_BUTTON}
        </div>
      )}
      {link.length <= MAX_LINK_LENGTH && <CopyBox label="Link" text={link} />}
    </>
  );
}

function Embedding({
  fragment,
  scenario,
}: {
  readonly fragment: string;
  readonly scenario: Scenario;
}): ReactNode {
  const [kept, setKept] = useState<Partial<Record<EmbedControl, boolean>>>({
    play: true,
    notes: scenario.notes !== undefined,
  });
  const controls = EMBED_CONTROLS.map(({ id }) => id).filter((id) => kept[id]);
  return (
    <>
      <fieldset className="embed-controls">
        <legend>Controls that remain</legend>
        {EMBED_CONTROLS.map(({ id, label }) => (
          <Toggle
            key={id}
            label={label}
            checked={kept[id] ?? false}
            onChange={(isKept) => setKept({ ...kept, [id]: isKept })}
          />
        ))}
      </fieldset>
      <CopyBox
        label="Snippet"
        rows={5}
        text={embedSnippet(PAGE_ADDRESS, fragment, scenario.title, controls)}
      />
    </>
  );
}
