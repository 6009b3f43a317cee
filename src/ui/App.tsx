import { Tooltip } from 'radix-ui';
import {
  createElement,
  lazy,
  Suspense,
  useLayoutEffect,
  useRef,
  useState,
  type DragEvent,
  type ReactNode,
} from 'react';
import { Banners } from './bars/Banners.tsx';
import { ToolOptions, ToolRail, ZoomButtons } from './bars/ToolRail.tsx';
import { TopBar } from './bars/TopBar.tsx';
import { Transport } from './bars/Transport.tsx';
import { Guard } from './controls/Guard.tsx';
import { Inspector } from './inspector/Inspector.tsx';
import { SidePanel } from './method/SidePanel.tsx';
import { UpdateCard } from './offline/UpdateCard.tsx';
import { openFile } from './runtime/files.ts';
import { AnyStage } from './stage/AnyStage.tsx';
import { BodyKeys } from './stage/BodyKeys.tsx';
import { Legends } from './stage/Legend.tsx';
import { NoticeCard } from './stage/NoticeCard.tsx';
import { reload } from './state/address.ts';
import { IS_EMBEDDED, offers } from './state/embedding.ts';
import { useIsRefined } from './state/mesh.ts';
import { useMethodView } from './state/method-store.ts';
import { notify, usePage } from './state/page-store.ts';
import { useRun } from './state/run-store.ts';
import { useScenario } from './state/scenario-store.ts';

const FailureCard = lazy(() => import('./stage/FailureCard.tsx'));
const FullPoolCard = lazy(() => import('./mesh/FullPoolCard.tsx'));
const PlotDrawer = lazy(() => import('./plots/PlotDrawer.tsx'));
const QuickBar = lazy(() => import('./present/QuickBar.tsx'));
const FullPageLink = lazy(() => import('./present/FullPageLink.tsx'));
const DIALOGS = {
  validation: lazy(() => import('./dialogs/ValidationDialog.tsx')),
  benchmark: lazy(() => import('./dialogs/BenchmarkDialog.tsx')),
  fastest: lazy(() => import('./dialogs/FastestDialog.tsx')),
  model: lazy(() => import('./model/ModelDialog.tsx')),
  help: lazy(() => import('./dialogs/HelpDialog.tsx')),
  share: lazy(() => import('./share/ShareDialog.tsx')),
  saved: lazy(() => import('./saved/SavedDialog.tsx')),
  video: lazy(() => import('./video/VideoDialog.tsx')),
};

const NOT_LOADED = 'The network may be down, or Eddylab may have been updated. A reload keeps your scene.';

const reportNotLoaded = (): void => notify('That could not be opened', NOT_LOADED);

function closePanel(): void {
  useMethodView.setState({ panel: undefined });
  reportNotLoaded();
}

export function App(): ReactNode {
  const title = useScenario((state) => state.scenario.title);
  const theme = usePage((state) => state.theme);
  const dialog = usePage((state) => state.dialog);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    document.title = title ? `${title} · Eddylab` : 'Eddylab';
  }, [theme, title]);
  const giveUp = (): void => {
    usePage.setState({ dialog: undefined });
    reportNotLoaded();
  };

  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <Guard fallback={<Breakdown />}>
        <Workspace />
      </Guard>
      <Guard key={dialog} onError={giveUp}>
        <Suspense>{dialog && createElement(DIALOGS[dialog])}</Suspense>
      </Guard>
    </Tooltip.Provider>
  );
}

function Workspace(): ReactNode {
  const hasPlot = useScenario(({ scenario }) => scenario.view.plot !== undefined);
  const hasFailed = useRun(({ failures }) => Boolean(failures.A ?? failures.B));
  const presenting = usePage((state) => state.presenting);
  const hasControls = usePage((state) => !state.presenting || state.showsControls);
  const hasLevels = useIsRefined();
  const hasPanel = useMethodView((state) => state.panel !== undefined);
  const opening = useScenario((state) => state.opening);
  const isPreparing = useRun(({ pictured }) => pictured !== opening);
  // A notice tells why a scene does not start.
  const hasNotice = usePage(({ notice }) => notice !== undefined);
  const [isDropping, setDropping] = useState(false);

  const dragOver = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files') || !offers('tools')) return;
    event.preventDefault();
    setDropping(true);
  };
  const drop = async (event: DragEvent): Promise<void> => {
    event.preventDefault();
    setDropping(false);
    for (const file of [...event.dataTransfer.files]) await openFile(file);
  };
  const looks = {
    'with-plot': hasPlot,
    spare: presenting || IS_EMBEDDED,
    presenting,
    preparing: isPreparing,
    embedded: IS_EMBEDDED,
    'no-tools': !offers('tools'),
    'no-settings': !offers('settings'),
  };

  return (
    <main
      className={['app', ...Object.entries(looks).flatMap(([name, holds]) => (holds ? name : []))].join(' ')}
      onDragOver={dragOver}
      onDragLeave={() => setDropping(false)}
      onDrop={(event) => void drop(event)}
    >
      <AnyStage />
      {!IS_EMBEDDED && hasControls && <TopBar />}
      {(presenting || (IS_EMBEDDED && (offers('reynolds') || offers('field')))) && (
        <div className="quick-bar panel">
          <Suspense>
            <QuickBar />
          </Suspense>
        </div>
      )}
      {offers('tools') && <ToolRail />}
      <div className="middle">
        <Banners />
        {offers('tools') && <ToolOptions />}
        {offers('tools') && <BodyKeys />}
        <FreeArea />
        {isPreparing && !hasNotice && (
          <p className="preparing-note panel" aria-live="polite">
            Preparing the flow…
          </p>
        )}
        <Legends />
        {IS_EMBEDDED && (
          <Suspense>
            <FullPageLink />
          </Suspense>
        )}
        {offers('tools') && <ZoomButtons />}
        <div className="messages">
          <NoticeCard />
          <Suspense>{hasFailed && <FailureCard />}</Suspense>
          <Suspense>{hasLevels && <FullPoolCard />}</Suspense>
          {!presenting && <UpdateCard />}
        </div>
      </div>
      {/* The drawer holds its place while it loads, so that the flow does not jump. */}
      {hasPlot && (
        <Guard onError={reportNotLoaded}>
          <Suspense fallback={<div className="drawer panel" />}>
            <PlotDrawer />
          </Suspense>
        </Guard>
      )}
      {offers('play') && <Transport />}
      {offers('settings') && hasPanel && (
        <Guard onError={closePanel}>
          <SidePanel />
        </Guard>
      )}
      {offers('settings') && hasControls && <Inspector />}
      {isDropping && (
        <div className="drop-hint">Drop a 3D model, airfoil, SVG, PNG, scenario or checkpoint</div>
      )}
    </main>
  );
}

function Breakdown(): ReactNode {
  return (
    <main className="modal panel narrow" role="alert">
      <h2>A part of the page has failed</h2>
      <p>{NOT_LOADED}</p>
      <button type="button" className="button primary" onClick={() => reload()}>
        Reload
      </button>
    </main>
  );
}

/** Tells the camera which part of the canvas the panels leave free. */
function FreeArea(): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const measure = (): void => {
      const { left, top, width, height } = element.current!.getBoundingClientRect();
      usePage.setState({ freeArea: { left, top, width, height } });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element.current!);
    measure();
    return () => observer.disconnect();
  }, []);
  return <div className="free-area" ref={element} />;
}
