import { Columns2, Download, Ellipsis, FolderOpen } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { lazy, Suspense, useRef, type ReactNode } from 'react';
import { COMMANDS } from '../commands.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { SceneControls } from '../gallery/SceneControls.tsx';
import { OPENABLE, openFile } from '../runtime/files.ts';
import { usePage } from '../state/page-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { moreItems, PresentButton } from './extras.tsx';
import { ShareButton } from './ShareButton.tsx';

const ExportItems = lazy(() => import('./ExportItems.tsx'));

const DIALOGS = [
  ['validation', 'Validation'],
  ['benchmark', 'Benchmark'],
  ['help', 'Help and shortcuts'],
] as const;

export function TopBar(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const theme = usePage((state) => state.theme);
  const picker = useRef<HTMLInputElement>(null);
  return (
    <header className="top-bar panel">
      <h1>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={24} height={24} />
        <span>Eddylab</span>
      </h1>
      <SceneControls />
      <button
        type="button"
        className="button quiet compare-button"
        aria-label="Compare"
        aria-pressed={scenario.compare !== undefined}
        title={scenario.compare ? 'End the comparison' : 'Run a second method beside this one'}
        onClick={COMMANDS.compare.perform}
      >
        <Columns2 size={18} strokeWidth={1.8} aria-hidden />
        <span>Compare</span>
      </button>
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
      <Menu trigger={<IconButton label="Export" icon={Download} side="bottom" />}>
        <Suspense>
          <ExportItems />
        </Suspense>
      </Menu>
      <Menu trigger={<IconButton label="More" icon={Ellipsis} side="bottom" />}>
        <ExtraItems />
        {DIALOGS.map(([dialog, label]) => (
          <DropdownMenu.Item key={dialog} onSelect={() => usePage.setState({ dialog })}>
            {label}
          </DropdownMenu.Item>
        ))}
        <DropdownMenu.Item onSelect={() => usePage.setState({ theme: theme === 'dark' ? 'light' : 'dark' })}>
          {theme === 'dark' ? 'Light theme' : 'Dark theme'}
        </DropdownMenu.Item>
      </Menu>
      <PresentButton />
      <ShareButton />
    </header>
  );
}

/** A component of its own, so that the entries are asked for each time that the menu opens. */
function ExtraItems(): ReactNode {
  return moreItems().map(([label, perform]) => (
    <DropdownMenu.Item key={label} onSelect={() => void perform()}>
      {label}
    </DropdownMenu.Item>
  ));
}

function Menu({
  trigger,
  children,
}: {
  readonly trigger: ReactNode;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu panel" align="end" sideOffset={10} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
