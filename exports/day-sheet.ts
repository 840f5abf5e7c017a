import type { Instant } from '../core/clock.ts';
import type { PlanRow, PlanTotal, Round, Trip } from '../core/model/plan.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatDeadline } from '../core/template.ts';
import type { Language } from '../core/text.ts';
import type { Day } from '../core/time.ts';
import { ALARM, FAINT, Pdf, type TableColumn } from './pdf.ts';
import * as say from './plan-labels.ts';

export interface DaySheet {
  day: Day;
  rows: readonly PlanRow[];
  totals: readonly PlanTotal[];
  rounds: readonly Round[];
  issued: Instant;
}

function cellsOf(row: PlanRow, language: Language, stop?: Trip['stops'][number]): string[] {
  const { order, coordinates } = row;
  return [
    say.lines(
      row.name,
      row.site.name !== row.name && row.site.name,
      row.address,
      coordinates && `${coordinates.latitude}, ${coordinates.longitude}`,
    ),
    say.lines(say.quantityIn(stop?.quantity ?? row.quantityOnDay, row.unit, language), row.product),
    say.lines(
      order?.number,
      row.status !== 'ordered' && say.STATUS[row.status]()[language],
      order?.due && formatDeadline(order.due.getTime(), language, row.timezone),
    ),
    say.lines(
      say.hoursIn(row.unloading, language),
      stop?.afterHours && say.afterHours()[language],
      order?.arrivalWarning?.[language],
    ),
    say.lines(row.contact, row.phone, row.access),
    '',
  ];
}

function tripTitle({ truck, load, capacity, unit, km, extra }: Trip, number: number, language: Language): string {
  const title = (extra ? say.extraTrip : say.trip)({ number, truck, load, capacity, unit: unitLabel(unit) });
  return km === null ? title[language] : `${title[language]} · ${say.straightKm({ km })[language]}`;
}

/** The driver's list for one day, with a blank column to write in. */
export async function daySheetPdf(
  { day, rows, totals, rounds, issued }: DaySheet,
  language: Language,
): Promise<Buffer> {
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
  for (const { supplier } of rounds.filter(({ overloaded }) => overloaded))
    pdf.paragraph(say.overloaded({ supplier: supplier.name })[language], ALARM);
  const trips = rounds.flatMap((round) => round.trips);
  for (const [index, trip] of trips.entries()) {
    pdf.heading(tripTitle(trip, index + 1, language));
    const cells = (stop: Trip['stops'][number]): string[][] =>
      rows.filter(({ vessel }) => vessel === stop.vessel).map((row) => cellsOf(row, language, stop));
    pdf.table(columns, trip.stops.flatMap(cells));
  }
  const others = rows.filter((row) => !trips.some(({ stops }) => stops.some(({ vessel }) => vessel === row.vessel)));
  if (others.length > 0 && trips.length > 0) pdf.heading(say.withNoTrip()[language]);
  if (others.length > 0)
    pdf.table(
      columns,
      others.map((row) => cellsOf(row, language)),
    );
  return pdf.finish();
}
