import type { ScenarioInput } from '../../scenario/schema.ts';
import type { ShallowWater } from '../../scenario/families/shallow-water.ts';
import type { Scene } from '../scene.ts';

const WALL = { kind: 'wall' } as const;

export const TANK: ShallowWater['regions'] = [
  { shape: { kind: 'circle', center: [20, 20], radius: 5 }, depth: 1.5 },
];
export const BREAKWATER: ScenarioInput['bodies'] = [
  { id: 'south wall', shape: { kind: 'box', center: [36, 8.5], size: [1, 17] } },
  { id: 'north wall', shape: { kind: 'box', center: [36, 31.5], size: [1, 17] } },
];

export const damBreak: Scene = {
  id: 'dam-break',
  topic: 'two-phase',
  description: 'A tank of water bursts in a harbour, and its wave runs at the walls. Click to drop more.',
  lesson: {
    title: 'Waves in shallow water',
    keywords: 'bore tsunami flood ripple tank reflection diffraction Stoker free surface',
  },
  thumbnailTime: 1.45,
  scenario: {
    version: 1,
    title: 'Dam break',
    domain: { size: [60, 40], cells: [300, 200] },
    fluid: { density: 1000, viscosity: 0.05 },
    reference: { length: 10, speed: 2.2 },
    faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: WALL },
    bodies: BREAKWATER,
    family: { kind: 'shallow-water', depth: 0.5, regions: TANK },
    method: { latticeSpeed: 0.4 },
    view: { field: 'level', speed: 0.5, forces: false },
  },
};
