// The host's share of a turbulent inlet: a record for each cell, and the parameters for each moment.
import type { Parameters } from '../../backend/backend.ts';
import { toWorld } from '../../geometry/grid-map.ts';
import type { Point } from '../../geometry/shape.ts';
import { hash } from '../../kernel/random.ts';
import { fourModes, MODES_TOP, modeShapes, modeSwings } from '../../lbm/boundary/inflow/four-modes.ts';
import { gustParameter, type Gusts } from '../../lbm/boundary/inflow/gusts.ts';
import { choleskyFactor, NO_PERIOD, syntheticEddies } from '../../lbm/boundary/inflow/synthetic-eddies.ts';
import { faceName, facesOf, type Face } from '../../lbm/face.ts';
import { cellAt } from '../../lbm/grid.ts';
import { range, type Vector } from '../../lbm/lattice.ts';
import { isSolid, type LinkMask } from '../../lbm/link-mask.ts';
import { tensorComponents } from '../../lbm/moments.ts';
import { boundaryLayerOn, faceVelocity, spanAxis } from '../../scenario/face-velocity.ts';
import { conditionOn } from '../../scenario/grid.ts';
import type { Inflow } from '../../scenario/walls-and-inflow.ts';
import type { Plan } from '../plan.ts';
import { eddySurge } from './eddy-surge.ts';
import { findShutInlets, type ShutTest } from './inlets.ts';
import { forEachFaceCell } from './mask.ts';

export type InflowClock = (time: number) => Parameters;

interface Generator {
  readonly gusts: Gusts;
  /** `strength` is the mean speed at the point over the inlet's. */
  record(point: Point, strength: number, cell: number): number[];
  /** Given the records of the whole face. The names are those within the face. */
  clock(records: readonly (readonly number[])[]): InflowClock;
}

export interface TurbulentInlet extends Pick<Generator, 'gusts' | 'clock'> {
  readonly face: Face;
  /** Undefined where the inlet is shut. */
  recordAt(position: Vector): number[] | undefined;
}

/** By the name of the face. */
export function turbulentInlets(plan: Plan, isShutAt: ShutTest): Map<string, TurbulentInlet> {
  const { scenario, map } = plan;
  const inlets = facesOf(map.extent.length).flatMap((face) => {
    const condition = conditionOn(scenario, face);
    if (condition.kind !== 'inlet' || !condition.turbulence || condition.speed === 0) return [];
    const { turbulence, speed } = condition;
    const { gusts, record, clock } =
      turbulence.kind === 'eddies' ? eddies(plan, face, speed, turbulence) : modes(plan, face, turbulence);
    const mean = faceVelocity(scenario, face);
    const recordAt = (position: Vector): number[] | undefined => {
      const [point, cell] = [toWorld(map, position), cellAt(map.grid, position)];
      const strength = Math.hypot(...mean(point)) / speed;
      return strength === 0 || isShutAt(face, cell) ? undefined : record(point, strength, cell);
    };
    return { face, gusts, clock, recordAt };
  });
  return new Map(inlets.map((inlet) => [faceName(inlet.face), inlet]));
}

/** Undefined unless an inlet is turbulent. Speeds are the same on every level of a refined grid, so it serves all. */
export function inflowClock(plan: Plan, mask: LinkMask): InflowClock | undefined {
  if (!Object.values(plan.scenario.faces).some((face) => face?.kind === 'inlet' && face.turbulence)) return;
  const inlets = turbulentInlets(plan, findShutInlets(plan, mask));
  const records = new Map([...inlets.values()].map((inlet) => [inlet, [] as number[][]]));
  forEachFaceCell(plan.map.grid, (position, cell, faces) => {
    for (const face of isSolid(mask, cell) ? [] : faces) {
      const inlet = inlets.get(faceName(face));
      const record = inlet?.recordAt(position);
      if (record) records.get(inlet!)!.push(record);
    }
  });
  const clocks = [...records].map(([{ face, clock }, ofFace]) => ({ face, at: clock(ofFace) }));
  return (time) =>
    Object.fromEntries(
      clocks.flatMap(({ face, at }) =>
        Object.entries(at(time)).map(([name, value]) => [gustParameter(face, name), value]),
      ),
    );
}

function eddies(
  { map: { extent, grid }, units }: Plan,
  face: Face,
  speed: number,
  { size, intensity, stress, constantFlux, seed }: Extract<Inflow, { kind: 'eddies' }>,
): Generator {
  const dimension = extent.length;
  const across = range(dimension).filter((axis) => axis !== face.axis);
  // On a periodic axis the eddies are stretched, so that a whole number of them fits.
  const periods = across.map((axis) =>
    grid.periodic[axis] ? Math.max(1, Math.round(extent[axis]! / size)) : NO_PERIOD,
  );
  const sizes = across.map((axis, index) => (grid.periodic[axis] ? extent[axis]! / periods[index]! : size));
  const isotropic = tensorComponents(dimension).map(([a, b]) => Number(a === b));
  const factor = choleskyFactor(stress ?? isotropic, dimension)!;
  const fixed = Object.fromEntries([
    ...periods.map((period, index) => [`period${index}`, period]),
    ...factor.flatMap((entries, row) => entries.map((entry, column) => [`a${row}${column}`, entry])),
  ]) as Parameters;
  return {
    gusts: syntheticEddies(face, dimension),
    record: (point, strength) => [
      (strength * intensity * speed) / units.speed,
      ...across.map((axis, index) => point[axis]! / sizes[index]!),
    ],
    clock(records) {
      const surgeAt = constantFlux ? eddySurge(records, seed, periods, factor[face.axis]!) : () => 0;
      return (time) => {
        const passed = (speed * time) / size;
        const [slab, phase] = [Math.floor(passed) >>> 0, passed % 1];
        return { ...fixed, seed, slab, phase, surge: surgeAt(slab, phase) };
      };
    },
  };
}

function modes(
  { scenario, map: { extent }, units }: Plan,
  face: Face,
  { noise, seed }: Extract<Inflow, { kind: 'four-modes' }>,
): Generator {
  const { floor, frictionSpeed } = boundaryLayerOn(scenario, face);
  const [wallLength, scale] = [scenario.fluid.viscosity / frictionSpeed, frictionSpeed / units.speed];
  const upwards = spanAxis(face);
  const across = 3 - face.axis - upwards;
  return {
    gusts: fourModes(face),
    record(point, _strength, cell) {
      const height = (point[upwards]! - floor) / wallLength;
      const shapes = modeShapes(height, point[across]! / wallLength, extent[across]! / wallLength);
      const inAxes = ([along = 0, normal = 0, sideways = 0]: readonly number[]): number[] =>
        [0, 0, 0]
          .with(face.axis, -face.side * along * scale)
          .with(upwards, normal * scale)
          .with(across, sideways * scale);
      // A record holds whole numbers exactly only up to 2²⁴.
      return [height > MODES_TOP ? 0 : noise * scale, cell % 2 ** 24, ...shapes.flatMap(inAxes)];
    },
    clock: () => (time) => ({
      ...Object.fromEntries(
        modeSwings((time * frictionSpeed) / wallLength).map((swing, mode) => [`swing${mode}`, swing]),
      ),
      // The margin keeps round-off from deciding which step a time belongs to.
      tick: hash(hash(0, seed), Math.floor(time / units.time + 0.01)) as number,
    }),
  };
}
