import type { VNode } from 'preact';
import type { DeliveryView, NoteRules } from '../../views/deliveries.ts';
import type { Wire } from '../../wire.ts';
import { may, send, urlOf, withQuery } from '../api.ts';
import { amount, calendarDate, dateTime, exact, localInput, quantity, unitOf } from '../format.ts';
import { Action, type ActionProps, reasonField } from '../ui/action.tsx';
import { type Field, typeForUnit, type Values } from '../ui/form.tsx';
import { Badge, Callout, Card, Facts, type Tone } from '../ui/parts.tsx';
import { t } from '../words/index.ts';

type Delivery = Wire<DeliveryView>;

interface NoteProps {
  label: string;
  look?: ActionProps['look'];
  path: string;
  /** The path under which the delivery's files are sent. */
  filesUnder?: string;
  rules: Wire<NoteRules>;
  unit: string;
  zone: string;
  suggested?: { quantity?: number; time?: string | undefined };
  correcting?: Delivery['note'];
}

const TONES: Record<Delivery['state'], Tone> = {
  detected: 'warn',
  noted: 'info',
  accepted: 'good',
  objected: 'warn',
  rejected: 'bad',
  void: 'plain',
};
const FILES = 'image/*,application/pdf';

function noteFields({ rules, unit, zone, suggested, correcting: note }: NoteProps): Field[] {
  const moisture = Array.from(
    { length: rules.moistureMeasures },
    (_, index): Field => ({
      name: `moisture${index}`,
      label: t('moistureNumber', { number: index + 1 }),
      type: 'number',
      width: 'narrow',
      value: note?.moisture[index],
    }),
  );
  const own = rules.fields.map(
    ({ name, label, options }): Field => ({
      name,
      label,
      width: 'half',
      value: note?.fields[name],
      type: name === 'meterVerifiedOn' ? 'date' : name === 'kilometres' ? 'count' : 'text',
      options: options ? [['', ''], ...options.map((option): [string, string] => [option, option])] : undefined,
    }),
  );
  return [
    { name: 'number', label: t('noteNumber'), value: note?.number, width: 'half' },
    {
      name: 'quantity',
      label: `${t('quantity')}${unit && ` (${unitOf(unit)})`}`,
      type: typeForUnit(unit),
      value: note?.quantity ?? suggested?.quantity,
      width: 'half',
    },
    {
      name: 'time',
      label: t('deliveredAt'),
      type: 'datetime-local',
      value: localInput(note?.time ?? suggested?.time, zone),
    },
    ...moisture,
    ...own,
    ...(note
      ? [reasonField()]
      : rules.attachments.map(
          ({ kind, label }): Field => ({ name: `file-${kind}`, label, type: 'file', accept: FILES, optional: true }),
        )),
  ];
}

const upload = (under: string, id: number, kind: string | undefined, file: File): Promise<unknown> =>
  send(withQuery(`${under}/deliveries/${id}/attachments`, { kind, name: file.name }), file);

export function NoteAction(props: NoteProps): VNode {
  const { label, look, path, filesUnder = '', rules, correcting, zone } = props;
  const submit = async (values: Values): Promise<unknown> => {
    const note = {
      number: values.text('number'),
      quantity: values.number('quantity'),
      // The field drops the seconds, which must not count as a correction.
      time:
        correcting && values.text('time') === localInput(correcting.time, zone) ? correcting.time : values.text('time'),
      moisture: Array.from({ length: rules.moistureMeasures }, (_, index) => values.number(`moisture${index}`)),
      fields: Object.fromEntries(
        rules.fields.map(({ name }) => [
          name,
          (name === 'kilometres' ? values.decimal(name) : values.text(name)) ?? '',
        ]),
      ),
    };
    const { id, state } = await send<DeliveryView>(
      path,
      correcting ? { ...note, reason: values.text('reason') } : note,
      correcting ? 'PUT' : 'POST',
    );
    const failures: string[] = [];
    for (const { kind } of rules.attachments) {
      const file = values.file(`file-${kind}`);
      if (file)
        await upload(filesUnder, id, kind, file).catch((error: Error) =>
          failures.push(`${file.name}: ${error.message}`),
        );
    }
    // The note is stored by now, so a failed file must not invite sending it again.
    if (failures.length > 0) alert(`${t('noteSavedNotFile')}\n${failures.join('\n')}`);
    return t(state === 'rejected' ? 'loadSentBack' : 'noteSaved');
  };
  return (
    <Action
      label={label}
      look={look}
      icon={correcting ? undefined : 'paper'}
      fields={noteFields(props)}
      submit={submit}
    />
  );
}

