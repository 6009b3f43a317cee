// How much of a flow is modelled, in a few numbers. They are summed on the device.
import type { DeviceBuffer } from '../../backend/backend.ts';
import type { BufferRef } from '../../kernel/graph.ts';
import { dot, less, mul, select, sqrt, type Real } from '../../kernel/real.ts';
import { storedVelocity } from '../../lbm/differences.ts';
import { denseKernel, type Site } from '../../lbm/site.ts';
import { storePlanes } from '../../lbm/transfer.ts';
import { strainAt, subgridEnergy } from '../../lbm/turbulence/cell-strain.ts';
import { relaxationFit } from '../../lbm/turbulence/effective-relaxation.ts';
import { meansAt, turbulentEnergy } from '../../lbm/turbulence/means.ts';
import { fieldJob, flowJob, type Level } from '../field-values.ts';
import { Reduction, TERMS } from '../measure/reduction.ts';
import { latticeViscosity } from '../plan.ts';
import { ROLE } from '../refinement/block-pattern.ts';
import { Resources } from '../resources.ts';
import type { Simulation } from '../simulation.ts';
import type { Solver } from '../solver.ts';
import { isPeriodicBox } from './energy-spectrum.ts';
import { durationOf, sampledMeans } from './read-statistics.ts';

/** In the scenario's units. Means are over the fluid. */
export interface TurbulenceSummary {
  /** ν_t/ν now, from the finest level at each place. Null with no subgrid model, like the next. */
  readonly viscosityRatio: { readonly mean: number; readonly largest: number } | null;
  /** The mean of C_s = √C. */
  readonly constant: number | null;
  /** Latt's τ* / τ, fitted over the base grid. */
  readonly effectiveRelaxation: number;
  /** The resolved ½ ⟨u′·u′⟩: about the running means, or else about the mean velocity of a periodic box. Otherwise null. */
  readonly turbulentEnergy: number | null;
  /** That, over itself and the model's estimate of what is smaller than a cell of the base grid. */
  readonly resolvedShare: number | null;
  /** Of the running means. */
  readonly samples: number;
  readonly duration: number;
}

/** Each node's share of its own cell: 0 where another level stands for it. */
const OWNED: BufferRef = { name: 'owned', type: 'f32' };

interface Total {
  readonly name: string;
  readonly operation: 'sum' | 'largest';
  readonly planes: number;
  readonly owned?: DeviceBuffer;
  terms(site: Site): Real[];
}

/** The answer comes later than the request, so that no step waits for it. */
type Request<Value> = Promise<{ readonly answer: Promise<Value> }>;

async function requestTotal(
  level: Level,
  flow: DeviceBuffer,
  { name, operation, planes, owned, terms }: Total,
): Request<number[]> {
  const { store } = level;
  const reduction = new Reduction(store.backend, operation, store.grid, planes);
  try {
    const job = fieldJob(level, flow, {
      key: `total of ${name} ${Boolean(owned)}`,
      bindings: { ...reduction.bindings, ...(owned && { [OWNED.name]: owned }) },
      kernels: (layout) =>
        denseKernel(`Terms of ${name}`, layout, (site, k) => {
          const counts = owned ? less(0, k.load(OWNED, site.cell)) : true;
          storePlanes(
            site,
            TERMS,
            terms(site).map((term) => select(counts, term, 0)),
          );
        }),
    });
    await store.run(job);
    await reduction.run();
    return { answer: reduction.read().then((totals) => [...totals]) };
  } finally {
    reduction.destroy();
  }
}

function ownedNodes({ layout }: Level, resources: Resources): DeviceBuffer | undefined {
  if (!layout) return undefined;
  const owned = new Float32Array(layout.grid.cells);
  layout.forEachRun((first, _x, _y, _z, length) => {
    for (let cell = first; cell < first + length; cell++)
      owned[cell] = layout.roles[cell]! & (ROLE.outside | ROLE.rim | ROLE.covered) ? 0 : 1;
  });
  return resources.upload('f32', owned);
}

