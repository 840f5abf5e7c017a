import { type Change, type Entry, sameData } from '../../../../core/config/editing/data.ts';
import { newId } from '../../../../core/config/editing/new-id.ts';
import { entriesIn, entryIn, idsIn, textIn } from '../kit/draft.ts';

// The file lists Modbus by line, with a point for each vessel. A form shows it by vessel.

export const MODBUS_PORT = 502;

/** A heat meter's point is beside the level's, and is no business of the level sensor's form. */
const isLevelOf =
  (vessel: string) =>
  (point: Entry): boolean =>
    textIn(point.vessel) === vessel && point.quantity !== 'heat';

export function modbusOf(settings: Entry, vessel: string): { line: Entry; point: Entry } | undefined {
  for (const { points, ...line } of entriesIn(settings.modbus)) {
    const point = entriesIn(points).find(isLevelOf(vessel));
    if (point) return { line, point };
  }
  return undefined;
}

function without(settings: Entry, unwanted: (point: Entry) => boolean): Change[] {
  return entriesIn(settings.modbus).flatMap((line) => {
    const points = entriesIn(line.points).filter((point) => !unwanted(point));
    if (points.length === entriesIn(line.points).length) return [];
    return [{ path: ['modbus', textIn(line.id)], value: points.length > 0 ? { ...line, points } : null }];
  });
}

export const withoutModbus = (settings: Entry, vessel: string): Change[] =>
  without(settings, (point) => textIn(point.vessel) === vessel);
export const withoutModbusLevel = (settings: Entry, vessel: string): Change[] => without(settings, isLevelOf(vessel));

const placeOf = ({ tcp, rtu }: Entry): Entry => ({
  host: entryIn(tcp).host,
  port: tcp ? (entryIn(tcp).port ?? MODBUS_PORT) : undefined,
  path: entryIn(rtu).path,
});

/** Devices on one serial port or behind one gateway share a line, since only one connection can hold it. */
export function withModbus(settings: Entry, vessel: string, { id: _, ...line }: Entry, point: Entry): Change[] {
  const shared = entriesIn(settings.modbus).find((each) => sameData(placeOf(each), placeOf(line)));
  const id = shared ? textIn(shared.id) : newId(vessel, idsIn(settings.modbus));
  const others = entriesIn(shared?.points).filter((each) => !isLevelOf(vessel)(each));
  return [
    ...withoutModbusLevel(settings, vessel).filter(({ path }) => path[1] !== id),
    { path: ['modbus', id], value: { id, ...shared, ...line, points: [...others, { ...point, vessel }] } },
  ];
}
