import { add } from '../../kernel/real.ts';
import type { FieldDefinition } from '../fields.ts';
import { loadPlane, PLANE, suspendedAt } from './state.ts';

const MORRISON = 'Morrison and Leder (2018)';

export const SEDIMENT_FIELDS = [
  {
    id: 'suspension',
    label: 'Suspended sand',
    sentence: 'The sand that the flow carries. At 4, a cell holds as much as a cell of the bed.',
    source: MORRISON,
    dimension: 'number',
    needs: 'sediment',
    value: (site) => add(...suspendedAt(site)),
  },
  {
    id: 'wall-stress',
    label: 'Wall shear stress',
    sentence: 'How hard the flow drags on the bed and on bodies, in the cells beside them.',
    source: MORRISON,
    dimension: 'pressure',
    needs: 'sediment',
    value: (site) => loadPlane(site, PLANE.stress),
  },
] as const satisfies readonly FieldDefinition[];
