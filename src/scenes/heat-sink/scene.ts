import type { ScenarioInput } from '../../scenario/schema.ts';
import { AIR } from '../buoyant.ts';
import type { Scene } from '../scene.ts';

type Body = NonNullable<ScenarioInput['bodies']>[number];

export function hotBody(id: string, shape: Body['shape']): Body {
  return { id, shape, scalars: { temperature: { kind: 'value', value: 70 } } };
}

export const heatSink: Scene = {
  id: 'heat-sink',
  topic: 'scalars',
  description: 'Draw hot metal in a stream of air, and see which shape sheds the most heat.',
  lesson: { title: 'Fins', keywords: 'forced convection cooling Nusselt pin heated body' },
  thumbnailTime: 16,
  scenario: {
    version: 1,
    title: 'Design a heat sink',
    domain: { size: [0.06, 0.03], cells: [240, 120] },
    fluid: { density: AIR.density, viscosity: AIR.viscosity },
    reference: { length: 0.004, speed: 0.15 },
    faces: {
      xMin: { kind: 'inlet', speed: 0.15 },
      xMax: { kind: 'outlet' },
      yMin: { kind: 'slip' },
      yMax: { kind: 'slip' },
    },
    bodies: [hotBody('pin', { kind: 'circle', center: [0.018, 0.015], radius: 0.002 })],
    scalars: [
      { id: 'temperature', unit: '°C', diffusivity: 2.112676e-5, neutral: 20, initial: { value: 20 } },
    ],
    method: { latticeSpeed: 0.06, scalarScheme: 'central-moment' },
    view: { field: 'scalar', forces: false },
  },
};
