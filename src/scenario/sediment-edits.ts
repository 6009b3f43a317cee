import type { Shape } from '../geometry/shape.ts';
import { reconcile } from './compatibility.ts';
import { withMethod } from './edits.ts';
import type { Scenario } from './schema.ts';
import { grainOf, sedimentSchema, type Sediment } from './sediment.ts';

/** Morrison and Leder's settling speed over U, and a limit over ρU² at which a stream scours near bodies only. */
const USUAL = { settling: 0.2, stress: 0.016 } as const;

export function withSediment(scenario: Scenario, change: Partial<Sediment>): Scenario {
  return { ...scenario, sediment: { ...scenario.sediment!, ...change } };
}

function usualCriticalStress({ fluid, reference }: Scenario): number {
  return Number((USUAL.stress * fluid.density * reference.speed ** 2).toPrecision(2));
}

/** With a grain that suits the stream. Where that grain's own limit would move all of the bed or none, the limit is set. */
export function withNewSediment(scenario: Scenario, depth: number): Scenario {
  const { fluid, reference, faces } = scenario;
  const sediment = sedimentSchema.parse({
    depth,
    grainSize: 1e-9,
    grainDensity: Math.max(2600, 2.6 * fluid.density),
    toppling: faces.yMin.kind !== 'periodic',
  });
  while (
    grainOf(fluid, sediment).settlingSpeed < USUAL.settling * reference.speed &&
    sediment.grainSize < 1e9
  )
    sediment.grainSize *= 1.05;
  sediment.grainSize = Number(sediment.grainSize.toPrecision(2));
  const usual = usualCriticalStress(scenario);
  if (Math.abs(Math.log2(grainOf(fluid, sediment).criticalStress / usual)) > 1)
    sediment.criticalStress = usual;
  const sandy = { ...scenario, sediment };
  return withMethod(sandy, reconcile(sandy, '').changes ?? {});
}

export function withSand(scenario: Scenario, shape: Shape, clear: boolean): Scenario {
  const sandy = scenario.sediment ? scenario : withNewSediment(scenario, 0);
  return withSediment(sandy, { regions: [...sandy.sediment!.regions, { shape, ...(clear && { clear }) }] });
}
