import { withinShare, type Curve, type ValidationCase } from '../case.ts';
import { centreLines } from '../measurements/centre-lines.ts';
import { WALL } from './lattice-scenario.ts';

const BOTELLA = {
  kind: 'published',
  citation: 'Botella and Peyret (1998), Computers & Fluids 27, 421',
} as const;

export const CENTRE_LINE_Y = [
  0.0547, 0.0625, 0.0703, 0.1016, 0.1719, 0.2813, 0.4531, 0.5, 0.6172, 0.7344, 0.8516, 0.9531, 0.9609, 0.9688,
  0.9766,
];
export const CENTRE_LINE_X = [
  0.0625, 0.0703, 0.0781, 0.0938, 0.1563, 0.2266, 0.2344, 0.5, 0.8047, 0.8594, 0.9063, 0.9453, 0.9531, 0.9609,
  0.9688,
];

/** Ghia, Ghia and Shin (1982), J. Comput. Phys. 48, 387, Tables I and II. Drawn, but not exact enough to check against. */
const RE_100: readonly Curve[] = [
  {
    label: 'u, Ghia et al.',
    colour: 0,
    style: 'points',
    x: CENTRE_LINE_Y,
    y: [
      -0.03717, -0.04192, -0.04775, -0.06434, -0.1015, -0.15662, -0.2109, -0.20581, -0.13641, 0.00332,
      0.23151, 0.68717, 0.73722, 0.78871, 0.84123,
    ],
  },
  {
    label: 'v, Ghia et al.',
    colour: 1,
    style: 'points',
    x: CENTRE_LINE_X,
    y: [
      0.09233, 0.10091, 0.1089, 0.12317, 0.16077, 0.17507, 0.17527, 0.05454, -0.24533, -0.22445, -0.16914,
      -0.10313, -0.08864, -0.07391, -0.05906,
    ],
  },
];

/** Botella and Peyret's spectral solution, mirrored so that the lid moves along +x. */
const RE_1000: readonly Curve[] = [
  {
    label: 'u, Botella and Peyret',
    colour: 0,
    style: 'points',
    x: CENTRE_LINE_Y,
    y: [
      -0.18129, -0.20233, -0.2229, -0.30046, -0.38857, -0.28037, -0.1082, -0.06206, 0.05702, 0.18867, 0.33722,
      0.47233, 0.51693, 0.58084, 0.66442,
    ],
  },
  {
    label: 'v, Botella and Peyret',
    colour: 1,
    style: 'points',
    x: CENTRE_LINE_X,
    y: [
      0.28071, 0.29627, 0.30991, 0.33304, 0.37692, 0.33399, 0.32536, 0.0258, -0.32021, -0.42645, -0.52644,
      -0.41038, -0.35532, -0.29369, -0.22792,
    ],
  },
];

const LID_SPEED = 0.1;

function cavity(
  reynolds: number,
  cells: number,
  time: number,
  reference: readonly Curve[],
  [uMin, vMax, vMin]: [number, number, number],
): ValidationCase {
  return {
    id: `cavity-re${reynolds}`,
    group: 'flow',
    title: `Lid-driven cavity, Re ${reynolds}, TRT, ${cells}²`,
    quick: reynolds === 100,
    runs: [
      {
        scenario: {
          version: 1,
          domain: { size: [1, 1], cells: [cells, cells] },
          fluid: { viscosity: 1 / reynolds },
          reference: { length: 1, speed: 1 },
          faces: { xMin: WALL, xMax: WALL, yMin: WALL, yMax: { kind: 'wall', velocity: [1, 0] } },
          method: { collision: 'trt', streaming: 'aa', latticeSpeed: LID_SPEED },
        },
        steps: Math.round((time * cells) / LID_SPEED),
      },
    ],
    measurement: centreLines(reference),
    checks: [
      {
        key: 'u-min',
        quantity: 'Least u on the vertical centre line',
        ...withinShare(uMin, 0.02),
        source: BOTELLA,
      },
      {
        key: 'v-max',
        quantity: 'Greatest v on the horizontal centre line',
        ...withinShare(vMax, 0.02),
        source: BOTELLA,
      },
      {
        key: 'v-min',
        quantity: 'Least v on the horizontal centre line',
        ...withinShare(vMin, 0.02),
        source: BOTELLA,
      },
    ],
  };
}

export const CAVITIES: readonly ValidationCase[] = [
  cavity(100, 64, 25, RE_100, [-0.21404, 0.17957, -0.2538]),
  cavity(1000, 160, 70, RE_1000, [-0.3885698, 0.3769447, -0.5270771]),
];
