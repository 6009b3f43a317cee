import type { Backend, DeviceBuffer, DeviceImage } from '../../backend/backend.ts';
import type { Point } from '../../geometry/shape.ts';
import type { Real } from '../../kernel/real.ts';
import type { Grid } from '../../lbm/grid.ts';
import { HEALTH } from '../../lbm/health.ts';
import { uniqueIdOf, type SensorId } from '../../lbm/sensors/index.ts';
import { Resources } from '../resources.ts';
import type { Solver } from '../solver.ts';
import { createAtlas, IMAGE } from './atlas.ts';
import { inTexels, SHOWN, storeTexel, updateShown, whileHealthy } from './field-image.ts';
import { LargestValue, type Gauge } from './gauge.ts';
import type { SensorRange } from './sensor-range.ts';
import type { PictureNode, Sampler, Source } from './source.ts';
import { fieldsOf, type Subject } from './subjects.ts';

export type SensorMeans = Readonly<Partial<Record<SensorId, number>>>;

export interface Frame {
  /** The base grid's `FLOW` planes. */
  readonly flow: DeviceBuffer;
  readonly health: DeviceBuffer;
  /** Since the last frame. */
  readonly steps: number;
  /** Averages start again when this changes. */
  readonly epoch: string;
}

interface Sheet {
  readonly image: DeviceImage;
  readonly shown: DeviceBuffer;
  average: { readonly key: string; readonly steps: number };
  subject?: Subject;
}

/** Of the way to a new range, the least that a normalised picture goes in a frame. */
const SLOWEST_SETTLING = 0.1;

/** The images of the field, one for each subject, with their averages and scales. All lie on the sampler's grid. */
export class Sheets {
  readonly #backend: Backend;
  readonly #sampler: Sampler;
  readonly #sheets: Sheet[] = [];
  #largest: LargestValue | undefined;
  #range: SensorRange | undefined;

  constructor(backend: Backend, sampler: Sampler) {
    [this.#backend, this.#sampler] = [backend, sampler];
  }

  /** The number of subjects is the same in every frame. */
  async draw(
    solver: Solver,
    subjects: readonly Subject[],
    frame: Frame,
  ): Promise<{ map: Source['map']; images: DeviceImage[] }> {
    const source = await this.#sampler.sample(solver, fieldsOf(subjects), frame.flow, frame.health);
    const { grid } = source.map;
    const { units } = solver.plan;
    const settling = Math.max((frame.steps * units.time) / units.referenceTime, SLOWEST_SETTLING);
    for (const [index, subject] of subjects.entries()) {
      this.#sheets[index] ??= {
        image: createAtlas(this.#backend, grid.size),
        shown: this.#backend.createBuffer('f32', grid.cells),
        average: { key: '', steps: 0 },
      };
      const gauge = await this.#gaugeFor(subject, grid);
      await this.#drawSheet(source, index, subject, gauge, { ...frame, settling });
    }
    return { map: source.map, images: this.#sheets.map(({ image }) => image) };
  }

  /** What a texel of 1 stands for, if the picture is scaled to its largest value. */
  async largestValue(): Promise<number | undefined> {
    const subject = this.#sheets[0]?.subject;
    return subject?.selfScaled && !subject.sensor ? subject.unit * (await this.#largest!.read()) : undefined;
  }

  /** Of sensors that are normalised. */
  async sensorMeans(): Promise<SensorMeans> {
    const subjects = this.#sheets.map(({ subject }) => subject);
    if (!subjects[0]?.sensor || !subjects[0].selfScaled) return {};
    const figures = await this.#range!.read();
    return Object.fromEntries(
      subjects.flatMap((subject, sheet) =>
        subject?.sensor ? [[subject.sensor.id, figures[sheet]!.mean]] : [],
      ),
    );
  }

  /** As the legend has it. `sensor` chooses among pictures side by side. */
  async requestValue(
    solver: Solver,
    point: Point,
    sensor?: SensorId,
  ): Promise<{ value?: Promise<number | undefined> }> {
    const index = sensor ? this.#sheets.findIndex(({ subject }) => subject?.sensor?.id === sensor) : 0;
    const { subject, shown } = this.#sheets[index] ?? {};
    if (!subject || !shown) return {};
    const { value } = await this.#sampler.request(solver, shown, point);
    const figures = subject.sensor && subject.selfScaled ? this.#range!.read() : undefined;
    return {
      value: Promise.all([value, figures]).then(([found, ranges]) => {
        if (found === undefined) return undefined;
        const texels = inTexels(subject, found, 1 / subject.texel) as number;
        return ranges ? ranges[index]!.normalise(texels) : texels * subject.unit;
      }),
    };
  }

  destroy(): void {
    const own = this.#sheets.flatMap(({ image, shown }) => [image, shown]);
    for (const resource of [...own, this.#sampler, this.#largest, this.#range]) resource?.destroy();
  }

  async #gaugeFor({ sensor, selfScaled }: Subject, grid: Grid): Promise<Gauge | undefined> {
    if (!selfScaled) return undefined;
    if (!sensor) return (this.#largest ??= new LargestValue(this.#backend, grid));
    return (this.#range ??= new (await import('./sensor-range.ts')).SensorRange(this.#backend, grid));
  }

  async #drawSheet(
    source: Source,
    index: number,
    subject: Subject,
    gauge: Gauge | undefined,
    { health, steps, epoch, settling }: Frame & { readonly settling: number },
  ): Promise<void> {
    const sheet = this.#sheets[index]!;
    const { field, averaged, selfScaled, surface, pressure } = subject;
    const averageKey = [uniqueIdOf(field), averaged, epoch].join();
    const age = averageKey === sheet.average.key ? sheet.average.steps + steps : 0;
    const isAnotherField = sheet.subject?.field !== field || sheet.subject.selfScaled !== selfScaled;
    const parameters = {
      sheet: index,
      share: age === 0 ? 1 : steps / age,
      perTexel: 1 / subject.texel,
      perSurface: 1 / (surface?.texel ?? 1),
      perPressure: 1 / (pressure?.texel ?? 1),
    };
    await Resources.during(this.#backend, async (resources) => {
      const bindings = {
        ...gauge?.bindings,
        [SHOWN.name]: sheet.shown,
        [IMAGE]: sheet.image,
        // A failed run's last sound flow can still be drawn as another field.
        [HEALTH.name]: isAnotherField ? resources.create('u32', 2) : health,
      };
      const key = [uniqueIdOf(field), surface?.field.id, averaged, gauge?.id].join();
      const run = (verb: string, build: (node: PictureNode) => void): Promise<void> =>
        source.run({
          name: `${verb} ${field.id}`,
          key,
          bindings,
          parameters,
          build: (node) => whileHealthy(node.k, () => build(node)),
        });
      const texels = ({ k, cell }: PictureNode, value = k.load(SHOWN, cell)): Real =>
        inTexels(subject, value, k.parameter('perTexel'));

      await run('Draw', (node) => {
        const value = updateShown(node, subject);
        if (!selfScaled) storeTexel(node, subject, texels(node, value));
      });
      if (!gauge) return;
      await run('Measure', (node) => gauge.storeTerms(node, texels(node)));
      await gauge.reduce(index, isAnotherField || averaged || steps === 0 || age === 0 ? 1 : settling);
      await run('Scale', (node) => storeTexel(node, subject, gauge.scaled(node.k, texels(node))));
    });
    [sheet.average, sheet.subject] = [{ key: averageKey, steps: age }, subject];
  }
}
