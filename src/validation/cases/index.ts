import type { ValidationCase } from '../case.ts';
import { CAVITIES } from './cavity.ts';
import { EXACT_FLOWS } from './exact-flows.ts';

/** The one list behind the command line, the tests and the page's Validation panel. */
export const CASES: readonly ValidationCase[] = [...EXACT_FLOWS, ...CAVITIES];

export const GROUPS: readonly string[] = [...new Set(CASES.map(({ group }) => group))];