async function requestViscosity(
  { levels }: Solver,
  flow: DeviceBuffer,
  resources: Resources,
): Request<Pick<TurbulenceSummary, 'viscosityRatio' | 'constant'>> {
  const answers: Promise<number[][]>[] = [];
  for (const level of levels) {
    const [{ plan }, owned] = [level, ownedNodes(level, resources)];
    const eddy = (site: Site): Real => strainAt(site, plan).eddyViscosity;
    const terms = (site: Site): Real[] => [1, eddy(site), sqrt(plan.model.subgrid!.model.coefficient(site))];
    const requests = [
      await requestTotal(level, flow, {
        name: 'the eddy viscosity',
        operation: 'sum',
        planes: 3,
        owned,
        terms,
      }),
      await requestTotal(level, flow, {
        name: 'its peak',
        operation: 'largest',
        planes: 1,
        owned,
        terms: (site) => [eddy(site)],
      }),
    ];
    answers.push(Promise.all(requests.map(({ answer }) => answer)));
  }
  const plans = levels.map(({ plan }) => plan);
  const answer = Promise.all(answers).then((totals) => {
    let [volume, ratio, constant, largest] = [0, 0, 0, 0];
    totals.forEach(([[nodes = 0, viscosities = 0, constants = 0] = [], [peak = 0] = []], level) => {
      const plan = plans[level]!;
      const [cell, viscosity] = [2 ** (-level * plan.model.lattice.dimension), latticeViscosity(plan)];
      volume += cell * nodes;
      ratio += (cell * viscosities) / viscosity;
      constant += cell * constants;
      largest = Math.max(largest, peak / viscosity);
    });
    return { viscosityRatio: { mean: ratio / (volume || 1), largest }, constant: constant / (volume || 1) };
  });
  return { answer };
}

/** Terms of the volume, the resolved and the subgrid energy, and any velocity whose mean is still to be taken out. */
function energyTotal(solver: Solver): Total | undefined {
  const { plan, store } = solver;
  // One sample has no fluctuation.
  if ((sampledMeans(solver)?.samples ?? 0) > 1) {
    const terms = (site: Site): Real[] => [1, turbulentEnergy(meansAt(site)), meansAt(site).subgridEnergy];
    return { name: 'the mean energies', operation: 'sum', planes: 3, terms };
  }
  if (!isPeriodicBox(store.grid, store.mask)) return undefined;
  return {
    name: 'the energies',
    operation: 'sum',
    planes: 3 + store.lattice.dimension,
    terms(site) {
      const u = storedVelocity(site);
      return [1, mul(0.5, dot(u, u)), subgridEnergy(strainAt(site, plan).eddyViscosity), ...u];
    },
  };
}

function requestSummary(solver: Solver): Request<TurbulenceSummary> {
  const { plan, store, backend } = solver;
  return Resources.during(backend, async (resources) => {
    const flow = resources.create('f32', (1 + store.lattice.dimension) * store.grid.planeStride);
    await store.run(flowJob(plan, flow), plan.parameters);
    const [energies, samples] = [energyTotal(solver), sampledMeans(solver)?.samples ?? 0];
    const answers = Promise.all([
      (
        await requestTotal(solver, flow, {
          name: 'Latt’s fit',
          operation: 'sum',
          planes: 2,
          terms: relaxationFit,
        })
      ).answer,
      energies && (await requestTotal(solver, flow, energies)).answer,
      plan.model.subgrid && (await requestViscosity(solver, flow, resources)).answer,
    ]);
    const answer = answers.then(([[overlap = 0, square = 0], sums, viscosity]): TurbulenceSummary => {
      const [, whole = 0, modelled = 0, ...drift] = sums?.map((sum) => sum / (sums[0] || 1)) ?? [];
      const resolved = Math.max(whole - 0.5 * Math.hypot(...drift) ** 2, 0);
      return {
        viscosityRatio: null,
        constant: null,
        ...viscosity,
        effectiveRelaxation: 1 + overlap / (square || 1),
        turbulentEnergy: sums ? resolved * plan.units.speed ** 2 : null,
        resolvedShare: viscosity && resolved + modelled > 0 ? resolved / (resolved + modelled) : null,
        samples,
        duration: samples && durationOf(samples, plan),
      };
    });
    return { answer };
  });
}

export async function readTurbulence(simulation: Simulation): Promise<TurbulenceSummary> {
  return (await simulation.use(requestSummary)).answer;
}
