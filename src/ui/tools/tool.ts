import type { LucideIcon } from 'lucide-react';
import type { Point } from '../../geometry/shape.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import type { Pixel } from '../../view/camera.ts';
import { usePage, type ToolId } from '../state/page-store.ts';
import { currentScenario } from '../state/scenario-store.ts';

export interface Touch {
  readonly point: Point;
  readonly pixel: Pixel;
  readonly shift: boolean;
  /** How near a thing must be to be hit, in pixels: more for a finger than for a mouse. */
  readonly reach: number;
  /** In milliseconds. */
  readonly time: number;
}

/** One press of a tool. Its edits make one undo step. */
export interface Gesture {
  /** Has every position since the last call, the latest last. */
  move(touches: readonly Touch[]): void;
  end?(): void;
}

export interface Tool {
  readonly id: ToolId;
  readonly label: string;
  readonly key: string;
  readonly icon: LucideIcon;
  readonly hint: string;
  readonly cursor: string;
  /** Whether it uses the brush size. */
  readonly sized?: boolean;
  /** It is offered only on a refined grid. */
  readonly needsLevels?: boolean;
  begin(touch: Touch): Gesture;
}

/** A drag shorter than this, in pixels, is a click. */
export const CLICK_DISTANCE = 4;

/** To a few hundredths of a cell, which keeps links short. */
export function snap(value: number): number {
  const decimals = Math.ceil(-Math.log10(gridMapOf(currentScenario()).spacing / 8));
  return Number((Math.round(value * 10 ** decimals) / 10 ** decimals).toPrecision(12));
}

export function snapPoint(point: Point): number[] {
  return point.map(snap);
}

/** A length that is never too small to survive rounding. */
export function snapLength(length: number): number {
  return snap(Math.max(length, gridMapOf(currentScenario()).spacing / 8));
}

export function insideDomain(point: Point): number[] {
  const { size } = currentScenario().domain;
  return snapPoint(point).map((value, axis) => Math.min(Math.max(value, 0), size[axis]!));
}

export function brushRadius(): number {
  return snapLength((usePage.getState().brushSize * Math.min(...currentScenario().domain.size)) / 2);
}
