import { PRECISIONS } from '../lbm/arrangement.ts';
import { FACE_SCHEMES } from '../lbm/boundary/node-faces.ts';
import { WALL_RULES } from '../lbm/boundary/wall-rules.ts';
import { EQUILIBRIA } from '../lbm/collision/equilibria.ts';
import { COLLISIONS } from '../lbm/collision/index.ts';
import { STORAGE_RULES } from '../lbm/collision/storage.ts';
import type { Option, Setting } from '../lbm/options.ts';
import { entryOf, type RegistryEntry } from '../lbm/registry.ts';
import { STREAMING_PATTERNS } from '../lbm/streaming/index.ts';
import { SUBGRID_CHOICES } from '../lbm/turbulence/index.ts';
import { PARTS, partsInUse, STARTS } from './method.ts';
import type { Method } from './schema.ts';
import { SCALAR_SCHEMES } from '../lbm/scalar/index.ts';

interface Menu {
  readonly label: string;
  readonly entries: readonly RegistryEntry[];
  /** Follows an entry's label, where that alone would not say what it is. */
  readonly noun?: string;
}

/** The keys of the method that choose from a registry. */
export const METHOD_MENUS = {
  collision: { label: 'Collision model', entries: COLLISIONS },
  streaming: { label: 'Streaming pattern', entries: STREAMING_PATTERNS },
  subgrid: { label: 'Subgrid model', entries: SUBGRID_CHOICES },
  scalarScheme: { label: 'Scalar scheme', entries: SCALAR_SCHEMES, noun: 'for scalars' },
  precision: { label: 'Precision', entries: PRECISIONS },
  equilibrium: { label: 'Equilibrium', entries: EQUILIBRIA, noun: 'equilibrium' },
  storage: { label: 'Storage rule', entries: STORAGE_RULES, noun: 'storage' },
  walls: { label: 'Walls of bodies', entries: WALL_RULES, noun: 'walls' },
  faces: { label: 'Faces of the domain', entries: FACE_SCHEMES, noun: 'faces' },
  start: { label: 'Start', entries: STARTS, noun: 'start' },
} as const satisfies Partial<Record<keyof Method, Menu>>;

export type MenuKey = keyof typeof METHOD_MENUS;

export function describeChoice(key: string, value: unknown): string {
  if (key === 'latticeSpeed') return `Lattice speed ${String(value)}`;
  if (key === 'rampTime') return `Ramp ${String(value)} s`;
  if (key === 'subgrid' && (value ?? 'none') === 'none') return 'No subgrid model';
  const menu = (METHOD_MENUS as Record<string, Menu>)[key];
  if (!menu) return String(value);
  const { label } = value === undefined ? menu.entries[0]! : entryOf(menu.entries, String(value));
  return menu.noun ? `${label.replace(/ \(.*\)$/, '')} ${menu.noun}` : label;
}

function describeSetting(option: Option, value: Setting | undefined): string {
  if (option.kind === 'choice') return entryOf(option.choices, String(value)).label;
  if (option.kind === 'toggle') return `${option.label} ${value ? 'on' : 'off'}`;
  return `${option.label} ${value === 'shear' ? 'as shear' : String(value)}`;
}

const MOST_DIFFERENCES = 3;

/** Short names for two methods, which say just what differs. */
export function methodLabels(a: Method, b: Method): [string, string] {
  const keys = [...Object.keys(METHOD_MENUS), 'lattice', 'latticeSpeed', 'rampTime'] as (keyof Method)[];
  const sharedParts = PARTS.filter(({ id }) => [a, b].every((method) => partsInUse(method).includes(id)));
  const labelOf = (own: Method, other: Method): string => {
    const differences = [
      ...keys
        .filter((key) => (own[key] ?? 'none') !== (other[key] ?? 'none'))
        .map((key) => describeChoice(key, own[key])),
      ...sharedParts.flatMap(({ id, options = [] }) =>
        options
          .filter(({ key }) => own[id]?.[key] !== undefined && own[id][key] !== other[id]?.[key])
          .map((option) => describeSetting(option, own[id]![option.key])),
      ),
    ];
    if (differences.length === 0) return describeChoice('collision', own.collision);
    return (
      differences.slice(0, MOST_DIFFERENCES).join(', ') + (differences.length > MOST_DIFFERENCES ? ', …' : '')
    );
  };
  return [labelOf(a, b), labelOf(b, a)];
}
