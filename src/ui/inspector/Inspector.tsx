import { lazy, Suspense, useEffect, useRef, useState, type ReactNode } from 'react';
import { sideScenario, sidesOf } from '../../scenario/compare.ts';
import { studiesTurbulence } from '../../scenario/offered-fields.ts';
import { FlowSection } from './FlowSection.tsx';
import { ForcesSection } from './ForcesSection.tsx';
import { MeshSection } from './MeshSection.tsx';
import { MethodSection } from './MethodSection.tsx';
import { SelectionSection } from './SelectionSection.tsx';
import { ViewSection } from './ViewSection.tsx';
import { usePage } from '../state/page-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { useIsSpace } from '../state/space.ts';
import { swirlOf } from '../../scenario/injector.ts';
import { LazyMore, Section } from '../controls/parts.tsx';
import { AddParticles } from '../particles/AddParticles.tsx';

const CompareSection = lazy(() => import('../compare/CompareSection.tsx'));
const FamilyMenu = lazy(() => import('../families/FamilyMenu.tsx'));
const FamilyFlowSection = lazy(() => import('../families/FamilyFlowSection.tsx'));
const FamilyMethodSection = lazy(() => import('../families/FamilyMethodSection.tsx'));
const FacesSection = lazy(() => import('../space/FacesSection.tsx'));
const TurbulenceSection = lazy(() => import('../turbulence/TurbulenceSection.tsx'));
const ParticlesSection = lazy(() => import('../particles/ParticlesSection.tsx'));
const ScalarsSection = lazy(() => import('../scalars/ScalarsSection.tsx'));
const SedimentSection = lazy(() => import('../sediment/SedimentSection.tsx'));
const InjectorSection = lazy(() => import('../sediment/InjectorSection.tsx'));
const VortexSection = lazy(() => import('../vortices/VortexSection.tsx'));

/** A panel at the right, or a sheet at the bottom of a phone. */
export function Inspector(): ReactNode {
  const [isOpen, setOpen] = useState(true);
  const hasSelection = usePage((state) => state.selection?.list === 'bodies');
  const isComparing = useScenario(({ scenario }) => scenario.compare !== undefined);
  const isTurbulent = useScenario(({ scenario }) =>
    sidesOf(scenario).some((side) => studiesTurbulence(sideScenario(scenario, side))),
  );
  const hasParticles = useScenario(({ scenario }) => scenario.particles !== undefined);
  const hasScalars = useScenario(({ scenario }) => scenario.scalars !== undefined);
  const hasFamily = useScenario(({ scenario }) => scenario.family !== undefined);
  const method = <Suspense>{hasFamily ? <FamilyMethodSection /> : <MethodSection />}</Suspense>;
  const hasSand = useScenario(({ scenario }) => scenario.sediment !== undefined);
  const takesSand = useScenario(
    ({ scenario }) => !scenario.sediment && !scenario.family && !scenario.scalars && !scenario.particles,
  );
  const hasInjector = useScenario(({ scenario }) => swirlOf(scenario) !== undefined);
  const isSpace = useIsSpace();
  const findsVortices = useScenario(({ scenario }) => scenario.view.vortices) && !isSpace;
  const title = useScenario(({ scenario }) => scenario.title);
  const opening = useScenario((state) => state.opening);
  const sections = useRef<HTMLDivElement>(null);
  // What a scene is about comes first. A lesson may hide the list, which cannot be scrolled until it shows again.
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry!.contentRect.height === 0) return;
      entry!.target.scrollTo(0, 0);
      observer.disconnect();
    });
    observer.observe(sections.current!);
    return () => observer.disconnect();
  }, [opening]);
  return (
    <aside className={`inspector panel ${isOpen ? '' : 'closed'}`} aria-label="Settings">
      <button type="button" className="sheet-handle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <b aria-hidden>{title}</b>
        {isOpen ? 'Hide settings' : 'Show settings'}
      </button>
      <div className="sections" ref={sections}>
        <SelectionSection />
        {hasSelection && <ForcesSection />}
        <Suspense>{findsVortices && <VortexSection />}</Suspense>
        <Suspense>{isComparing && <CompareSection />}</Suspense>
        {/* A comparison is about the method, which then comes first. */}
        {isComparing && method}
        <Suspense>{hasParticles && <ParticlesSection />}</Suspense>
        <Suspense>{hasScalars && <ScalarsSection />}</Suspense>
        <Suspense>{hasSand && <SedimentSection />}</Suspense>
        <Suspense>{hasInjector && <InjectorSection />}</Suspense>
        <Suspense>{hasFamily ? <FamilyFlowSection /> : <FlowSection />}</Suspense>
        <ViewSection />
        <Suspense>{isTurbulent && <TurbulenceSection />}</Suspense>
        {!isComparing && method}
        {!hasFamily && <MeshSection />}
        {!hasSelection && <ForcesSection />}
        {!hasParticles && !hasScalars && !hasFamily && !hasSand && <AddParticles />}
        <Suspense>{!hasScalars && !hasParticles && !hasFamily && <ScalarsSection />}</Suspense>
        <Suspense>{takesSand && !hasParticles && <SedimentSection />}</Suspense>
        <Section title="Equations">
          {hasFamily ? (
            <Suspense>
              <FamilyMenu />
            </Suspense>
          ) : (
            <LazyMore summary="Two fluids and shallow water">
              <FamilyMenu />
            </LazyMore>
          )}
        </Section>
        <Suspense>{isSpace && <FacesSection />}</Suspense>
      </div>
    </aside>
  );
}
