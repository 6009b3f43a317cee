// What the schema cannot say: rules between keys, and methods that do not go together.
import { MeshDataError, unpackMesh } from '../geometry/mesh/packing.ts';
import { MESH_LIMITS, type Point } from '../geometry/shape.ts';
import { productOf, sumOf } from '../kernel/numbers.ts';
import { faceName, facesOf, oppositeFace } from '../lbm/face.ts';
import { AXIS_NAMES } from '../lbm/lattice.ts';
import { BLOCK } from '../lbm/pool.ts';
import { inflowsFit } from './boundary-rules.ts';
import { sideScenario } from './compare.ts';
import { describeRefusal, refusalsOf } from './compatibility.ts';
import { quote } from './describe-issue.ts';
import { conditionOn, dimensionOf, latticeOf } from './grid.ts';
import { blockLimitOf, mostBlocksFor, refinementOf, tileCounts } from './refinement.ts';
import { regionProblems, scalarsFit } from './scalar-rules.ts';
import { LIMITS, type Scenario } from './schema.ts';
import { familyFits } from './families/rules.ts';
import { sedimentFits } from './sediment-rules.ts';
import { particlesFit } from './particle-rules.ts';
import { shapesFit } from './shape-load.ts';

type Rule = (scenario: Scenario) => Iterable<string>;

/** Each rule may rely on those before it. */
const RULES: readonly Rule[] = [
  dimensionsAgree,
  cellsFit,
  facesFit,
  inflowsFit,
  objectsFit,
  meshesFit,
  familyFits,
  scalarsFit,
  sedimentFits,
  particlesFit,
  levelsFit,
  shapesFit,
  panesFit,
  methodFits,
];

/** Why the scenario cannot run; empty if it can. */
export function problemsOf(scenario: Scenario): string[] {
  for (const rule of RULES) {
    const problems = [...rule(scenario)];
    if (problems.length > 0) return problems;
  }
  if (!scenario.compare) return [];
  return problemsOf(sideScenario(scenario, 'B')).map((problem) => `In compare: ${problem}`);
}

function* vectorsOf({
  domain,
  fluid,
  faces,
  probes,
  lines,
  initial,
}: Scenario): Iterable<[string, Point | undefined]> {
  yield ['domain.cells', domain.cells];
  yield ['fluid.acceleration', fluid.acceleration];
  for (const [name, face] of Object.entries(faces))
    if (face?.kind === 'wall') yield [`faces.${name}.velocity`, face.velocity];
  for (const [index, { at }] of probes.entries()) yield [`probes[${index}].at`, at];
  for (const [index, { from, to }] of lines.entries()) {
    yield [`lines[${index}].from`, from];
    yield [`lines[${index}].to`, to];
  }
  if (initial.kind === 'uniform') yield ['initial.velocity', initial.velocity];
}

function* dimensionsAgree(scenario: Scenario): Iterable<string> {
  const dimension = dimensionOf(scenario);
  for (const [key, value] of vectorsOf(scenario)) {
    if (value && value.length !== dimension)
      yield `${key} is ${quote(value)}; it must have ${dimension} entries, like domain.size.`;
  }
  for (const name of ['zMin', 'zMax'] as const) {
    if (dimension === 3 && !scenario.faces[name])
      yield `faces.${name} is missing; a 3D domain needs all six faces.`;
    if (dimension === 2 && scenario.faces[name])
      yield `faces.${name} is given, but domain.size has only two entries.`;
  }
  for (const [index, { shape, cuts }] of scenario.bodies.entries()) {
    for (const part of [shape, ...cuts]) {
      if ('center' in part && part.center.length > dimension)
        yield `bodies[${index}] has a 3D ${part.kind}, but the domain is 2D.`;
      if (part.kind === 'box' && part.size.length !== part.center.length) {
        yield `bodies[${index}] has a box of size ${quote(part.size)}; it must have as many entries as its center.`;
      }
      if (part.kind === 'box' && part.tilt && part.size.length === 2)
        yield `bodies[${index}] has a box with a tilt; only a box with three sizes can tilt.`;
    }
  }
  if (['oblique-wave', 'taylor-green-3d', 'beltrami'].includes(scenario.initial.kind) && dimension === 2)
    yield `initial.kind is ${quote(scenario.initial.kind)}, which needs a 3D domain.`;
  if (scenario.initial.kind === 'taylor-green' && (scenario.initial.axis ?? 'z') !== 'z' && dimension === 2)
    yield `initial.axis is ${quote(scenario.initial.axis)}, which needs a 3D domain.`;
  if (latticeOf(scenario).dimension !== dimension) {
    yield `method.lattice is ${quote(scenario.method.lattice)}; it must be a ${dimension}D lattice, like the domain.`;
  }
}

function* cellsFit({ domain: { size, cells } }: Scenario): Iterable<string> {
  const total = productOf(cells);
  if (total > LIMITS.cells)
    yield `domain.cells is ${quote(cells)}, which makes ${total} cells; the limit is ${LIMITS.cells}.`;
  const exact = size.map((length) => (length * cells[0]!) / size[0]!);
  if (exact.some((n, axis) => Math.abs(n - cells[axis]!) > 0.5 + 1e-9)) {
    yield `domain.cells is ${quote(cells)}; cells must be square, so for domain.size ${quote(size)} it must be ${quote(exact.map(Math.round))}.`;
  }
}

