import type { FieldDefinition } from '../fields.ts';

const ownField: FieldDefinition['value'] = (site) => site.layout.physics!.cell(site).field;

const phase: FieldDefinition<'phase'> = {
  id: 'phase',
  label: 'Fluids',
  sentence: 'Where each of the two fluids is.',
  source: 'The share of the second fluid',
  dimension: 'number',
  needs: 'two fluids',
  value: ownField,
};

/** Each is the `field` of some family's cells. */
export const FAMILY_FIELDS = [phase] as const;
export type FamilyFieldId = (typeof FAMILY_FIELDS)[number]['id'];
