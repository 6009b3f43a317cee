import type { ScenarioInput } from '../scenario/schema.ts';

/** The gallery's headings, in its order. */
export const TOPICS = {
  wakes: 'Wakes and drag',
  lift: 'Lift',
  walls: 'Channels and walls',
  vortices: 'Vortices and instability',
  turbulence: 'Turbulence',
  space: 'Three dimensions',
  scalars: 'Heat, salt and chemistry',
  'two-phase': 'Two fluids and free surfaces',
  particles: 'Particles',
  sand: 'Sand and swirl',
  method: 'How the method works',
  refinement: 'Grids that refine themselves',
} as const;

/** What is known of a scene before its lesson is loaded. Its folder, named by its id, also has `lesson.md` and `lesson.ts`. */
export interface Scene {
  readonly id: string;
  readonly topic: keyof typeof TOPICS;
  /** One sentence on what there is to see. */
  readonly description: string;
  /** The gallery's search also looks in the keywords. */
  readonly lesson: { readonly title: string; readonly keywords: string };
  /** When the thumbnail is taken, in reference times L/U. */
  readonly thumbnailTime: number;
  readonly scenario: ScenarioInput & { readonly title: string };
}
