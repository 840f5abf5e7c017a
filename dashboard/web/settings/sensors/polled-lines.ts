// The file lists Modbus lines and JSON addresses, with a point for each vessel. A form shows them by vessel.

import { type Change, type Entry, sameData } from '../../../../core/config/editing/data.ts';
import { newId } from '../../../../core/config/editing/new-id.ts';
import { type Draft, entriesIn, entryIn, idsIn, textIn } from '../kit/draft.ts';
import type { FormChange } from '../kit/form.tsx';

export const MODBUS_PORT = 502;

/** The config's lists of devices that are asked for their readings. */
const LISTS = ['modbus', 'jsonAddresses'] as const;
export type PolledList = (typeof LISTS)[number];

export const isPolledList = (name: string): name is PolledList => LISTS.includes(name as PolledList);

/** A vessel may have a point for its level and another for its meter, each with a form of its own. */
export interface Subject {
  vessel: string;
  isMeter: boolean;
}

const isFor =
  ({ vessel, isMeter }: Subject) =>
  (point: Entry): boolean =>
    textIn(point.vessel) === vessel && (point.quantity === 'heat') === isMeter;

export function polledFor(
  settings: Entry,
  subject: Subject,
): { source: PolledList; line: Entry; point: Entry } | undefined {
  for (const source of LISTS)
    for (const { points, ...line } of entriesIn(settings[source])) {
      const point = entriesIn(points).find(isFor(subject));
      if (point) return { source, line, point };
    }
  return undefined;
}

function without(settings: Entry, unwanted: (point: Entry) => boolean): Change[] {
  return LISTS.flatMap((list) =>
    entriesIn(settings[list]).flatMap((line) => {
      const points = entriesIn(line.points).filter((point) => !unwanted(point));
      if (points.length === entriesIn(line.points).length) return [];
      return [{ path: [list, textIn(line.id)], value: points.length > 0 ? { ...line, points } : null }];
    }),
  );
}

export const withoutPoints = (settings: Entry, vessel: string): Change[] =>
  without(settings, (point) => textIn(point.vessel) === vessel);

const placeOf = ({ tcp, rtu, url }: Entry): Entry => ({
  url,
  host: entryIn(tcp).host,
  port: tcp ? (entryIn(tcp).port ?? MODBUS_PORT) : undefined,
  path: entryIn(rtu).path,
});

/**
 * What the form's `source`, `line` and `point` come to. Devices on one serial port or behind one gateway share a line,
 * since only one connection can hold it.
 */
export function pollingChanges(settings: Entry, subject: Subject, draft: Draft): FormChange[] {
  const removals = without(settings, isFor(subject));
  const list = draft.text('source');
  if (!isPolledList(list)) return removals;
  const { id: savedId, ...line } = draft.entry('line');
  // Addresses that hold a secret all look alike here, so the form's own line comes first.
  const alike = entriesIn(settings[list]).filter((each) => sameData(placeOf(each), placeOf(line)));
  const shared = alike.find((each) => each.id === savedId) ?? alike[0];
  const id = shared ? textIn(shared.id) : newId(subject.vessel, idsIn(settings[list]));
  const others = entriesIn(shared?.points).filter((each) => !isFor(subject)(each));
  const kept = savedId === id ? {} : shared;
  return [
    ...removals.filter(({ path }) => path[0] !== list || path[1] !== id),
    {
      path: [list, id],
      value: { id, ...kept, ...line, points: [...others, { ...draft.entry('point'), vessel: subject.vessel }] },
      from: 'line',
    },
  ];
}

/** A line and a point of one kind mean nothing to the other, so each starts afresh, or as it was saved. */
export function chooseSource(draft: Draft, settings: Entry, subject: Subject, source: string): void {
  const saved = polledFor(settings, subject);
  const own = saved?.source === source ? saved : undefined;
  draft.set('source', source);
  draft.set('model', undefined);
  draft.set('measured', undefined);
  draft.set('line', own?.line ?? (source === 'modbus' ? { tcp: {} } : {}));
  draft.set('point', own?.point ?? (subject.isMeter ? { quantity: 'heat', unit: 'kWh' } : {}));
}
