import { scalarsOf } from '../../scenario/scalars.ts';
import type { Solver } from '../solver.ts';
import { frontOf } from './gravity-current.ts';
import type { ScalarSample } from '../../scenario/scalar-readings.ts';
import { requestScalars } from './scalar-values.ts';
import { requestSurfaceTransfer, withBodiesJoined } from './surface-transfer.ts';

/** Submits the reading and returns it wrapped. Whole fields are fetched only where a front is tracked. */
export async function requestScalarSample(
  solver: Solver,
  time: number,
): Promise<{ sample: Promise<ScalarSample> }> {
  const [
    {
      plan,
      store: { mask },
    },
    scalars,
  ] = [solver, scalarsOf(solver.plan.scenario)];
  const fields = scalars.some(({ gate }) => gate) ? await requestScalars(solver) : undefined;
  const sample = Promise.all([requestSurfaceTransfer(solver).transfers, fields?.values]).then(
    ([transfers, values]) => ({
      time,
      scalars: scalars.map((scalar, index) => ({
        id: scalar.id,
        surfaces: withBodiesJoined(transfers[index]!),
        ...(scalar.gate && { front: frontOf(plan, mask, scalar, values![index]!) }),
      })),
    }),
  );
  return { sample };
}
