import { add, mul } from '../../kernel/real.ts';
import type { FieldDefinition } from '../fields.ts';
import { scalarValue } from './storage.ts';
import { scalarParameters } from './transport.ts';

/** The value is a share of the way through the scalar's range, which suits half floats whatever its unit. */
function scalarField<Id extends string>(id: Id, label: string, index: number): FieldDefinition<Id> {
  const { neutralShare, perWidth } = scalarParameters({ index });
  return {
    id,
    label,
    sentence: 'What the flow carries along.',
    source: 'The sum of the scalar’s populations',
    dimension: 'number',
    needs: index === 0 ? 'scalar' : 'second scalar',
    value: (site) =>
      add(
        site.k.parameter(neutralShare),
        mul(site.k.parameter(perWidth), scalarValue(site, site.layout.scalars![index]!)),
      ),
  };
}

/** In the order of the scenario's scalars. */
export const SCALAR_FIELDS = [
  scalarField('scalar', 'First scalar', 0),
  scalarField('second-scalar', 'Second scalar', 1),
] as const;

/** −1 for any other field. */
export function scalarIndexOf(field: string): number {
  return SCALAR_FIELDS.findIndex(({ id }) => id === field);
}
