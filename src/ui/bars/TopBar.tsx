import { Download, Ellipsis, FolderOpen } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { useRef, type ReactNode } from 'react';
import { exportsFor } from '../../export/files.ts';
import { sceneScenario, SCENES } from '../../scenes/index.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { exportFile, OPENABLE, openFile } from '../runtime/files.ts';
import { exportPicture } from '../runtime/screenshot.ts';
import { attempt, usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { openScenario, useScenario } from '../state/scenario-store.ts';
import { ShareButton } from './ShareButton.tsx';

export function TopBar(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const theme = usePage((state) => state.theme);
  const picker = useRef<HTMLInputElement>(null);
  const scene = SCENES.find((candidate) => candidate.scenario.title === scenario.title);
  const openScene = (id: string): void => {
    openScenario(sceneScenario(id));
    useRun.setState({ playing: true });
  };
  return (
    <header className="top-bar panel">
      <h1>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={24} height={24} />
        <span>Eddylab</span>
      </h1>
      <select aria-label="Scene" value={scene?.id ?? ''} onChange={({ target }) => openScene(target.value)}>
        {!scene && <option value="">{scenario.title}</option>}
        {SCENES.map(({ id, scenario: { title } }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
      </select>
      <p className="scene-description">{scene?.description}</p>
      <input
        ref={picker}
        type="file"
        accept={OPENABLE}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          target.value = '';
        }}
      />
      <IconButton
        label="Open a shape, scenario or checkpoint"
        icon={FolderOpen}
        side="bottom"
        onClick={() => picker.current?.click()}
      />
      <Menu
        trigger={<IconButton label="Export" icon={Download} side="bottom" />}
        items={[
          ['Picture with legend (PNG)', () => attempt('The export failed', exportPicture)],
          ...exportsFor(scenario).map((file): MenuItem => [file.label, () => exportFile(file)]),
        ]}
      />
      <Menu
        trigger={<IconButton label="More" icon={Ellipsis} side="bottom" />}
        items={[
          ['Validation', () => usePage.setState({ dialog: 'validation' })],
          ['Benchmark', () => usePage.setState({ dialog: 'benchmark' })],
          ['Keyboard shortcuts', () => usePage.setState({ dialog: 'help' })],
          [
            theme === 'dark' ? 'Light theme' : 'Dark theme',
            () => usePage.setState({ theme: theme === 'dark' ? 'light' : 'dark' }),
          ],
        ]}
      />
      <ShareButton />
    </header>
  );
}

type MenuItem = readonly [label: string, perform: () => unknown];

function Menu({
  trigger,
  items,
}: {
  readonly trigger: ReactNode;
  readonly items: readonly MenuItem[];
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu panel" align="end" sideOffset={10} collisionPadding={8}>
          {items.map(([label, perform]) => (
            <DropdownMenu.Item key={label} onSelect={() => void perform()}>
              {label}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
