import type { PlanRow } from '../core/model/plan.ts';
import type { Language } from '../core/text.ts';
import { localIso } from '../core/time.ts';
import { type CsvCell, CsvWriter } from './csv.ts';

/** The headings are the same in every language, so that a routing program's column mapping keeps working. */
const COLUMNS: Record<string, (row: PlanRow) => CsvCell> = {
  vessel: (row) => row.vessel,
  name: (row) => row.name,
  site: (row) => row.site.name,
  address: (row) => row.address,
  latitude: (row) => row.coordinates?.latitude,
  longitude: (row) => row.coordinates?.longitude,
  status: (row) => row.status,
  earliest: (row) => row.earliest,
  latest: (row) => row.latest,
  day: (row) => row.day,
  product: (row) => row.product,
  quantity: (row) => row.quantity,
  quantity_on_day: (row) => row.quantityOnDay,
  unit: (row) => row.unit,
  unloading_days: (row) => row.unloading.days.join(' '),
  unloading_from: (row) => row.unloading.from,
  unloading_to: (row) => row.unloading.to,
  contact: (row) => row.contact,
  // A leading plus would have to be escaped as a formula, and could then not be dialled.
  phone: (row) => row.phone?.replace(/^\+/, '00'),
  access: (row) => row.access,
  supplier: (row) => row.supplier.name,
  order: (row) => row.order?.number,
  due: (row) => row.order?.due && localIso(row.order.due.getTime(), row.timezone),
};

export function planCsv(rows: readonly PlanRow[], language?: Language): string {
  const writer = new CsvWriter(language);
  const cells = Object.values(COLUMNS);
  return writer.start(Object.keys(COLUMNS)) + writer.rows(rows.map((row) => cells.map((cell) => cell(row))));
}
