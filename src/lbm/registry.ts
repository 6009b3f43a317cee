/** What menus, the schema and the docs say about one choice. */
export interface RegistryEntry<Id extends string = string> {
  readonly id: Id;
  readonly label: string;
  /** One plain sentence on what it does. */
  readonly sentence: string;
  readonly source: string;
}

export function idsOf<Id extends string>(entries: readonly { readonly id: Id }[]): [Id, ...Id[]] {
  return entries.map(({ id }) => id) as [Id, ...Id[]];
}

export function entryOf<Entry extends { readonly id: string }>(
  entries: readonly Entry[],
  id: Entry['id'],
): Entry {
  const entry = entries.find((candidate) => candidate.id === id);
  if (!entry) throw new Error(`"${id}" is not one of ${idsOf(entries).join(', ')}.`);
  return entry;
}
