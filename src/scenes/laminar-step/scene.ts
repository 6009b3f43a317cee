import type { Scene } from '../scene.ts';

const SPEED = 0.075;

export const laminarStep: Scene = {
  id: 'laminar-step',
  topic: 'walls',
  description: 'A channel doubles its height at a step, and the stream takes a while to find the floor.',
  lesson: {
    title: 'The eddy behind a step',
    keywords: 'backward-facing step sudden expansion separation reattachment recirculation bubble laminar',
  },
  thumbnailTime: 15,
  scenario: {
    version: 1,
    title: 'Laminar step',
    domain: { size: [0.14, 0.02], cells: [280, 40] },
    fluid: { density: 1.2, viscosity: 1.5e-5 },
    reference: { length: 0.01, speed: SPEED },
    faces: {
      xMin: { kind: 'inlet', speed: SPEED, profile: 'parabolic', span: [0.01, 0.02] },
      xMax: { kind: 'outlet' },
      yMin: { kind: 'wall' },
      yMax: { kind: 'wall' },
    },
    bodies: [{ id: 'step', shape: { kind: 'box', center: [0.005, 0], size: [0.03, 0.02] } }],
    method: { latticeSpeed: 0.06 },
    view: { streamlines: true, forces: false, reattachment: true },
  },
};
