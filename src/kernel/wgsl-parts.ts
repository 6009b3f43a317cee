// A buffer that is larger than one binding is bound in parts. Kernels reach it through functions that pick the part.
import type { Binding } from './program.ts';
import { indent } from './text.ts';

export interface Splits {
  /** Of every part but the last. A whole number of words. */
  readonly partBytes: number;
  /** By the binding's name. A binding that is left out has one part. */
  readonly counts: Readonly<Record<string, number>>;
}

export function partCountOf({ name }: Binding, splits: Splits | undefined): number {
  return splits?.counts[name] ?? 1;
}

export function partName(name: string, part: number): string {
  return `${name}_part${part}`;
}

/** What may be done to an element, as WGSL for a reference and a value. */
export const OPERATIONS = {
  load: (element: string): string => element,
  store: (element: string, value: string): string => `${element} = ${value}`,
  atomicLoad: (element: string): string => `atomicLoad(&${element})`,
  atomicAdd: (element: string, value: string): string => `atomicAdd(&${element}, ${value})`,
  increment: (element: string): string => `atomicAdd(&${element}, 1u)`,
  atomicXor: (element: string, value: string): string => `atomicXor(&${element}, ${value})`,
} as const;

export type Operation = keyof typeof OPERATIONS;

/** A function named `NAME_OPERATION`. `type` is that of the array's elements, without `atomic`. */
export function partFunction(binding: Binding, splits: Splits, operation: Operation, type: string): string[] {
  const [count, length] = [partCountOf(binding, splits), splits.partBytes / (type === 'f16' ? 2 : 4)];
  const returns = operation === 'load' || operation === 'atomicLoad' || operation === 'increment';
  const cases = Array.from({ length: count }, (_, part) => {
    const code = OPERATIONS[operation](`${partName(binding.name, part)}[index - ${part * length}u]`, 'value');
    return `${part < count - 1 ? `case ${part}u` : 'default'}: { ${returns ? 'return ' : ''}${code}; }`;
  });
  return [
    `fn ${binding.name}_${operation}(index: u32${returns ? `) -> ${type}` : `, value: ${type})`} {`,
    ...indent([`switch (index / ${length}u) {`, ...indent(cases), '}']),
    '}',
  ];
}
