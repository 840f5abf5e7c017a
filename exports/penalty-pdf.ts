import type { Instant } from '../core/clock.ts';
import type { Evidence } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatMoney, formatNumber, formatQuantity, formatTime, type Language } from '../core/text.ts';
import { labelsIn } from './labels.ts';
import { ACCENT, ALARM, FAINT, Pdf } from './pdf.ts';

const CHART = { height: 150, labels: 52 };

function drawCurve(
  pdf: Pdf,
  curve: NonNullable<Evidence['curve']>,
  marks: [Instant | null | undefined, string][],
  format: { time(instant: Instant): string; level(level: number): string },
): void {
  pdf.reserve(CHART.height + 60);
  const { page } = pdf;
  const times = [...curve.points.map(([time]) => time), ...marks.flatMap(([time]) => time ?? [])];
  const [from, to] = [Math.min(...times), Math.max(...times) + 1];
  const [left, top, width] = [pdf.left + CHART.labels, page.y + 32, pdf.width - CHART.labels];
  const x = (time: Instant): number => left + (width * (time - from)) / (to - from);
  const y = (level: number): number => top + CHART.height * (1 - Math.min(1, level / curve.capacity));
  page.font('Helvetica').fontSize(8).fillColor(FAINT);
  for (const level of [0, curve.capacity / 2, curve.capacity]) {
    page
      .moveTo(left, y(level))
      .lineTo(left + width, y(level))
      .lineWidth(0.4)
      .strokeColor('#d1d5db')
      .stroke();
    page.text(format.level(level), pdf.left, y(level) - 4, { width: CHART.labels - 6, align: 'right' });
  }
  page
    .text(format.time(from), left, top + CHART.height + 5)
    .text(format.time(to), left, top + CHART.height + 5, { width, align: 'right' });
  for (const [index, [time, level]] of curve.points.entries())
    page[index === 0 ? 'moveTo' : 'lineTo'](x(time), y(level));
  page.lineWidth(1.5).strokeColor(ACCENT).stroke();
  for (const [index, [time, name]] of marks.entries()) {
    if (!time) continue;
    const [labelTop, colour] = [top - 30 + 10 * index, index === 1 ? ALARM : FAINT];
    page
      .moveTo(x(time), labelTop)
      .lineTo(x(time), top + CHART.height)
      .dash(3, { space: 2 })
      .lineWidth(0.8)
      .strokeColor(colour)
      .stroke()
      .undash();
    page.fillColor(colour).text(name, x(time) - 83, labelTop, { width: 80, align: 'right' });
  }
  page.y = top + CHART.height + 20;
}

/** Everything that a penalty rests on, for the file and for the supplier. */
export async function penaltyPdf(evidence: Evidence, language: Language): Promise<Buffer> {
  const { penalty, order, curve } = evidence;
  const label = labelsIn(language);
  const time = (instant: Instant): string => formatTime(instant, language, evidence.timezone);
  const pdf = await Pdf.titled(
    `${label('penalty')} ${penalty.id}: ${formatMoney(penalty.amount, language)}`,
    evidence.issued,
  );
  pdf.paragraph(penalty.title[language]);
  const { decision } = penalty;
  pdf.facts([
    [label('contract'), evidence.contractName],
    [label('supplier'), evidence.supplier],
    [
      label('state'),
      label(penalty.state) + (decision ? ` (${decision.by}, ${time(decision.at)}): ${decision.reason}` : ''),
    ],
  ]);
  if (evidence.notices.length > 0) {
    pdf.heading(label('notice'));
    pdf.facts(
      evidence.notices.map(({ at, channel, to, answer, sha256 }) => [
        time(at),
        `${channel}: ${to.join(', ')}\n${answer}\nSHA-256 ${sha256}`,
      ]),
    );
  }
  if (order && curve && curve.points.length > 1) {
    pdf.heading(label('level'));
    const marks: [Instant | null | undefined, string][] = [
      [order.notifiedAt, label('notice')],
      [order.deadline?.due, label('deadline')],
      [order.deliveredAt, label('delivery')],
    ];
    drawCurve(pdf, curve, marks, {
      time,
      level: (level) => `${formatQuantity(level, language)} ${unitLabel(curve.unit)}`,
    });
  }
  if (evidence.deliveries.length > 0) {
    pdf.heading(label('delivery'));
    pdf.facts(
      evidence.deliveries.map(({ note, sensor, unit, time: counted, timeBasis }) => {
        const amount = `${formatNumber(note?.quantity ?? sensor?.quantity ?? 0, language, note ? 3 : 1)} ${unitLabel(unit)}`;
        return [time(counted), `${note ? `${note.number}: ` : ''}${amount}. ${timeBasis[language]}`];
      }),
    );
  }
  pdf.heading(label('arithmetic'));
  for (const step of penalty.working) pdf.paragraph(step[language]);
  for (const mark of evidence.marks) pdf.paragraph(mark[language], ALARM);
  pdf.heading(label('history'));
  pdf.facts(evidence.events.map((event) => [`${time(event.time)}\n${event.actor}`, event.text[language]]));
  return pdf.finish();
}
