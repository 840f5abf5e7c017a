import { NOTE_FIELDS } from '../core/config/contract.ts';
import type { NoteDocument } from '../core/model/documents.ts';
import { NOTE_LABELS } from '../core/model/note-fields.ts';
import { unitLabel } from '../core/model/units.ts';
import { mean } from '../core/numbers.ts';
import { formatDay, formatNumber, formatTime, type Language } from '../core/template.ts';
import { parseIsoDay } from '../core/time.ts';
import { fileFacts } from './file-parts.ts';
import { labelsIn } from './labels.ts';
import * as say from './note-phrases.ts';
import { ALARM, FAINT, INK, Pdf } from './pdf.ts';

type Row = [label: string, value: string | null | undefined];

const given = (rows: Row[]): [string, string][] => rows.filter((row): row is [string, string] => Boolean(row[1]));

function loadFacts({ delivery, note, levelUnit }: NoteDocument, language: Language): Row[] {
  const label = labelsIn(language);
  const exact = (value: number): string => formatNumber(value, language, 3);
  const { moisture, levelAfter, fields } = note;
  const level =
    typeof levelAfter === 'number'
      ? `${exact(levelAfter)} ${unitLabel(levelUnit)}`
      : levelAfter && say.full()[language];
  const measures = moisture.map((value) => `${exact(value)}\u00a0%`).join(' · ');
  const verified = parseIsoDay(fields.meterVerifiedOn ?? '');
  const written = { ...fields, meterVerifiedOn: verified === null ? undefined : formatDay(verified, language) };
  return [
    [label('product'), delivery.terms.contract.product],
    [label('moisture'), measures && `${measures} (${say.mean({ mean: mean(moisture) })[language]})`],
    [say.levelAfter()[language], level],
    ...NOTE_FIELDS.map((field): Row => [NOTE_LABELS[field][language], written[field]]),
    [
      say.files()[language],
      delivery.attachments
        .filter(({ kind }) => kind !== 'signature')
        .map(({ kind, name }) => `${NOTE_LABELS[kind][language]} (${name})`)
        .join(', '),
    ],
  ];
}

function writeReception(pdf: Pdf, { delivery, note, signature }: NoteDocument, language: Language): void {
  const { state, counted, remark, unit, flags } = delivery;
  const unsigned = labelsIn(language)('nameDateAndSignature');
  pdf.heading(say.reception()[language]);
  pdf.paragraph(say.STATES[state]()[language], state === 'accepted' || state === 'noted' ? INK : ALARM);
  if (counted !== null) pdf.paragraph(say.reallyCame({ quantity: counted, unit: unitLabel(unit) })[language]);
  if (remark) pdf.paragraph(say.remark({ remark })[language]);
  for (const flag of flags) pdf.paragraph(flag[language], FAINT);
  pdf.signatures([
    { role: say.forSupplier()[language], under: unsigned },
    {
      role: say.receivedBy()[language],
      under: [note.receivedBy, signature ? say.signedOnScreen()[language] : unsigned].filter(Boolean).join('\n'),
      // A JPEG goes into the file as it is, whereas a broken PNG would fail while it is unpacked.
      image: signature?.type === 'image/jpeg' ? Buffer.from(signature.data) : undefined,
    },
  ]);
}

export async function notePdf(document: NoteDocument, language: Language): Promise<Buffer> {
  const { delivery, note, supplier, orderedAt } = document;
  const { place, terms, unit, orderNumber } = delivery;
  const label = labelsIn(language);
  const pdf = await Pdf.titled(`${label('note')} ${note.number}`, document.issued, 'portrait', supplier);
  pdf.keyFigure(label('quantity'), `${formatNumber(note.quantity, language, 3)} ${unitLabel(unit)}`);
  pdf.facts(
    given([
      ...fileFacts(document, [], language),
      [label('site'), place.siteName],
      [label('address'), place.address],
      [label('vessel'), place.name === place.siteName ? null : place.name],
      [label('order'), orderNumber ?? say.noOrder()[language]],
      [label('ordered'), orderedAt === null ? null : formatTime(orderedAt, language, terms.timezone)],
      [say.deliveredAt()[language], formatTime(note.time, language, terms.timezone)],
    ]),
  );
  pdf.heading(say.load()[language]);
  pdf.facts(given(loadFacts(document, language)));
  writeReception(pdf, document, language);
  return pdf.finish();
}
