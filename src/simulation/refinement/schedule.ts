// The order of the passes in one step of the base grid. Lagrava (2012), section 4.4.3.
import type { Pass } from '../../backend/backend.ts';
import type { Parity } from '../../lbm/arrangement.ts';
import type { StepPasses } from '../step-passes.ts';
import type { InterfacePasses, Restriction } from './interface-passes.ts';

/** Passes that take one level's parameters. */
export interface Turn {
  readonly level: number;
  readonly passes: readonly Pass[];
  /** The share of the base grid's step that is left after them. */
  readonly remaining: number;
}

export interface MeshPasses {
  readonly steps: readonly (readonly [StepPasses, StepPasses])[];
  /** Between each level and the next. */
  readonly interfaces: readonly InterfacePasses[];
}

function restrictionTurns(
  { send, receive }: Restriction,
  level: number,
  parity: Parity,
  remaining: number,
): Turn[] {
  return [
    { level: level + 1, passes: send[0], remaining },
    { level, passes: receive[parity], remaining },
  ];
}

/** With `sampling`, the last step of each level measures its forces. */
export function stepTurns({ steps, interfaces }: MeshPasses, baseParity: Parity, sampling: boolean): Turn[] {
  function advance(level: number, from: Parity, remaining: number): Turn[] {
    const [step, to] = [steps[level]![from], from === 0 ? 1 : 0] as const;
    const below = interfaces[level];
    const passes = [
      ...(sampling && remaining === 0 ? step.sampling : step.plain),
      ...(interfaces[level - 1]?.receive[to] ?? []),
      ...(below?.send[to] ?? []),
    ];
    if (!below) return [{ level, passes, remaining }];
    return [
      { level, passes, remaining },
      ...advance(level + 1, 0, remaining + 2 ** -(level + 1)),
      ...advance(level + 1, 1, remaining),
      ...restrictionTurns(below.overlap, level, to, remaining),
    ];
  }
  return advance(0, baseParity, 0);
}

/** Brings the finest values up to every covered node. */
export function uncoverTurns({ interfaces }: MeshPasses, baseParity: Parity): Turn[] {
  return interfaces
    .map(({ covered }, level) => restrictionTurns(covered, level, level === 0 ? baseParity : 0, 0))
    .toReversed()
    .flat();
}

/** Gives the interpolation in time its starting values, after anything but a step has changed the flow. */
export function primeTurns({ interfaces }: MeshPasses, baseParity: Parity): Turn[] {
  return interfaces.map(({ send }, level) => ({
    level,
    passes: send[level === 0 ? baseParity : 0],
    remaining: 0,
  }));
}
