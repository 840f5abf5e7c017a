import { createContext } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';
import {
  childOf,
  type Data,
  dataAt,
  type Entry,
  isEntry,
  sameData,
  withChange,
} from '../../../../core/config/editing/data.ts';
import type { FaultPlaces, Faults } from '../../ui/faults.tsx';

/** What a form holds while it is filled in. Paths are dotted, as in `vessel.shape.height`. */
export interface Draft extends FaultPlaces {
  values: Entry;
  get(path: string): Data | undefined;
  /** Empty for what is absent or is no text. */
  text(path: string): string;
  entry(path: string): Entry;
  list(path: string): Data[];
  set(path: string, value: Data | undefined): void;
  /** What the service found wrong, by path. Changing a value takes its fault away. */
  faults: Faults;
  /** The paths that have a field on the page, and so a place for their fault. */
  shown: Set<string>;
}

/** A cleared cell of a row keeps its place, or the next one would move into it. */
function withValue(values: Entry, path: string[], value: Data | undefined): Entry {
  const cleared = Array.isArray(dataAt(values, path.slice(0, -1))) ? '' : null;
  return entryIn(withChange(values, { path, value: value ?? cleared }));
}

/** It starts from the entry as the file has it, so keys for which the form has no field are kept. */
export function useDraft(initial: () => Entry): Draft {
  const [values, setValues] = useState(initial);
  const [faults, setFaults] = useState<Faults>({});
  const shown = useRef(new Set<string>()).current;
  const get = (path: string): Data | undefined => dataAt(values, path.split('.'));
  return {
    values,
    get,
    text: (path) => textIn(get(path)),
    entry: (path) => entryIn(get(path)),
    list: (path) => listIn(get(path)),
    set(path, value) {
      setValues((before) => withValue(before, path.split('.'), value));
      setFaults((before) =>
        Object.fromEntries(Object.entries(before).filter(([at]) => !`${path}.`.startsWith(`${at}.`))),
      );
    },
    faults,
    setFaults,
    fieldFor: (path) => path.map((_, index) => path.slice(0, index + 1).join('.')).findLast((each) => shown.has(each)),
    shown,
  };
}

export const DraftContext = createContext<Draft | null>(null);

export function useFormDraft(): Draft {
  const draft = useContext(DraftContext);
  if (!draft) throw new Error('A field must be inside a settings form');
  return draft;
}

export const textIn = (data: Data | undefined): string =>
  data === undefined || typeof data === 'object' ? '' : String(data);
export const entryIn = (data: Data | undefined): Entry => (isEntry(data) ? data : {});
/** The file may give one address where a list is meant. */
export const listIn = (data: Data | undefined): Data[] =>
  Array.isArray(data) ? data : data === undefined || data === null ? [] : [data];
export const entriesIn = (data: Data | undefined): Entry[] => listIn(data).filter(isEntry);
export const idsIn = (data: Data | undefined): string[] => entriesIn(data).map(({ id }) => textIn(id));
export const nameOf = ({ name, id }: Entry): string => textIn(name ?? id);
export const choicesFrom = (data: Data | undefined): [string, string][] =>
  entriesIn(data).map((entry) => [textIn(entry.id), nameOf(entry)]);

/**
 * Without the groups and lists that clearing their fields has left empty; null if nothing is left. What is still as it
 * was `written` stays, since an empty group in the file may mean "with its defaults".
 */
export function pruned(data: Data | undefined, written?: Data): Data {
  if (data === undefined || data === null) return null;
  if (sameData(data, written)) return data;
  if (Array.isArray(data)) {
    const items = data.map((item) => pruned(item)).filter((item) => item !== null);
    return items.length > 0 ? items : null;
  }
  if (!isEntry(data)) return data;
  const pairs = Object.entries(data)
    .map(([key, value]) => [key, pruned(value, childOf(written, key))])
    .filter(([, value]) => value !== null);
  return pairs.length > 0 ? Object.fromEntries(pairs) : null;
}
