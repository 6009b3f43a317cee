import type { Point } from '../../geometry/shape.ts';
import type { FieldId } from '../../lbm/fields.ts';
import type { SensorFieldId, SensorId } from '../../lbm/sensors/index.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Medium, ScalarReport } from '../../scenario/scalar-readings.ts';
import type { FamilySample } from '../../scenario/families/readings.ts';
import type { SedimentReport } from '../../scenario/sediment-readings.ts';
import type { DragSplit, ParticleState } from '../../scenario/particle-readings.ts';

export interface MeanForces {
  readonly cd: number;
  readonly cl: number;
  /** Null if the lift does not oscillate. */
  readonly strouhal: number | null;
}

/** What a lesson may ask of a running flow, in the scenario's units. The page and the headless check give the same. */
export interface Instruments {
  readonly scenario: Scenario;
  /** The step at which the flow diverged, if it has. */
  readonly failedAt?: number;
  /** Inside a body the velocity is zero and there is no pressure. */
  sample(points: readonly Point[]): Promise<{ velocity: Point; pressure: number | null }[]>;
  /** Since the last edit, without the start. Undefined until the record is long enough. */
  forces(body: string): MeanForces | undefined;
  /** What a probe has recorded since the last edit. */
  record(probe: string): { time: number; velocity: Point }[];
  /** A value for each cell, with x running fastest. A sensor is a multiple of its reference. */
  field(id: FieldId | SensorFieldId): Promise<Float64Array>;
  /** The mean over the fluid of a sensor's logarithm, rescaled to run from 0 to 1. */
  sensorMean(id: SensorId): Promise<number>;
  /** An array for each component, and the step that they belong to. */
  velocity(): Promise<{ steps: number; components: readonly Float64Array[] }>;
  /** The running means at points, with ⟨u′u′⟩ row by row from its diagonal on. Undefined before their first sample. */
  means(
    points: readonly Point[],
  ): Promise<({ velocity: Point; pressure: number; reynoldsStress: readonly number[] } | undefined)[]>;
  /** The mean of ν_t/ν, and the resolved share of the turbulent energy. Null where there is none. */
  turbulence(): Promise<{ viscosityRatio: { mean: number } | null; resolvedShare: number | null }>;
  /** In reference lengths. Like the next, from the running means once they have begun, and null if there is none. */
  reattachment(): Promise<{ length: number; averagedOver: number } | null>;
  /** Above the floor, in wall units. */
  wallProfile(): Promise<{ yPlus: readonly number[]; uPlus: readonly number[]; averagedOver: number } | null>;
  /** Of a 2D flow, strongest first. */
  vortices(): Promise<{ at: Point; streamFunction: number }[]>;
  scalars(): Promise<ScalarReport[]>;
  /** Undefined without sediment. A column's `at` is its x, and in 3D its z. */
  sediment(): Promise<
    | {
        report: SedimentReport;
        columns: readonly { at: Point; height: number; stress: number; isFixed: boolean }[];
      }
    | undefined
  >;
  /** Those whose centres are in the domain. */
  particles(): Promise<ParticleState[]>;
  /** Undefined until the record is long enough. */
  dragSplit(body: string): DragSplit | undefined;
  medium(): Promise<Medium>;
  /** The read-outs of the solver family since the start, the present ones last. */
  family(): Promise<FamilySample[]>;
  /** What has been recorded since the start, while its plot was open. */
  enstrophy(): readonly { time: number; value: number }[];
  /** Node updates in a step of the base grid, on all levels. */
  updates(): number;
  /** For each cell: in memory, and read or written in a step. */
  bytes(): Promise<{ stored: number; moved: number }>;
}
