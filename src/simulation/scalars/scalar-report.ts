// All that is told of the scalars at one moment, in the page, the command line and the lessons alike.
import { meanOf } from '../../kernel/numbers.ts';
import { isSolid } from '../../lbm/link-mask.ts';
import { publishedTransfer } from '../../scenario/published-transfer.ts';
import { diffusionSpeed, prandtlOf, rayleighOf } from '../../scenario/scalar-numbers.ts';
import { scalarsOf } from '../../scenario/scalars.ts';
import type { ScalarReport } from '../../scenario/scalar-readings.ts';
import type { Simulation } from '../simulation.ts';
import { froudeOf, frontTrack } from './front-laws.ts';
import { frontOf } from './gravity-current.ts';
import { isPorous, readMedium } from './porous-medium.ts';
import { readScalars } from './scalar-values.ts';
import { requestSurfaceTransfer, withBodiesJoined } from './surface-transfer.ts';

export function readScalarReports(simulation: Simulation): Promise<ScalarReport[]> {
  return simulation.use(async (solver) => {
    const {
      plan,
      store: { mask },
    } = solver;
    const { scenario } = plan;
    const [fields, transfers] = await Promise.all([
      readScalars(solver),
      requestSurfaceTransfer(solver).transfers,
    ]);
    const medium = isPorous(scenario) ? await readMedium(solver) : undefined;
    return scalarsOf(scenario).map((scalar, index) => {
      const values = fields[index]!.filter((_, cell) => !isSolid(mask, cell));
      const mean = meanOf(values);
      const surfaces = withBodiesJoined(transfers[index]!);
      const bodies = surfaces.find(({ on }) => on === 'body');
      const wall = surfaces.find(
        ({ on, name }) => on === 'face' && scenario.faces[name as 'xMin'].kind === 'wall',
      );
      // Eq. 12 of Xu et al. (2018).
      const transferNumber =
        medium && bodies
          ? bodies.inflow / bodies.area / (bodies.value - mean) / diffusionSpeed(scenario, scalar)
          : Math.abs((bodies ?? wall)?.transferNumber ?? NaN);
      return {
        id: scalar.id,
        prandtl: prandtlOf(scenario, scalar),
        rayleigh: rayleighOf(scenario, scalar),
        mean,
        least: values.reduce((a, b) => Math.min(a, b), Infinity),
        greatest: values.reduce((a, b) => Math.max(a, b), -Infinity),
        transferNumber: Number.isFinite(transferNumber) ? transferNumber : null,
        published: publishedTransfer(scenario, scalar, medium) ?? null,
        surfaces: transfers[index]!,
        ...(scalar.gate && {
          front: {
            distance: frontOf(plan, mask, scalar, fields[index]!),
            froude: froudeOf(frontTrack(simulation.history, scenario, scalar)) ?? null,
          },
        }),
      };
    });
  });
}
