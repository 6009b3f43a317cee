// The named profiles that a run can start from.
import { z } from 'zod';
import { planePoint, positive, vector, type Point } from '../geometry/shape.ts';
import { hash, uniformFrom } from '../kernel/random.ts';
import { powerLaw } from '../lbm/boundary/wall-law.ts';
import { AXIS_NAMES } from '../lbm/lattice.ts';
import { seed } from './walls-and-inflow.ts';

const speed = z.number().min(-1e12).max(1e12);

const drift = speed.default(0).describe('A uniform stream along x that carries the pattern');

const vortex = z
  .strictObject({
    center: planePoint,
    radius: positive.describe('Where the swirl is fastest'),
    speed: speed.describe('The fastest swirl; positive is anticlockwise'),
  })
  .optional();

export const initialSchema = z.discriminatedUnion('kind', [
  z
    .strictObject({ kind: z.literal('through-flow'), vortex })
    .describe(
      'The inlets’ flow, carried through the domain and round the bodies; rest where there is no inlet',
    ),
  z.strictObject({ kind: z.literal('rest') }),
  z.strictObject({ kind: z.literal('uniform'), velocity: vector, vortex }),
  z.strictObject({
    kind: z.literal('double-shear-layer'),
    speed,
    steepness: positive.default(80),
    perturbation: z.number().min(0).max(1).default(0.05),
  }),
  z.strictObject({
    kind: z.literal('taylor-green'),
    speed,
    drift,
    origin: planePoint.default([0, 0]).describe('A point where four vortices meet'),
    axis: z.enum(AXIS_NAMES).optional().describe('In 3D, what the vortices turn about; z unless given'),
  }),
  z.strictObject({ kind: z.literal('oblique-wave'), speed, drift }).describe('A shear wave along z, in 3D'),
  z
    .strictObject({ kind: z.literal('crossed-waves'), speed, drift })
    .describe('A shear wave along x, and one along y'),
  z.strictObject({ kind: z.literal('taylor-green-3d'), speed }),
  z
    .strictObject({ kind: z.literal('beltrami'), speed })
    .describe('A 3D flow that decays and keeps its shape'),
  z
    .strictObject({
      kind: z.literal('dipole'),
      center: planePoint,
      radius: positive.describe('Of each vortex, and its distance from the center'),
      vorticity: speed.describe('At the core of the upper vortex; positive sends the pair along x'),
    })
    .describe('Two shielded vortices that turn against each other'),
  z
    .strictObject({
      kind: z.literal('turbulent-channel'),
      frictionSpeed: positive,
      seed,
    })
    .describe('The wall law along x between walls on y, with streaks and noise that set off turbulence'),
  z
    .strictObject({
      kind: z.literal('jet'),
      speed,
      radius: positive,
      drift: drift.describe('The stream around the jet'),
    })
    .describe('Along x through the middle of the domain: round in 3D, and plane in 2D'),
  z.strictObject({ kind: z.literal('standing-sound'), speed }),
  z.strictObject({ kind: z.literal('shear-wave'), speed }),
  z.strictObject({ kind: z.literal('kovasznay'), speed, left: z.number().min(-10).max(10).default(0.5) }),
  z.strictObject({ kind: z.literal('sound-pulse'), position: z.number(), width: positive, speed }),
  z
    .strictObject({ kind: z.literal('pressure-pulse'), center: planePoint, width: positive, speed })
    .describe(
      'A round hump of pressure in still fluid; its height is the density times the sound speed times `speed`',
    ),
]);

export type Initial = z.output<typeof initialSchema>;

export interface Profile {
  /** May leave out trailing components that are zero. */
  velocity(point: Point): Point;
  /** Over the density. A profile that knows its pressure is taken as it is; others are made consistent on the grid. */
  pressure?(point: Point): number;
}

export interface ProfileContext {
  readonly size: Point;
  readonly viscosity: number;
  readonly soundSpeed: number;
  /** The velocity that the inlets would carry to this point. */
  throughFlow(point: Point): Point;
}

