import { aa } from './aa.ts';
import { pull } from './pull.ts';
import { swap } from './swap.ts';

export const STREAMING_PATTERNS = [pull, aa, swap] as const;