function* facesFit(scenario: Scenario): Iterable<string> {
  for (const face of facesOf(dimensionOf(scenario))) {
    const [key, condition] = [`faces.${faceName(face)}`, conditionOn(scenario, face)];
    const across = conditionOn(scenario, oppositeFace(face));
    if (condition.kind === 'periodic' && across.kind !== 'periodic') {
      yield `${key} is periodic, so faces.${faceName(oppositeFace(face))} must be periodic too, not "${across.kind}".`;
    }
    const readsNeighbours =
      condition.kind === 'outlet' || (condition.kind !== 'periodic' && scenario.method.faces !== 'half-way');
    if (readsNeighbours && scenario.domain.cells[face.axis]! < 3)
      yield `${key} needs at least 3 cells along ${AXIS_NAMES[face.axis]}.`;
    if (condition.kind === 'inlet' && condition.span && condition.span[0]! >= condition.span[1]!) {
      yield `${key}.span is ${quote(condition.span)}; its first entry must be less than its second.`;
    }
    if (condition.kind === 'outlet' && condition.rule === 'pressure' && !condition.anchored) {
      yield `${key}.anchored is false, but the "pressure" rule fixes the pressure; choose another rule.`;
    }
  }
}

function* objectsFit(scenario: Scenario): Iterable<string> {
  for (const key of ['bodies', 'probes', 'lines'] as const) {
    const seen = new Set<string>();
    for (const [index, { id }] of scenario[key].entries()) {
      if (seen.has(id))
        yield `${key}[${index}].id is ${quote(id)}, which is already used; each must be different.`;
      seen.add(id);
    }
  }
  for (const [index, { shape, cuts, spin }] of scenario.bodies.entries()) {
    const isRound =
      (shape.kind === 'circle' || shape.kind === 'sphere') &&
      cuts.every((cut) => cut.kind === shape.kind && String(cut.center) === String(shape.center));
    if (spin !== 0 && !isRound)
      yield `bodies[${index}].spin is ${spin}; only a whole circle or sphere can spin, or one hollowed about its centre.`;
  }
  const { size } = scenario.domain;
  for (const [key, point] of vectorsOf(scenario)) {
    if (/^(probes|lines)/.test(key) && point?.some((value, axis) => value < 0 || value > size[axis]!)) {
      yield `${key} is ${quote(point)}; it must lie in the domain, between the origin and ${quote(size)}.`;
    }
  }
}

function* meshesFit({ bodies }: Scenario): Iterable<string> {
  let triangles = 0;
  for (const [index, { shape, cuts }] of bodies.entries()) {
    if (cuts.some(({ kind }) => kind === 'mesh') || (shape.kind === 'mesh' && cuts.length > 0))
      yield `bodies[${index}].cuts is not allowed: a mesh can neither be cut nor be a cut.`;
    if (shape.kind !== 'mesh') continue;
    try {
      triangles += unpackMesh(shape.data).indices.length / 3;
    } catch (error) {
      if (!(error instanceof MeshDataError)) throw error;
      return yield `bodies[${index}].shape.data ${error.message}. Import the model again.`;
    }
    if (triangles > MESH_LIMITS.trianglesInScenario)
      return yield `The meshes have more than the limit of ${MESH_LIMITS.trianglesInScenario} triangles in all.`;
  }
}

function* levelsFit(scenario: Scenario): Iterable<string> {
  const [{ levels, regions, stored }, { cells }] = [refinementOf(scenario), scenario.domain];
  for (const [above, runs] of stored?.runs.entries() ?? []) {
    const tiles = productOf(tileCounts(stored!.cells, above + 1));
    if (tiles > LIMITS.finestCells / BLOCK ** 2 || sumOf(runs) > tiles)
      yield `refinement.stored.runs[${above}] does not fit refinement.stored.cells. Build the mesh again.`;
    else if (runs.reduce((sum, run, index) => sum + (index % 2) * run, 0) > LIMITS.storedTiles)
      yield `refinement.stored.runs[${above}] has more than the limit of ${LIMITS.storedTiles} blocks.`;
  }
  if (stored && stored.cells.length > cells.length) yield 'refinement.stored is 3D, but the domain is 2D.';
  for (const problem of regionProblems(regions, cells.length)) yield `refinement.regions${problem}`;
  if (levels === 1) return;
  for (const [axis, n] of cells.entries()) {
    if (n % 4 !== 0 && conditionOn(scenario, { axis, side: -1 }).kind === 'periodic')
      yield `domain.cells is ${quote(cells)}; to be refined, the periodic ${AXIS_NAMES[axis]} axis needs a multiple of 4 cells.`;
  }
  const finest = cells.reduce((product, n) => product * n * 2 ** (levels - 1), 1);
  if (finest > LIMITS.finestCells)
    yield `refinement.levels is ${levels}, whose finest grid would span ${finest} cells; the limit is ${LIMITS.finestCells}.`;
  const mostBlocks = mostBlocksFor(scenario);
  if (blockLimitOf(scenario) > mostBlocks)
    yield `refinement.blocks is ${blockLimitOf(scenario)}; in ${cells.length}D the limit is ${mostBlocks}.`;
}

function* panesFit({ compare, view }: Scenario): Iterable<string> {
  if (compare && view.sensors?.show === 'all')
    yield 'view.sensors.show is "all", but a comparison needs the panes for its two sides. Show one sensor.';
}

function methodFits(scenario: Scenario): string[] {
  return [...refusalsOf(scenario)].map(describeRefusal);
}
