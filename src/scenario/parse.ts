import { sideScenario, sidesOf, withSideMethod } from './compare.ts';
import { describeIssue } from './describe-issue.ts';
import { withMethod } from './edits.ts';
import { InputError } from './errors.ts';
import { methodSchema, PARTS } from './method.ts';
import { problemsOf } from './rules.ts';
import { FORMAT_VERSION, scenarioSchema, type Scenario } from './schema.ts';
import { refuseLargeData, refuseLargeJson, type StructureLimits } from './structure.ts';
import { countMatches, decodeText, lineAt, withoutEndMarks } from './text.ts';
import { withRods } from './rods.ts';
import { defaultMethodOf, FAMILIES } from './families/index.ts';
import { withInjector } from './injector.ts';

export const MAX_SCENARIO_BYTES = 16 * 2 ** 20;
export const SCENARIO_STRUCTURE: StructureLimits = { values: 500_000, keys: 1000 };
const MOST_PROBLEMS_SHOWN = 5;
const DEFAULT_METHOD = methodSchema.parse({});

/** Checks a scenario, given as data, as JSON text or as the bytes of a file, and fills in its defaults. */
export function parseScenario(source: unknown): Scenario {
  const input = typeof source === 'string' || source instanceof Uint8Array ? parseJson(source) : source;
  const version = (input as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `version is ${version}, but this Eddylab reads scenarios up to version ${FORMAT_VERSION}. Update Eddylab.`,
    );
  }
  refuseLargeData(input, SCENARIO_STRUCTURE, 'The scenario');
  const result = scenarioSchema.safeParse(withInheritedMethod(withFamilyMethod(input)));
  if (!result.success) {
    // A misspelt key usually explains a missing one, so it comes first.
    const issues = result.error.issues.toSorted(
      (a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'),
    );
    refuse(
      issues
        .slice(0, 10 * MOST_PROBLEMS_SHOWN)
        .flatMap((issue) => describeIssue(issue, scenarioSchema, input)),
    );
  }
  const { rods, injector, ...written } = result.data;
  delete written.$schema;
  const built = injector ? withInjector(written, injector.swirl) : written;
  const scenario = rods ? withRods(built, rods) : built;
  const problems = problemsOf(scenario);
  if (problems.length > 0) refuse(problems);
  return sidesOf(scenario).reduce(
    (whole, side) => withSideMethod(whole, side, withMethod(sideScenario(scenario, side), {}).method),
    scenario,
  );
}

/** A family brings its own defaults for the method. */
function withFamilyMethod(input: unknown): unknown {
  if (!isRecord(input) || !isRecord(input.family)) return input;
  const [{ kind }, { method = {} }] = [input.family, input];
  const family = FAMILIES.find(({ id }) => id === kind);
  return family && isRecord(method) ? { ...input, method: { ...defaultMethodOf(family), ...method } } : input;
}

/** The second method of a comparison starts from the first, not from the defaults. */
function withInheritedMethod(input: unknown): unknown {
  if (!isRecord(input) || !isRecord(input.compare) || !isRecord(input.method)) return input;
  const { method = {} } = input.compare;
  if (!isRecord(method)) return input;
  const merged = { ...input.method, ...method };
  // Options pass on only with their model or pattern, so that a scenario that has been checked reads back as it is.
  const used = [
    merged.collision ?? DEFAULT_METHOD.collision,
    merged.streaming ?? DEFAULT_METHOD.streaming,
    merged.subgrid,
  ];
  for (const { id } of PARTS) if (!used.includes(id) && !(id in method)) delete merged[id];
  return { ...input, compare: { ...input.compare, method: merged } };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseJson(source: string | Uint8Array): unknown {
  if (source.length > MAX_SCENARIO_BYTES) {
    throw new InputError(`The scenario is larger than the limit of ${MAX_SCENARIO_BYTES / 2 ** 20} MiB.`);
  }
  const written = withoutEndMarks(typeof source === 'string' ? source : decodeText(source));
  if (written.trim() === '') throw new InputError('The scenario is empty.');
  refuseLargeJson(written, SCENARIO_STRUCTURE, 'The scenario');
  // Pasted text brings no-break spaces for indentation.
  const [indents, most] = [/^[ \t]*[\ufeff\u00a0][\ufeff\u00a0 \t]*/gm, SCENARIO_STRUCTURE.values];
  const text = countMatches(written, indents, most) > most ? written : written.replace(indents, ' ');
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message.replace(
      / in JSON at position (\d+).*/s,
      (_, position: string) => ` on line ${lineAt(text, Number(position))}`,
    );
    throw new InputError(`The scenario is not valid JSON: ${reason.replace(/\s+/g, ' ')}.`, { cause });
  }
}

/** Indented JSON, with each vector on one line. */
export function formatScenario(scenario: Scenario): string {
  const json = JSON.stringify(scenario, null, 2);
  return `${json.replace(/\[\n([-+\d.e,\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}

function refuse(problems: readonly string[]): never {
  const more = problems.length > MOST_PROBLEMS_SHOWN ? ['There are more problems.'] : [];
  throw new InputError([...problems.slice(0, MOST_PROBLEMS_SHOWN), ...more].join('\n'));
}
