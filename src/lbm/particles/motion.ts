// One step of the particles, in sub-steps at a fixed load from the fluid: Schuster (2021), chapter 2. Each particle
// gathers its own contacts from the sub-step before. Sub-steps add up changes, which are small, and so lose nothing to f32.
import type { Kernel, KernelBuilder } from '../../kernel/builder.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import * as int from '../../kernel/integer.ts';
import type { Int } from '../../kernel/integer.ts';
import { all, not } from '../../kernel/logic.ts';
import { abs, add, div, dot, floor, less, mul, select, sub, type Real } from '../../kernel/real.ts';
import { cross, loadComponents } from '../boundary/body-walls.ts';
import { addToSum } from '../boundary/fixed-point.ts';
import { inwardNormal, type Face } from '../face.ts';
import type { Grid } from '../grid.ts';
import { AXIS_NAMES, range } from '../lattice.ts';
import { contactForce, type ContactLaw } from './contact.ts';
import { IMPULSES } from './impacts.ts';
import { SHARES, shareSlot, type Bundle } from './moving-walls.ts';
import { BIN_COUNTS, binOf, forEachNeighbour, QUEUE_LENGTH, type Bins } from './neighbours.ts';
import { bodyRow, depthFrom, faceParameters, nearestBody } from './obstacles.ts';
import {
  isInside,
  modulo,
  Particle,
  particleKernel,
  recordShape,
  Row,
  STATUS,
  type RecordShape,
} from './pool.ts';
import { either, lengthOf, minus, plus, times, turning, type Reals } from './vectors.ts';

/** What holds through a step: the acceleration by fluid and weight, and the nearest body. */
export const SURROUNDINGS: BufferRef = { name: 'surroundings', type: 'f32' };
/** Two records for each particle, which take turns: how far it has moved in this step, and what velocity and spin it has gained. */
export const CHANGES: BufferRef = { name: 'changes', type: 'f32' };

/** What is compiled in. */
export interface Mechanics {
  readonly grid: Grid;
  readonly walls: readonly Face[];
  readonly inlets: readonly Face[];
  readonly hasBodies: boolean;
  /** Undefined with the fluid off. */
  readonly bundle?: Bundle;
  /** Undefined if they pass through each other. */
  readonly bins?: Bins;
}

type Surrounding = 'acceleration' | 'distance' | 'normal' | 'body';

export function surroundingsShape(dimension: number): RecordShape<Surrounding> {
  return recordShape({ acceleration: loadComponents(dimension), distance: 1, normal: dimension, body: 1 });
}

export function changesShape(dimension: number): RecordShape<'shift' | 'gain'> {
  return recordShape({ shift: dimension, gain: loadComponents(dimension) });
}

export function weightParameter(axis: number): string {
  return `weight_${AXIS_NAMES[axis]}`;
}

function surroundingsOf(k: KernelBuilder, dimension: number): Row<Surrounding> {
  return new Row(k, SURROUNDINGS, surroundingsShape(dimension), k.invocation());
}

function changesOf(k: KernelBuilder, dimension: number, particle: Int, turn: Int): Row<'shift' | 'gain'> {
  return new Row(k, CHANGES, changesShape(dimension), int.add(int.mul(particle, 2), int.and(turn, 1)));
}

/** From a force and a torque for each unit of mass. */
function accelerationBy(k: KernelBuilder, dimension: number, load: Reals): Real[] {
  return [...load.slice(0, dimension), ...times(k.parameter('perGyration'), load.slice(dimension))];
}

export function beginMotion({ grid, bundle, hasBodies }: Mechanics): Kernel {
  const dimension = grid.size.length;
  const components = range(loadComponents(dimension));
  return particleKernel('Sum the loads on particles', grid, (particle, k) => {
    const last = particle.row.get('load');
    particle.row.set('load');
    if (bundle) {
      k.loop(bundle.depth, (turn) => {
        const row = int.add(int.mul(k.invocation(), bundle.depth), turn);
        const sums = components.map((component) =>
          add(
            ...range(bundle.width).map((line) =>
              k.load(SHARES, int.add(shareSlot(dimension, bundle, row, component), line)),
            ),
          ),
        );
        particle.row.increase('load', sums);
      });
    }
    // Without the mean over two steps, a particle as light as the fluid swings ever harder.
    const load = bundle
      ? times(mul(0.5, k.parameter('perMass')), plus(last, particle.row.get('load')))
      : times(0, last);
    const weight = components.map((axis) => (axis < dimension ? k.parameter(weightParameter(axis)) : 0));
    const surroundings = surroundingsOf(k, dimension);
    surroundings.set(
      'acceleration',
      either(particle.is('free'), accelerationBy(k, dimension, plus(load, weight))),
    );
    if (hasBodies) {
      const { distance, normal, body } = nearestBody(k, grid, particle);
      surroundings.set('distance', [distance]);
      surroundings.set('normal', normal);
      surroundings.set('body', [body]);
    }
    for (const part of ['shift', 'gain'] as const) changesOf(k, dimension, k.invocation(), 0).set(part);
  });
}