function SiteActions({ delivery }: { delivery: Delivery }): VNode {
  const { id, state, note, order, vessel, noteRules: rules, unit, timezone: zone } = delivery;
  const decide =
    (decision: string) =>
    (values: Values): Promise<unknown> =>
      send(`/deliveries/${id}/decision`, { decision, remark: values.text('remark') });
  const remark = reasonField('remark');
  return (
    <>
      {state === 'detected' && (
        <NoteAction
          label={t('enterNote')}
          look="primary"
          path={order ? `/orders/${order}/notes` : `/vessels/${vessel}/notes`}
          {...{ rules, unit, zone }}
          suggested={{ time: delivery.sensor?.end }}
        />
      )}
      {(state === 'noted' || state === 'objected') && (
        <Action label={t('accept')} icon="check" look="primary" intro={t('acceptIntro')} submit={decide('accepted')} />
      )}
      {(state === 'noted' || state === 'accepted') && (
        <Action label={t('object')} intro={t('objectIntro')} fields={[remark]} submit={decide('objected')} />
      )}
      {(state === 'noted' || state === 'objected') && (
        <Action label={t('sendBack')} intro={t('sendBackIntro')} fields={[remark]} submit={decide('rejected')} />
      )}
      {note && (
        <NoteAction label={t('correct')} path={`/deliveries/${id}/note`} {...{ rules, unit, zone }} correcting={note} />
      )}
      <Action label={t('void')} look="quiet" intro={t('voidDeliveryIntro')} fields={[remark]} submit={decide('void')} />
    </>
  );
}

/** With `supplierBase` it is the supplier's view, which can only add files. */
export function DeliveryCard({
  delivery,
  named,
  supplierBase,
}: {
  delivery: Delivery;
  named?: boolean;
  supplierBase?: string;
}): VNode {
  const { id, state, note, sensor, unit, timezone: zone, noteRules, order } = delivery;
  const title = named ? (
    <a href={order ? `#/orders/${order}` : `#/vessels/${delivery.vessel}`}>{delivery.name}</a>
  ) : (
    t('delivery')
  );
  const attach: Field[] = [
    { name: 'kind', label: t('kindOfFile'), options: noteRules.attachments.map(({ kind, label }) => [kind, label]) },
    { name: 'file', label: t('file'), type: 'file', accept: FILES },
  ];
  const files = delivery.attachments.map((file) => (
    <div key={file.id}>
      {supplierBase ? file.name : <a href={urlOf(`/deliveries/${id}/attachments/${file.id}`)}>{file.name}</a>}
    </div>
  ));
  const textOf = (name: string, value = ''): string =>
    name === 'meterVerifiedOn' && value ? calendarDate(value) : value;
  return (
    <Card title={title} actions={<Badge tone={TONES[state]}>{t(`delivery.${state}`)}</Badge>}>
      {delivery.flags.map((flag) => (
        <Callout key={flag} tone="warn">
          {flag}
        </Callout>
      ))}
      <Facts
        rows={[
          [t('note'), note && `${note.number} · ${quantity(note.quantity, unit)} · ${dateTime(note.time, zone)}`],
          [t('sensor'), sensor && `${amount(sensor.quantity, unit)} · ${dateTime(sensor.end, zone)}`],
          [
            t('timeThatCounts'),
            <>
              {dateTime(delivery.time, zone)}
              <div class="soft small">{delivery.timeBasis}</div>
            </>,
          ],
          [t('moisture'), note?.moisture.map((value) => `${exact(value)} %`).join(' · ')],
          ...noteRules.fields.map(({ name, label }): [string, string] => [label, textOf(name, note?.fields[name])]),
          [t('remark'), delivery.remark],
          [t('files'), files.length > 0 && files],
        ]}
      />
      {(supplierBase || may('operators')) && (
        <div class="row">
          {!supplierBase && <SiteActions delivery={delivery} />}
          {note && (
            <Action
              label={t('attachFile')}
              icon="upload"
              look={supplierBase ? undefined : 'quiet'}
              fields={attach}
              submit={(values) => upload(supplierBase ?? '', id, values.text('kind'), values.file('file') as File)}
            />
          )}
        </div>
      )}
    </Card>
  );
}
