import type { Scenario, View } from '../../scenario/schema.ts';

/** The plot that says most about a scene, and is not empty. */
export function usualPlot({
  family,
  sediment,
  scalars,
  bodies,
  lines,
  probes,
  view,
}: Scenario): View['plot'] {
  if (family) return 'read-outs';
  if (sediment) return 'bed';
  if (scalars) return scalars.some(({ gate }) => gate) ? 'front' : 'transfer';
  if (bodies.length > 0 && view.forces) return 'forces';
  if (lines.length > 0) return 'profiles';
  if (probes.length > 0) return 'probes';
  return bodies.length > 0 ? 'forces' : 'energy';
}