/** The parameter `turn` counts the sub-steps. */
export function subStep({ grid, walls, hasBodies, bins }: Mechanics): Kernel {
  const dimension = grid.size.length;
  return particleKernel('Contacts', grid, (particle, k) => {
    const [turn, radius, interval] = [k.intParameter('turn'), k.parameter('radius'), k.parameter('subStep')];
    const law: ContactLaw = {
      stiffness: k.parameter('stiffness'),
      damping: k.parameter('damping'),
      friction: k.parameter('friction'),
    };
    const movedOn = (
      { velocity, spin }: Particle,
      index: Int,
    ): { shift: Reals; gain: Reals; velocity: Reals; spin: Reals } => {
      const row = changesOf(k, dimension, index, turn);
      const gain = row.get('gain');
      return {
        shift: row.get('shift'),
        gain,
        velocity: plus(velocity, gain),
        spin: plus(spin, gain.slice(dimension)),
      };
    };
    const [own, surroundings] = [movedOn(particle, k.invocation()), surroundingsOf(k, dimension)];
    const next = changesOf(k, dimension, k.invocation(), int.add(turn, 1));
    next.set('gain', plus(own.gain, times(interval, surroundings.get('acceleration'))));

    /** `share` is the reduced mass over the particle's own. Gives the velocity that the contact adds. */
    const touch = (
      contact: ContactLaw,
      share: number,
      overlap: Real,
      normal: Reals,
      otherSurface: Reals,
    ): Real[] => {
      const lever = times(mul(-1, radius), normal);
      const velocity = minus(plus(own.velocity, turning(own.spin, lever)), otherSurface);
      const kick = times(mul(share, interval), contactForce(contact, overlap, normal, velocity));
      next.increase('gain', accelerationBy(k, dimension, [...kick, ...cross(lever, kick)]));
      return kick;
    };
    const touchParticle = (index: Int): void => {
      const other = new Particle(k, grid, index);
      const moved = movedOn(other, index);
      const apart = plus(particle.from(other), minus(own.shift, moved.shift));
      const overlap = sub(mul(2, radius), lengthOf(apart));
      k.when(less(0, overlap), () => {
        const normal = times(div(1, lengthOf(apart)), apart);
        touch(law, 0.5, overlap, normal, plus(moved.velocity, turning(moved.spin, times(radius, normal))));
      });
    };
    const touchFace = (face: Face): void => {
      const [names, normal] = [faceParameters(face), inwardNormal(face, dimension)];
      const overlap = sub(radius, add(depthFrom(grid, face, particle), dot(normal, own.shift)));
      const slide = range(dimension).map((axis) =>
        mul(k.parameter('ramp'), k.parameter(names.velocity[axis]!)),
      );
      k.when(less(0, overlap), () =>
        touch({ ...law, friction: k.parameter(names.friction) }, 1, overlap, normal, slide),
      );
    };
    const touchBody = (): void => {
      const normal = surroundings.get('normal');
      const overlap = sub(radius, add(surroundings.one('distance'), dot(normal, own.shift)));
      k.when(less(0, overlap), () => {
        const number = surroundings.one('body');
        const body = bodyRow(k, dimension, number);
        const lever = minus(
          plus(minus(particle.cell, body.get('centre')), particle.offset),
          times(radius, normal),
        );
        const kick = touch(
          law,
          1,
          overlap,
          normal,
          turning(times(k.parameter('ramp'), body.get('spin')), lever),
        );
        const first = int.mul(int.round(number), loadComponents(dimension));
        times(-1, [...kick, ...cross(lever, kick)]).forEach((value, component) =>
          addToSum(k, IMPULSES, int.add(first, component), value),
        );
      });
    };
    k.when(particle.is('free'), () => {
      if (bins) forEachNeighbour(k, dimension, touchParticle);
      walls.forEach(touchFace);
      if (hasBodies) touchBody();
    });
    next.set('shift', plus(own.shift, times(interval, plus(particle.velocity, next.get('gain')))));
  });
}

/** In cells a step. Only a run that has failed gets there, and its particles must not lead a kernel out of its buffers. */
const FASTEST = 8;

/** The parameter `turn` is the number of sub-steps. */
export function endMotion({ grid, inlets, bins, bundle }: Mechanics): Kernel {
  const dimension = grid.size.length;
  return particleKernel('Move particles', grid, (particle, k) => {
    const changes = changesOf(k, dimension, k.invocation(), k.intParameter('turn'));
    const [shift, gain] = [changes.get('shift'), changes.get('gain')];
    // Several may clear one word, all to the same value.
    if (bins) k.storeInt(BIN_COUNTS, binOf(bins, particle.cell), 0);
    if (bundle) k.storeInt(QUEUE_LENGTH, 0, 0);
    const moved = plus(particle.offset, shift);
    const whole = moved.map((value) => floor(add(value, 0.5)));
    const cell = plus(particle.cell, whole).map((value, axis) =>
      grid.periodic[axis] ? modulo(value, grid.size[axis]!) : value,
    );
    const place = { cell, offset: minus(moved, whole) };
    const radius = k.parameter('radius');
    const isThrough = all(...inlets.map((face) => less(radius, depthFrom(grid, face, place))));
    const hasLeft = not(isInside(grid, plus(cell, place.offset), add(radius, 1)));
    const isSound = less(add(...shift.map(abs)), FASTEST);
    const status = select(isThrough, STATUS.free, particle.status);
    particle.row.set('status', [select(all(isSound, not(hasLeft)), status, STATUS.absent)]);
    k.when(isSound, () => {
      const spin = plus(particle.spin, gain.slice(dimension));
      const turns = add(particle.row.one('turns'), mul(1 / (2 * Math.PI), spin.at(-1)!));
      particle.row.set('cell', cell);
      particle.row.set('offset', place.offset);
      particle.row.set('velocity', plus(particle.velocity, gain));
      particle.row.set('spin', spin);
      particle.row.set('turns', [sub(turns, floor(turns))]);
    });
  });
}
