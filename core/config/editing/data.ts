// Plain config data, and paths into it. It imports nothing, so that the pages can share it.

export type Data = string | number | boolean | null | Data[] | Entry;
export interface Entry {
  [key: string]: Data | undefined;
}

/** Keys from the top of the file. In a list of things with an id the step is that id: `['vessels', 'school', 'mode']`. */
export type EntryPath = readonly string[];

/** Puts `value` at `path`, or with null removes what is there. */
export interface Change {
  path: EntryPath;
  value: Data;
}

export const isEntry = (value: unknown): value is Entry =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Broker users are known by their name, and everything else by its id. */
export function identityOf(item: Data | undefined): string | undefined {
  const identity = isEntry(item) ? (item.id ?? item.username) : undefined;
  return typeof identity === 'string' || typeof identity === 'number' ? String(identity) : undefined;
}

/** The step that leads to an item of a list: its id, or else its position. */
export const stepTo = (item: Data, index: number): string => identityOf(item) ?? String(index);

export function childOf(data: Data | undefined, step: string): Data | undefined {
  if (Array.isArray(data)) return data.find((item, index) => stepTo(item, index) === step);
  return isEntry(data) && Object.hasOwn(data, step) ? (data[step] ?? undefined) : undefined;
}

export const dataAt = (data: Data | undefined, path: EntryPath): Data | undefined => path.reduce(childOf, data);

/** Equal as the loader reads them: the order of keys is free, a null key is absent, and 12 is "12". */
export function sameData(one: Data | undefined, other: Data | undefined): boolean {
  if (one === other) return true;
  if (Array.isArray(one) && Array.isArray(other))
    return one.length === other.length && one.every((item, index) => sameData(item, other[index]));
  if (isEntry(one) && isEntry(other))
    return Object.keys({ ...one, ...other }).every((key) => sameData(childOf(one, key), childOf(other, key)));
  if (one === null || one === undefined || other === null || other === undefined)
    return (one ?? null) === (other ?? null);
  return typeof one !== 'object' && typeof other !== 'object' && String(one) === String(other);
}

/** A copy with the change made. What leads to a new value is created: a list, where the value has the step as its id. */
export function withChange(data: Data | undefined, { path, value }: Change): Data {
  const [step, ...rest] = path;
  if (step === undefined) return value;
  const current = childOf(data, step);
  if (value === null && current === undefined) return data ?? null;
  const child = withChange(current, { path: rest, value });
  const holder = data ?? (identityOf(child) === step ? [] : {});
  if (!Array.isArray(holder)) {
    const entry = isEntry(holder) ? holder : {};
    if (child !== null) return { ...entry, [step]: child };
    return Object.fromEntries(Object.entries(entry).filter(([key]) => key !== step));
  }
  const index = holder.findIndex((item, position) => stepTo(item, position) === step);
  if (index < 0) return [...holder, child];
  return child === null ? holder.toSpliced(index, 1) : holder.with(index, child);
}
