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

const level: FieldDefinition<'level'> = {
  id: 'level',
  label: 'Water level',
  sentence: 'How far the surface is above that of the still water.',
  source: 'The zeroth moment of the populations',
  dimension: 'length',
  needs: 'shallow water',
  value: ownField,
};

/** Each is the `field` of some family's cells. */
export const FAMILY_FIELDS = [phase, level] as const;
export type FamilyFieldId = (typeof FAMILY_FIELDS)[number]['id'];
