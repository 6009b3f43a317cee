import type { DeviceImage } from '../../backend/backend.ts';
import type { GridMap } from '../../geometry/grid-map.ts';
import type { FieldId } from '../../lbm/fields.ts';
import type { SensorId } from '../../lbm/sensors/index.ts';
import type { View } from '../../scenario/schema.ts';
import type { SurfaceField } from '../../scenario/space-view.ts';
import type { LayerId } from './layers.ts';

/** The images of one frame. They stay valid until the next `draw` but one, so a view has time to let go of them. */
export interface Picture {
  /** The grid of the field's image, which in a refined run is that of a finer level. */
  readonly map: GridMap;
  /** The grid of the flow that carries dye and markers. */
  readonly layerMap: GridMap;
  readonly field: FieldId;
  /** Which one, if the field is the refinement sensor. */
  readonly sensor?: SensorId;
  /** What a texel of 1 is in the scenario's units. */
  readonly unit: number;
  /** If so, a texel of 1 is the largest value in the picture instead, and a sensor is normalised. */
  readonly selfScaled: boolean;
  /** In 2D: the second channel is the share of a second fluid. */
  readonly hasInterface?: boolean;
  /** In 3D: what a texel of 1 is in the other two channels. */
  readonly space?: {
    readonly surface?: SurfaceField;
    readonly surfaceUnit: number;
    readonly pressureUnit: number;
  };
  readonly images: Readonly<Partial<Record<LayerId, DeviceImage>> & { field: DeviceImage }>;
}

/** The refinement sensor has scales of its own. */
export function scalesItself({ selfScaling, field }: View): boolean {
  return selfScaling && field !== 'knudsen';
}
