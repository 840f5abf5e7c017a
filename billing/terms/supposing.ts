import type { Context } from '../../store/context.ts';

/** The context as it would be if one of its stores answered otherwise. A preview reads it, and nothing writes to it. */
export function supposing<Store extends 'terms' | 'prices' | 'vehicles'>(
  context: Context,
  store: Store,
  answers: Partial<Context[Store]>,
): Context {
  return { ...context, [store]: Object.assign(Object.create(context[store]), answers) };
}