export function profileOf(initial: Initial, context: ProfileContext): Profile {
  const [, height = 1] = context.size;
  const [kx = 0, ky = 0, kz = 0] = context.size.map((length) => (2 * Math.PI) / length);
  switch (initial.kind) {
    case 'rest':
      return { velocity: () => [] };
    case 'through-flow':
      return withVortex((point) => context.throughFlow(point), initial.vortex);
    case 'uniform':
      return withVortex(() => initial.velocity, initial.vortex);
    case 'double-shear-layer':
      // Minion and Brown (1997).
      return {
        velocity: ([x = 0, y = 0]) => [
          initial.speed * Math.tanh(initial.steepness * (0.25 - Math.abs(y / height - 0.5))),
          initial.speed * initial.perturbation * Math.cos(kx * x),
        ],
      };
    case 'taylor-green': {
      if (initial.axis === 'x' || initial.axis === 'y')
        return turnedProfile({ ...initial, axis: 'z' }, context, initial.axis === 'x' ? 1 : 2);
      const angles = ([x = 0, y = 0]: Point): [number, number] => [
        kx * (x - initial.origin[0]!),
        ky * (y - initial.origin[1]!),
      ];
      return {
        velocity(point) {
          const [a, b] = angles(point);
          return [
            initial.drift + initial.speed * Math.sin(a) * Math.cos(b),
            -initial.speed * (kx / ky) * Math.cos(a) * Math.sin(b),
          ];
        },
        pressure(point) {
          const [a, b] = angles(point);
          return (initial.speed ** 2 / 4) * (Math.cos(2 * a) + (kx / ky) ** 2 * Math.cos(2 * b));
        },
      };
    }
    case 'shear-wave':
      return { velocity: ([, y = 0]) => [initial.speed * Math.sin(ky * y)], pressure: () => 0 };
    case 'oblique-wave':
      // Geier et al. (2015), section 5.1.
      return {
        velocity: ([x = 0, y = 0]) => [initial.drift, 0, initial.speed * Math.sin(kx * x) * Math.cos(ky * y)],
        pressure: () => 0,
      };
    case 'crossed-waves':
      return {
        velocity: ([x = 0, y = 0]) => [
          initial.drift + initial.speed * Math.sin(ky * y),
          initial.speed * Math.cos(kx * x),
        ],
      };
    case 'taylor-green-3d':
      // Taylor and Green (1937). The pressure is that of a cube.
      return {
        velocity: ([x = 0, y = 0, z = 0]) => [
          initial.speed * Math.sin(kx * x) * Math.cos(ky * y) * Math.cos(kz * z),
          -initial.speed * (kx / ky) * Math.cos(kx * x) * Math.sin(ky * y) * Math.cos(kz * z),
        ],
        pressure: ([x = 0, y = 0, z = 0]) =>
          (initial.speed ** 2 / 16) *
          (Math.cos(2 * kx * x) + Math.cos(2 * ky * y)) *
          (2 + Math.cos(2 * kz * z)),
      };
    case 'beltrami':
      return beltrami(initial.speed, kx, ky, kz);
    case 'dipole':
      // Clercx and Bruneau (2006).
      return {
        velocity([x = 0, y = 0]) {
          const [dx, dy] = [x - initial.center[0]!, y - initial.center[1]!];
          const [above, below] = [dy - initial.radius, dy + initial.radius];
          const swirl = (offset: number): number =>
            0.5 * initial.vorticity * Math.exp(-(dx * dx + offset * offset) / initial.radius ** 2);
          return [below * swirl(below) - above * swirl(above), dx * (swirl(above) - swirl(below))];
        },
      };
    case 'turbulent-channel':
      return turbulentChannel(initial.frictionSpeed, initial.seed, context);
    case 'jet':
      return jet(initial, context.size);
    case 'standing-sound':
      return { velocity: ([x = 0]) => [initial.speed * Math.sin(kx * x)], pressure: () => 0 };
    case 'kovasznay': {
      // Kovasznay (1948), with the domain's height as the period; `left` is where the domain starts, in periods.
      const reynolds = (initial.speed * height) / context.viscosity;
      const lambda = reynolds / 2 - Math.hypot(reynolds / 2, 2 * Math.PI);
      const decay = (x: number): number => Math.exp(lambda * (initial.left + x / height));
      return {
        velocity: ([x = 0, y = 0]) => [
          initial.speed * (1 - decay(x) * Math.cos(ky * y)),
          ((initial.speed * lambda) / (2 * Math.PI)) * decay(x) * Math.sin(ky * y),
        ],
        pressure: ([x = 0]) => -0.5 * (initial.speed * decay(x)) ** 2,
      };
    }
    case 'pressure-pulse':
      return {
        velocity: () => [],
        pressure([x = 0, y = 0]) {
          const distance = Math.hypot(x - initial.center[0]!, y - initial.center[1]!);
          return context.soundSpeed * initial.speed * Math.exp(-0.5 * (distance / initial.width) ** 2);
        },
      };
    case 'sound-pulse': {
      const surge = (x: number): number =>
        initial.speed * Math.exp(-0.5 * ((x - initial.position) / initial.width) ** 2);
      return { velocity: ([x = 0]) => [surge(x)], pressure: ([x = 0]) => context.soundSpeed * surge(x) };
    }
  }
}

