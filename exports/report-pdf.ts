import { dayInWords } from '../core/calendar-words.ts';
import type { ReportDocument } from '../core/model/documents.ts';
import type { ServiceReport, Share } from '../core/model/report.ts';
import { offThread } from '../core/off-thread.ts';
import { formatNumber, type Language, type Text } from '../core/text.ts';
import { dayOf } from '../core/time.ts';
import { fileFacts, signatureBlock } from './file-parts.ts';
import { labelsIn } from './labels.ts';
import { FAINT, Pdf, type TableColumn } from './pdf.ts';
import { SiteCharts } from './report-charts.ts';
import * as say from './report-phrases.ts';

/** Drawing more vessels than this would keep sensors waiting. */
const MOST_VESSELS_IN_PLACE = 6;

const percentOf = ({ percent }: Share, language: Language): string =>
  percent === null ? '—' : `${formatNumber(percent, language, 1)}\u00a0%`;

function writeFigures(pdf: Pdf, report: ServiceReport, language: Language): void {
  const label = labelsIn(language);
  const columns = (first: string, ...figures: Text[]): TableColumn[] => [
    { heading: first, share: 2 },
    ...figures.map((heading) => ({ heading: heading[language], share: 1.3, right: true })),
  ];
  const row = (name: string, share: Share, unit = ''): string[] => [
    name,
    percentOf(share, language),
    `${say.outOf(share)[language]} ${unit}`.trim(),
  ];
  const stocked = say.stocked({ days: report.autonomyDays });
  const rows = [
    row(stocked[language], report.stocked, 'h'),
    row(say.onTime()[language], report.onTime),
    row(say.withoutManualNotice()[language], report.withoutManualNotice),
    row(say.uptime()[language], report.uptime, 'h'),
  ];
  const { priorityOrigins: priority } = report;
  if (priority) {
    const { promisedPercent: percent } = priority;
    const promised = percent === null ? '' : ` (${say.promised({ percent })[language]})`;
    rows.push(row(say.priorityOrigins()[language] + promised, priority));
  }
  pdf.heading(label('summary'));
  pdf.table(columns(say.indicator()[language], say.result(), say.basis()), rows);
  pdf.page.moveDown(0.6);
  pdf.paragraph(say.method()[language], FAINT);

  if (report.vessels.length > 1) {
    pdf.heading(say.byVessel()[language]);
    pdf.table(
      columns(label('vessel'), stocked, say.uptime()),
      report.vessels.map((vessel) => [
        vessel.name,
        percentOf(vessel.stocked, language),
        percentOf(vessel.uptime, language),
      ]),
    );
  }
  if (report.origins.length > 0) {
    pdf.heading(say.origins()[language]);
    pdf.table(
      columns('', say.result(), say.basis()),
      report.origins.map((origin) => row(origin.name, origin)),
    );
  }
}

export async function drawReport(document: ReportDocument, language: Language): Promise<Uint8Array> {
  const { from, until, sites, sitesLeftOut, issued } = document;
  const pdf = await Pdf.titled(say.title()[language], issued, 'portrait', document.buyer);
  pdf.facts([
    ...fileFacts(document, document.suppliers, language),
    [say.period()[language], `${dayInWords(from)[language]} – ${dayInWords(until)[language]}`],
    [labelsIn(language)('date'), dayInWords(dayOf(issued, document.timezone))[language]],
  ]);
  writeFigures(pdf, document.report, language);
  signatureBlock(pdf, document, language);
  if (sites.length > 0) pdf.newPart(say.bySite()[language]);
  const charts = new SiteCharts(pdf, from, until, language);
  for (const site of sites) charts.draw(site);
  if (sitesLeftOut > 0) pdf.paragraph(say.sitesLeftOut({ count: sitesLeftOut })[language], FAINT);
  return pdf.finish();
}

export async function reportPdf(document: ReportDocument, language: Language): Promise<Buffer> {
  const isLong = document.report.vessels.length > MOST_VESSELS_IN_PLACE;
  return Buffer.from(
    await (isLong ? offThread(import.meta.url, drawReport, document, language) : drawReport(document, language)),
  );
}
