import { existsSync, statSync } from 'node:fs';
import { refuseLarger } from '../import/limits.ts';
import { modelFormatOf, refuseLargeModel } from '../import/model/detect.ts';
import type { Placement } from '../import/model/place.ts';
import { InputError } from '../scenario/errors.ts';
import { MAX_SCENARIO_BYTES, parseJson } from '../scenario/parse.ts';
import { scenarioOfLink, SCENES } from '../scenes/index.ts';
import { isCheckpoint } from '../simulation/checkpoint.ts';
import { openRun, type SavedRun } from '../simulation/comparison/checkpoints.ts';
import { readInput } from './files.ts';

export interface Source {
  /** The scenario as it was written, not yet checked. */
  readonly written: unknown;
  readonly saved?: SavedRun;
}

const LARGEST_CHECKPOINT = 2 ** 31 - 1;

/** A file, a built-in scene or a link, in that order. A folder named like a scene does not hide it. `up` is for a model. */
export async function openSource(argument: string, up?: Placement['up']): Promise<Source> {
  const scene = SCENES.find(({ id }) => id === argument);
  if (existsSync(argument) && !(scene && statSync(argument).isDirectory())) {
    const bytes = await readInput(argument, (head, size) => {
      if (isCheckpoint(head)) refuseLarger(LARGEST_CHECKPOINT, size);
      else if (modelFormatOf(head, size, argument)) refuseLargeModel(head, size);
      else refuseLarger(MAX_SCENARIO_BYTES, size);
    });
    if (!isCheckpoint(bytes) && modelFormatOf(bytes, bytes.length, argument))
      return { written: (await import('./model.ts')).tunnelRound(bytes, argument, up) };
    if (!isCheckpoint(bytes)) return { written: parseJson(bytes) };
    const saved = openRun(bytes);
    return { written: saved.scenario, saved };
  }
  const written = scene?.scenario ?? scenarioOfLink(argument.trim());
  if (written) return { written };
  throw new InputError(
    `"${argument.slice(0, 200)}" is no file, link or scene. The scenes are ${SCENES.map(({ id }) => id).join(', ')}.`,
  );
}
