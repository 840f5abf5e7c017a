import type { Instant } from '../core/clock.ts';
import type { PlanRow, PlanTotal } from '../core/model/plan.ts';
import { formatTime, type Language } from '../core/text.ts';
import type { Day } from '../core/time.ts';
import { FAINT, Pdf, type TableColumn } from './pdf.ts';
import * as say from './plan-labels.ts';

export interface DaySheet {
  day: Day;
  rows: readonly PlanRow[];
  totals: readonly PlanTotal[];
  issued: Instant;
}

function cellsOf(row: PlanRow, language: Language): string[] {
  const { order, coordinates } = row;
  return [
    say.lines(
      row.name,
      row.site.name !== row.name && row.site.name,
      row.address,
      coordinates && `${coordinates.latitude}, ${coordinates.longitude}`,
    ),
    say.lines(say.quantityIn(row.quantityOnDay, row.unit, language), row.product),
    say.lines(
      order?.number,
      row.status !== 'ordered' && say.STATUS[row.status]()[language],
      order?.due && formatTime(order.due.getTime(), language, row.timezone),
    ),
    say.hoursIn(row.unloading, language) ?? '',
    say.lines(row.contact, row.phone, row.access),
    '',
  ];
}

/** The driver's list for one day, with a blank column to write in. */
export async function daySheetPdf({ day, rows, totals, issued }: DaySheet, language: Language): Promise<Buffer> {
  const pdf = await Pdf.titled(say.sheetTitle({ day })[language], issued, 'landscape');
  if (rows.length === 0) {
    pdf.paragraph(say.noStops()[language]);
    return pdf.finish();
  }
  for (const { product, quantity, unit } of totals)
    pdf.paragraph(`${product ?? say.total()[language]}: ${say.quantityIn(quantity, unit, language)}`);
  if (rows.some(({ order }) => !order)) pdf.paragraph(say.notAnOrder()[language], FAINT);
  const columns: TableColumn[] = [
    { heading: say.place()[language], share: 3 },
    { heading: say.load()[language], share: 1.3 },
    { heading: say.order()[language], share: 1.6 },
    { heading: say.unloading()[language], share: 1.7 },
    { heading: say.contact()[language], share: 3 },
    { heading: say.delivered()[language], share: 1.4 },
  ];
  pdf.table(
    columns,
    rows.map((row) => cellsOf(row, language)),
  );
  return pdf.finish();
}
