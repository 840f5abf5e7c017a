import { Refusal } from '../core/errors.ts';
import type { Text } from '../core/template.ts';
import type { Database } from './database.ts';

export interface Apart<Item, Result> {
  done: Result[];
  refused: { item: Item; reason: Text }[];
}

/** Does the work for each item in one transaction. One that is refused is undone alone, and does not hold up the rest. */
export function eachApart<Item, Result>(
  db: Database,
  items: readonly Item[],
  work: (item: Item) => Result,
): Apart<Item, Result> {
  const result: Apart<Item, Result> = { done: [], refused: [] };
  db.transaction(() => {
    for (const item of items) {
      try {
        result.done.push(db.transaction(() => work(item)));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        result.refused.push({ item, reason: error.text });
      }
    }
  });
  return result;
}
