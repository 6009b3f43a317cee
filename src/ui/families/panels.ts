import type { ReactNode } from 'react';
import type { FamilyId } from '../../scenario/families/index.ts';
import { withRisingBubble } from '../../scenario/families/switching.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { AllenCahnInputs, AllenCahnMethod, AllenCahnNumerics } from './AllenCahnInputs.tsx';
import { withCollidingDrops, withWaterColumn } from '../../scenario/families/first-flows.ts';
import { ColourGradientInputs, ColourGradientNumerics } from './ColourGradientInputs.tsx';
import { ShallowWaterInputs, ShallowWaterMethod } from './ShallowWaterInputs.tsx';
import type { GlossaryTopic } from '../glossary/terms.ts';

type Inputs = (props: { readonly scenario: Scenario }) => ReactNode;

/** What the inspector offers of one family. */
export interface FamilyPanel {
  readonly terms: GlossaryTopic;
  /** Its physical numbers, below the Reynolds number. */
  readonly Flow: Inputs;
  /** Its choices of method, for the side that is being edited. */
  readonly Method?: Inputs;
  readonly Advanced?: Inputs;
  /** Makes a first flow of this family from any scene. */
  start(scenario: Scenario): Scenario;
}

export const PANELS: Readonly<Record<FamilyId, FamilyPanel>> = {
  'allen-cahn': {
    terms: 'twoFluids',
    Flow: AllenCahnInputs,
    Method: AllenCahnMethod,
    Advanced: AllenCahnNumerics,
    start: withRisingBubble,
  },
  'colour-gradient': {
    terms: 'twoFluids',
    Flow: ColourGradientInputs,
    Advanced: ColourGradientNumerics,
    start: withCollidingDrops,
  },
  'shallow-water': {
    terms: 'water',
    Flow: ShallowWaterInputs,
    Method: ShallowWaterMethod,
    start: withWaterColumn,
  },
};
