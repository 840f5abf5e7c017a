import type { Instant } from '../core/clock.ts';
import type { PenaltyDocument } from '../core/model/documents.ts';
import type { Order } from '../core/model/orders.ts';
import { unitLabel } from '../core/model/units.ts';
import { formatNumber, formatQuantity, formatTime, type Language, type Text } from '../core/text.ts';
import { Chart } from './chart.ts';
import { labelsIn } from './labels.ts';
import { ALARM, FAINT, type Pdf } from './pdf.ts';
import * as say from './penalty-phrases.ts';

type Curve = NonNullable<PenaltyDocument['curve']>;

const CHART_HEIGHT = 150;
/** The names of the three marks stand above the chart, each on its own line. */
const MARK_LINE = 10;
const MARK_WIDTH = 80;

function drawCurve(pdf: Pdf, curve: Curve, order: Order, language: Language): void {
  const label = labelsIn(language);
  const marks = [
    { time: order.notifiedAt, name: label('notice'), colour: FAINT },
    { time: order.deadline?.due, name: label('deadline'), colour: ALARM },
    { time: order.deliveredAt, name: label('delivery'), colour: FAINT },
  ].filter((mark): mark is typeof mark & { time: Instant } => Boolean(mark.time));
  const times = [curve.points[0]?.[0] ?? 0, curve.points.at(-1)?.[0] ?? 0, ...marks.map(({ time }) => time)];
  const from = Math.min(...times);
  const to = Math.max(...times) + 1;
  const marksTop = pdf.page.y;
  const box = { left: pdf.left, top: marksTop + 3 * MARK_LINE + 2, width: pdf.width, height: CHART_HEIGHT };
  const valueLabel = (level: number): string => `${formatQuantity(level, language)} ${unitLabel(curve.unit)}`;
  const chart = new Chart(pdf, box, { from, to, most: curve.capacity, valueLabel });
  chart.labelEnds(formatTime(from, language, order.terms.timezone), formatTime(to, language, order.terms.timezone));
  chart.line(curve.points);
  for (const [index, { time, name, colour }] of marks.entries()) {
    const x = chart.x(time);
    const top = marksTop + MARK_LINE * index;
    pdf.page.moveTo(x, top).lineTo(x, chart.y(0)).dash(3, { space: 2 }).lineWidth(0.8).stroke(colour).undash();
    pdf.pen(8, colour).text(name, x - MARK_WIDTH - 3, top, { width: MARK_WIDTH, align: 'right' });
  }
  pdf.page.y = box.top + box.height + 4;
}

export function writeAnnex(pdf: Pdf, document: PenaltyDocument, language: Language): void {
  const { order, curve, notices, deliveries, events, timezone } = document;
  const label = labelsIn(language);
  const time = (instant: Instant): string => formatTime(instant, language, timezone);
  let parts = 0;
  const part = (heading: () => Text): void => {
    parts += 1;
    pdf.heading(`A.${parts}. ${heading()[language]}`);
  };
  pdf.newPart(say.annex()[language]);
  pdf.paragraph(say.annexIntro({ timezone })[language], FAINT);

  if (notices.length > 0) part(say.ANNEX.notices);
  for (const { purpose, at, channel, to, answer, sha256 } of notices) {
    const channelName = channel === 'email' ? say.NOTICE.email()[language] : channel;
    const message = purpose === 'message' ? say.NOTICE.other() : say.PURPOSES[purpose]();
    pdf.facts([
      [say.NOTICE.purpose()[language], message[language]],
      [say.NOTICE.accepted()[language], time(at)],
      [say.NOTICE.to()[language], `${channelName}: ${to.join(', ')}`],
      [say.NOTICE.answer()[language], answer],
      [say.NOTICE.fingerprint()[language], sha256],
    ]);
    pdf.page.moveDown(0.7);
  }
  if (order && curve && curve.points.length > 1) {
    pdf.reserve(CHART_HEIGHT + 80);
    part(say.ANNEX.level);
    drawCurve(pdf, curve, order, language);
  }
  if (deliveries.length > 0) part(say.ANNEX.deliveries);
  pdf.facts(
    deliveries.map(({ note, sensor, unit, time: counted, timeBasis }) => {
      const quantity = formatNumber(note?.quantity ?? sensor?.quantity ?? 0, language, note ? 3 : 1);
      const noted = note ? `${label('note')} ${note.number}: ` : '';
      return [time(counted), `${`${noted}${quantity} ${unitLabel(unit)}`.trim()}. ${timeBasis[language]}`];
    }),
  );
  part(say.ANNEX.history);
  pdf.table(
    [
      { heading: label('date'), share: 1.1 },
      { heading: label('actor'), share: 1 },
      { heading: label('event'), share: 3.4 },
    ],
    events.map((event) => [time(event.time), event.actor, event.text[language]]),
  );
}
