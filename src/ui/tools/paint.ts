import { Droplets, Flame } from 'lucide-react';
import { create } from 'zustand';
import { distanceToSolid } from '../../geometry/distance.ts';
import type { Point, Shape } from '../../geometry/shape.ts';
import { entryOf } from '../../lbm/registry.ts';
import { newBody, withBody } from '../../scenario/edits.ts';
import {
  extremeOf,
  usualCondition,
  withCondition,
  withNewScalar,
  withRegion,
} from '../../scenario/scalar-edits.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import { currentScenario, edit } from '../state/scenario-store.ts';
import { strokeGesture } from './freehand.ts';
import { snapLength, type Tool } from './tool.ts';
import { withPaintedFluid } from '../../scenario/families/two-fluid-numbers.ts';
import { twoFluidsOf, type WhichFluid } from '../../scenario/families/two-fluids.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { dropColumns, isWater } from './water.ts';
import { withSand } from '../../scenario/sediment-edits.ts';

export const PAINTS = [
  { id: 'hot', label: 'Hot fluid', kind: 'heat', sign: 1 },
  { id: 'cold', label: 'Cold fluid', kind: 'heat', sign: -1 },
  { id: 'salty', label: 'Salty fluid', kind: 'solute', sign: 1 },
  { id: 'fresh', label: 'Fresh fluid', kind: 'solute', sign: -1 },
  { id: 'heated', label: 'Heated body', kind: 'heat', sign: 1, wall: 'value' },
  { id: 'cooled', label: 'Cooled body', kind: 'heat', sign: -1, wall: 'value' },
  { id: 'reactive', label: 'Reactive body', kind: 'solute', sign: 1, wall: 'reactive' },
  { id: 'sand', label: 'Sand', kind: 'sand' },
  { id: 'dig', label: 'No sand', kind: 'sand' },
] as const;

export const FLUID_PAINTS = [
  { id: 'second', label: 'Second fluid' },
  { id: 'first', label: 'First fluid' },
] as const;

/** What the tool is called in a flow of a solver family. */
export const FLUID_BRUSH = { label: 'Paint fluid', icon: Droplets } as const;

/** In cells. A narrower drop is all interface, and dissolves. */
const LEAST_FLUID_RADIUS = 6;

export const usePaint = create<{
  readonly paint: (typeof PAINTS)[number]['id'];
  readonly fluid: WhichFluid;
}>()(() => ({ paint: 'hot', fluid: 'second' }));

function beginPaintingFluid(before: Scenario): (shape: Shape) => void {
  const least = snapLength(LEAST_FLUID_RADIUS * gridMapOf(before).spacing);
  return (shape) => {
    const wide = 'radius' in shape ? { ...shape, radius: Math.max(shape.radius, least) } : shape;
    edit(() => withPaintedFluid(before, wide, usePaint.getState().fluid));
  };
}

/**
 * Gives what paints a shape, in place of the last that it was given. A scene that lacks the paint's scalar gains it. A
 * body's paint that starts on a body treats that one, and draws nothing.
 */
export function beginPainting(start: Point): (shape: Shape) => void {
  const [paint, original] = [entryOf(PAINTS, usePaint.getState().paint), currentScenario()];
  if (twoFluidsOf(original)) return beginPaintingFluid(original);
  if (paint.kind === 'sand') return (shape) => void edit(() => withSand(original, shape, paint.id === 'dig'));
  const before = scalarsOf(original).some(({ kind }) => kind === paint.kind)
    ? original
    : withNewScalar(original, paint.kind);
  const scalar = scalarsOf(before).find(({ kind }) => kind === paint.kind)!;
  const value = extremeOf(before, scalar, paint.sign);
  if (!('wall' in paint)) return (shape) => void edit(() => withRegion(before, scalar, shape, value));
  const condition =
    paint.wall === 'value' ? { kind: paint.wall, value } : usualCondition(before, scalar, paint.wall);
  const touched = before.bodies.find((body) => distanceToSolid(body).at(start) < 0);
  const treated = touched && withBody(before, withCondition(touched, scalar, condition));
  return (shape) =>
    void edit(
      () =>
        treated ??
        withBody(before, withCondition(newBody(before, `${paint.id} body`, shape), scalar, condition)),
    );
}

export const paint: Tool = {
  id: 'paint',
  label: 'Heat, salt and sand',
  key: 't',
  icon: Flame,
  hint: 'Drag to paint',
  cursor: 'crosshair',
  sized: true,
  begin: (touch) =>
    isWater(currentScenario()) ? dropColumns(touch) : strokeGesture(touch, beginPainting(touch.point)),
};
