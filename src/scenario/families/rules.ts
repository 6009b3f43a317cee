// What a solver family cannot take.
import type { Refusal } from '../../lbm/options.ts';
import { quote } from '../describe-issue.ts';
import { dimensionOf, latticeOf } from '../grid.ts';
import { partSettings } from '../method.ts';
import { isRefined } from '../refinement.ts';
import { regionProblems } from '../scalar-rules.ts';
import type { Scenario } from '../schema.ts';
import type { LimitedKey } from './family.ts';
import { familyOf, methodChoicesOf } from './index.ts';

const REASONS: Readonly<Record<LimitedKey, string>> = {
  collision: 'has a collision of its own',
  streaming: 'has passes of its own',
  equilibrium: 'has an equilibrium of its own',
  lattice: 'has no form for that lattice',
  walls: 'would leak through interpolated walls',
  faces: 'would leak through faces on nodes',
  precision: 'needs 32 bits to conserve its fluid',
  storage: 'has a storage rule of its own',
  start: 'starts at equilibrium',
  subgrid: 'has no subgrid model',
};

export function* familyFits(scenario: Scenario): Iterable<string> {
  const [family, settings] = [familyOf(scenario), scenario.family];
  if (!family || !settings) return;
  const [model, dimension] = [`The ${family.id} model`, dimensionOf(scenario)];
  if (isRefined(scenario))
    yield `${model} cannot cross the levels of a refined grid. Set refinement.levels to 1.`;
  if (scenario.scalars?.length) yield `${model} carries no heat or solute. Remove scalars.`;
  if (scenario.statistics) yield `${model} keeps no running means. Remove statistics.`;
  for (const [name, face] of Object.entries(scenario.faces)) {
    if (face?.kind === 'inlet' || face?.kind === 'outlet')
      yield `faces.${name} is an ${face.kind}, but the ${family.id} model has no open faces. Use a wall, slip or periodic.`;
    else if (face?.sponge || (face?.kind === 'wall' && (face.velocity?.some(Boolean) || face.surface)))
      yield `${model} takes only plain walls at rest, so faces.${name} can have no velocity, surface or sponge.`;
  }
  for (const [index, { spin, surface }] of scenario.bodies.entries())
    if (spin !== 0 || surface)
      yield `${model} takes only plain walls at rest, so bodies[${index}] can have no spin or surface.`;
  for (const problem of regionProblems(settings.regions, dimension)) yield `family.regions${problem}`;
  for (const [index, region] of settings.regions.entries())
    if ('velocity' in region && region.velocity && region.velocity.length !== dimension)
      yield `family.regions[${index}].velocity is ${quote(region.velocity)}; it must have ${dimension} entries, like domain.size.`;
  yield* family.problems?.(settings, scenario) ?? [];
}

export function* familyRefusals(scenario: Scenario): Iterable<Refusal> {
  const [family, { method }, lattice] = [familyOf(scenario), scenario, latticeOf(scenario)];
  if (!family) return;
  for (const [key, values] of Object.entries(methodChoicesOf(family)) as [LimitedKey, readonly string[]][]) {
    const fitting = values.filter((value) => key !== 'lattice' || value.startsWith(`D${lattice.dimension}`));
    if (method[key] === undefined || values.includes(method[key])) continue;
    const choices = fitting.length > 1 ? ` It takes ${fitting.map(quote).join(', ')}.` : '';
    yield { reason: `The ${family.id} model ${REASONS[key]}.${choices}`, remedy: { [key]: fitting[0]! } };
  }
  const { collision } = method;
  const [given, usual] = [method, { ...method, [collision]: {} }].map((each) =>
    JSON.stringify(partSettings(each, collision, lattice)),
  );
  if (given !== usual)
    yield {
      reason: `The ${family.id} model sets the rates of its collision itself. Remove method.${collision}.`,
    };
}