/** The profile with the axis `first`, and the two after it, in the places of x, y and z. */
function turnedProfile(initial: Initial, context: ProfileContext, first: number): Profile {
  const turned = (vector: Point, by: number): Point => [0, 1, 2].map((axis) => vector[(axis + by) % 3] ?? 0);
  const { velocity, pressure } = profileOf(initial, { ...context, size: turned(context.size, first) });
  return {
    velocity: (point) => turned(velocity(turned(point, first)), 3 - first),
    pressure: pressure && ((point) => pressure(turned(point, first))),
  };
}

/** Shapiro (1993). The vorticity is parallel to the velocity, so the pressure alone balances the inertia. */
function beltrami(amplitude: number, kx: number, ky: number, kz: number): Profile {
  const [wavenumber, scale] = [Math.hypot(kx, ky, kz), amplitude / (kx * kx + ky * ky)];
  const velocity = ([x = 0, y = 0, z = 0]: Point): Point => {
    const [sx, sy, sz] = [Math.sin(kx * x), Math.sin(ky * y), Math.sin(kz * z)];
    const [cx, cy, cz] = [Math.cos(kx * x), Math.cos(ky * y), Math.cos(kz * z)];
    return [
      -scale * (wavenumber * ky * cx * sy * sz + kz * kx * sx * cy * cz),
      scale * (wavenumber * kx * sx * cy * sz - kz * ky * cx * sy * cz),
      amplitude * cx * cy * sz,
    ];
  };
  return { velocity, pressure: (point) => -0.5 * Math.hypot(...velocity(point)) ** 2 };
}

function turbulentChannel(frictionSpeed: number, key: number, { size, viscosity }: ProfileContext): Profile {
  const [length = 1, height = 1, depth = 1] = size;
  const velocity = (point: Point): Point => {
    const [x = 0, y = 0, z = 0] = point;
    const streak = 3 * Math.sin((Math.PI * y) / height);
    const mean = powerLaw((Math.max(Math.min(y, height - y), 0) * frictionSpeed) / viscosity);
    const smooth = [
      mean + streak * Math.cos((2 * Math.PI * z) / depth),
      0,
      streak * Math.sin((2 * Math.PI * x) / length),
    ];
    const bits = point
      .map((place, axis) => Math.round((2 ** 20 * place) / size[axis]!))
      .reduce((mixed, place) => hash(mixed, place) as number, hash(0, key) as number);
    return point.map(
      (_, axis) => frictionSpeed * (smooth[axis]! + 2 * (uniformFrom(bits, 10 * axis, 10) as number) - 1),
    );
  };
  return { velocity, pressure: () => 0 };
}

/** The radius over the momentum thickness of the jet's shear layer. */
const JET_SHARPNESS = 10;

/** A hyperbolic tangent across the shear layer. */
function jet(
  { speed: fastest, radius, drift: around }: Extract<Initial, { kind: 'jet' }>,
  size: Point,
): Profile {
  return {
    velocity([, ...across]) {
      const distance = Math.hypot(...across.map((place, axis) => place - size[1 + axis]! / 2)) / radius;
      const share = 0.5 * (1 + Math.tanh((JET_SHARPNESS / 4) * (1 / distance - distance)));
      return [around + (fastest - around) * share];
    },
    pressure: () => 0,
  };
}

function withVortex(stream: Profile['velocity'], eddy: z.output<typeof vortex>): Profile {
  if (!eddy) return { velocity: stream };
  return {
    velocity(point) {
      const [dx = 0, dy = 0] = eddy.center.map((value, axis) => (point[axis]! - value) / eddy.radius);
      const swirl = eddy.speed * Math.exp((1 - dx * dx - dy * dy) / 2);
      const [u = 0, v = 0, ...rest] = stream(point);
      return [u - swirl * dy, v + swirl * dx, ...rest];
    },
  };
}
