import { z } from 'zod';

const MOST_ISSUES = 20;

const List = z.core.$constructor<z.ZodArray>('List', (schema, definition) => {
  z.ZodArray.init(schema, definition);
  const parseOther = schema._zod.parse;
  schema._zod.parse = (payload, context) => {
    const { value: items, issues } = payload;
    if (!Array.isArray(items)) return parseOther(payload, context);
    const parsed: unknown[] = (payload.value = [...items]);
    for (let index = 0; index < items.length && issues.length < MOST_ISSUES; index++) {
      const item = definition.element._zod.run({ value: items[index], issues: [] }, context);
      const { value, issues: found } = item as z.core.ParsePayload;
      parsed[index] = value;
      if (found.length > 0) issues.push(...z.core.util.prefixIssues(index, found));
    }
    return payload;
  };
});

/** Like `z.array`, which describes every bad entry: for a long list that takes seconds, and then overflows the stack. */
export function listOf<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return new List({ type: 'array', element: item }) as z.ZodArray<Item>;
}
