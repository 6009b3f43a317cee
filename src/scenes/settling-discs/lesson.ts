import { distanceBetween } from '../../geometry/outline.ts';
import type { Action } from '../lessons/action.ts';
import type { Lesson, Measurement } from '../lessons/format.ts';
import { settlingDiscs } from './scene.ts';

const { domain, fluid, reference, particles, method } = settlingDiscs.scenario;

function inTank(placed: { at: number[] }[] | undefined): Action {
  return {
    set: { domain, fluid, reference, particles: { ...particles!, placed } },
    method: { latticeSpeed: method!.latticeSpeed },
    restart: true,
  };
}

const SLOT: Action = {
  set: {
    domain: { size: [0.012, 0.048], cells: [48, 192] },
    fluid: { density: 900, viscosity: 1e-4 },
    reference: { length: 0.003, speed: 0.0125 },
    particles: { ...particles!, diameter: 0.003, densityRatio: 1.4, placed: [{ at: [0.006, 0.036] }] },
  },
  method: { latticeSpeed: 0.005 },
  restart: true,
};

/** Faxén's series in powers of (d/W)², as Happel and Brenner give it. */
const WALL_SERIES = [-0.9157, 1.7244, -1.7302, 2.4056, -4.5913];

const sinkingSpeed: Measurement['read'] = async (flow) => {
  const [{ scenario }, [bead, other]] = [flow, await flow.particles()];
  if (!bead || other || !scenario.particles) return 'This needs one bead alone.';
  const [{ diameter, densityRatio, gravity = [] }, [width = 1]] = [scenario.particles, scenario.domain.size];
  // Near the floor it slows down.
  if (bead.at[1]! < width) return undefined;
  const ratio = diameter / width;
  const walls = WALL_SERIES.reduce(
    (sum, factor, power) => sum + factor * ratio ** (2 * power),
    -Math.log(ratio),
  );
  const free = ((1 - densityRatio) * (gravity[1] ?? 0) * diameter ** 2) / (16 * scenario.fluid.viscosity);
  return { measured: -1000 * bead.velocity[1]!, expected: 1000 * free * walls };
};

export const lesson: Lesson = {
  actions: {
    layer: inTank(particles!.placed),
    pair: inTank([{ at: [0.024, 0.0335] }, { at: [0.0241, 0.0305] }]),
    slot: SLOT,
  },
  measurements: {
    gap: {
      label: 'Gap between the two, 1 mm at first',
      unit: 'mm',
      async read(flow) {
        const [first, second, third] = await flow.particles();
        if (!first || !second || third) return 'This needs two beads.';
        return {
          measured: 1000 * (distanceBetween(first.at, second.at) - flow.scenario.particles!.diameter),
        };
      },
    },
    speed: { label: 'Sinking speed', unit: 'mm/s', theory: 'Faxén', read: sinkingSpeed },
  },
  stops: [
    {
      label: 'Layer',
      press: ['layer'],
      time: 12,
      claims: [
        {
          says: 'It breaks into plumes',
          // The spread of heights in diameters, which starts at 3.5.
          async value(flow) {
            const heights = (await flow.particles()).map(({ at }) => at[1]!);
            return (Math.max(...heights) - Math.min(...heights)) / particles!.diameter;
          },
          between: [7, Infinity],
        },
      ],
    },
    { label: 'Pair', press: ['pair'], time: 8, within: { gap: [-0.05, 0.25] } },
    { label: 'Slot', press: ['slot'], time: 3, within: { speed: 0.03 } },
  ],
};
