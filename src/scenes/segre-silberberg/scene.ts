import type { Scene } from '../scene.ts';

/** Six beads along the channel, at these heights in millimetres. */
export function beadsAt(heights: readonly number[]): { at: number[] }[] {
  return heights.map((height, index) => ({ at: [(2 + 4 * index) / 1000, height / 1000] }));
}

export const segreSilberberg: Scene = {
  id: 'segre-silberberg',
  topic: 'particles',
  description: 'Beads as dense as the water drift across a channel, and line up in two lanes.',
  lesson: {
    title: 'Lanes with no lines',
    keywords: 'Segre inertial focusing migration lift microfluidics cell sorting particles',
  },
  thumbnailTime: 20,
  scenario: {
    version: 1,
    title: 'Segré-Silberberg lanes',
    domain: { size: [0.024, 0.004], cells: [240, 40] },
    fluid: { density: 998, viscosity: 1e-6, acceleration: [0.0024, 0] },
    reference: { length: 0.004, speed: 0.0032 },
    faces: {
      xMin: { kind: 'periodic' },
      xMax: { kind: 'periodic' },
      yMin: { kind: 'wall' },
      yMax: { kind: 'wall' },
    },
    particles: { diameter: 0.001, densityRatio: 1, placed: beadsAt([0.6, 2.4, 1.6, 3.4, 0.8, 2.6]) },
    initial: { kind: 'rest' },
    method: { collision: 'trt', equilibrium: 'incompressible', streaming: 'pull', latticeSpeed: 0.04 },
    view: { field: 'velocity', contrast: 0.7, speed: 2 },
  },
};
