import { IMPORT_EXTENSIONS, MAX_IMPORT_BYTES, MODEL_EXTENSIONS } from '../../import/formats.ts';
import { refuseLarger } from '../../import/limits.ts';
import { HEAD_BYTES, modelFormatOf, refuseLargeModel } from '../../import/model/detect.ts';
import { MAX_SCENARIO_BYTES, parseScenario } from '../../scenario/parse.ts';
import { decodeText } from '../../scenario/text.ts';
import { openModelDialog } from '../model/model-store.ts';
import { attempt, notify, usePage } from '../state/page-store.ts';
import { currentScenario, edit, openScenario } from '../state/scenario-store.ts';

export const OPENABLE = ['.json', '.eddy', ...IMPORT_EXTENSIONS, ...MODEL_EXTENSIONS].join(',');

const LARGEST_CHECKPOINT = 2 ** 30;

/** A scenario or a checkpoint replaces the scene; outlines are added to it; a model opens its dialog. A file that fails changes nothing. */
export function openFile(file: File): Promise<void> {
  return attempt(`${file.name} cannot be opened`, async () => {
    const bytesUpTo = async (limit: number): Promise<Uint8Array> => {
      refuseLarger(limit, file.size);
      return new Uint8Array(await file.arrayBuffer());
    };
    const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
    const [{ isCheckpoint }, { openRun }] = await Promise.all([
      import('../../simulation/checkpoint.ts'),
      import('../../simulation/comparison/checkpoints.ts'),
    ]);
    if (isCheckpoint(head) || /\.eddy$/i.test(file.name)) {
      const saved = openRun(await bytesUpTo(LARGEST_CHECKPOINT));
      return openScenario(saved.scenario, saved);
    }
    if (modelFormatOf(head, file.size, file.name)) {
      refuseLargeModel(head, file.size);
      return openModelDialog(file);
    }
    if (/\.json$/i.test(file.name) || startsLikeJson(head))
      return openScenario(parseScenario(await bytesUpTo(MAX_SCENARIO_BYTES)));

    const { bodiesFromDrawing, importOutlines } = await import('../../import/index.ts');
    const drawing = await importOutlines(await bytesUpTo(MAX_IMPORT_BYTES), file.name);
    const bodies = bodiesFromDrawing(drawing, currentScenario());
    if (edit((scenario) => ({ ...scenario, bodies: [...scenario.bodies, ...bodies] }))) {
      usePage.setState({
        tool: 'select',
        selection: { list: 'bodies', id: bodies[0]!.id },
        notice: undefined,
      });
      if (drawing.warnings.length > 0)
        notify(`${file.name} was opened, with remarks`, drawing.warnings.join('\n'));
    }
  });
}

function startsLikeJson(head: Uint8Array): boolean {
  try {
    return /^\s*\{\s*"(\$schema|version|title|domain)"/.test(decodeText(head, 'accept'));
  } catch {
    return false;
  }
}

/** Named after the scene, so that the files of several scenes can share a folder. */
export function download(name: string, pieces: Iterable<string | Uint8Array | Blob>): void {
  const stem = currentScenario()
    .title.toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 60);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([...pieces] as BlobPart[]));
  link.download = `${stem || 'eddylab'}-${name}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
