// Reads one model and tries it on a grid, away from the page's thread.
import '../../scenario/no-eval.ts';
import { expose, transfer } from 'comlink';
import { boundsOf } from '../../geometry/outline.ts';
import type { Progress } from '../../import/model/builder.ts';
import { cellsOf } from '../../import/model/cells.ts';
import { packModel, type PackedModel } from '../../import/model/pack.ts';
import { bodyFromModel, usualPlacement, type Placement } from '../../import/model/place.ts';
import { readModel, type ModelReport } from '../../import/model/read.ts';
import { tunnelFor } from '../../import/model/tunnel.ts';
import { holdLifeline } from '../../platform/browser/lifeline.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import type { Body, Scenario } from '../../scenario/schema.ts';
import { drawCells } from './cell-picture.ts';

export interface Reading {
  readonly report: ModelReport;
  readonly placement: Placement;
}

export interface Trial {
  readonly body: Body;
  /** Present if the model gets a tunnel of its own. */
  readonly tunnel?: Scenario;
  readonly solidCells: number;
  /** The size of the model, in cells. */
  readonly span: readonly number[];
  readonly warnings: readonly string[];
  readonly picture: ImageBitmap;
}

let model: PackedModel;

const reader = {
  async read(file: File, onProgress: Progress): Promise<Reading> {
    model = packModel(readModel(new Uint8Array(await file.arrayBuffer()), file.name, onProgress));
    return { report: model.report, placement: usualPlacement(model) };
  },

  /** `target` is the scene to add the model to, or the cells across a new tunnel. */
  place(placement: Placement, target: Scenario | number): Trial {
    const isNew = typeof target === 'number';
    const scenario = isNew ? tunnelFor(model, placement, target) : target;
    const body = isNew ? scenario.bodies[0]! : bodyFromModel(model, placement, scenario);
    const { faces, solidCells, warnings } = cellsOf(body, scenario);
    const [{ low, high }, { spacing }] = [boundsOf(body.shape), gridMapOf(scenario)];
    const span = low.map((start, axis) => (high[axis]! - start) / spacing);
    const picture = drawCells(faces);
    return transfer({ body, ...(isNew && { tunnel: scenario }), solidCells, span, warnings, picture }, [
      picture,
    ]);
  },
};

export type ModelReader = typeof reader;

expose(reader);
holdLifeline();
