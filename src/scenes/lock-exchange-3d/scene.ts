import { currentMethod } from '../../scenario/current-models.ts';
import { lockedTank } from '../lock-exchange/scene.ts';
import type { Scene } from '../scene.ts';

export const lockExchange3d: Scene = {
  id: 'lock-exchange-3d',
  topic: 'scalars',
  description: 'In a real tank the billows break up, and the side walls bend the front.',
  lesson: {
    title: 'A current in a real tank',
    keywords: 'gravity current front Froude lobes clefts 3D isosurface',
  },
  thumbnailTime: 7,
  scenario: {
    ...lockedTank([0.6, 0.1, 0.1], [144, 24, 24]),
    title: 'Lock exchange in 3D',
    method: { ...currentMethod('B', 3), latticeSpeed: 0.06 },
    view: {
      field: 'scalar',
      speed: 0.5,
      space: {
        slices: { z: 0 },
        surface: 'scalar',
        level: 0.4,
        camera: { azimuth: 24, elevation: 24, zoom: 0.98 },
      },
    },
  },
};
