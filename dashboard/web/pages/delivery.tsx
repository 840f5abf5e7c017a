import type { VNode } from 'preact';
import type { DeliveryView } from '../../views/deliveries.ts';
import type { Wire } from '../../wire.ts';
import { may, send, urlOf } from '../api.ts';
import { amount, calendarDate, dateTime, exact, quantity, unitOf } from '../format.ts';
import { upload } from '../offline/sending.ts';
import { Action, reasonField } from '../ui/action.tsx';
import { type Field, typeForUnit, type Values } from '../ui/form.tsx';
import { Badge, Callout, Card, Facts, FileLink, type Tone } from '../ui/parts.tsx';
import { t } from '../words/index.ts';
import { FILES, NoteAction } from './note-form.tsx';

type Delivery = Wire<DeliveryView>;

const TONES: Record<Delivery['state'], Tone> = {
  detected: 'warn',
  noted: 'info',
  accepted: 'good',
  objected: 'warn',
  rejected: 'bad',
  void: 'plain',
};

function CorrectAction({ delivery, under }: { delivery: Delivery; under: string }): VNode {
  const { id, noteRules, unit, timezone, note } = delivery;
  const path = `${under}/deliveries/${id}/note`;
  return (
    <NoteAction label={t('correct')} path={path} rules={noteRules} unit={unit} zone={timezone} correcting={note} />
  );
}

function ObjectAction({ delivery: { id, state, unit, received } }: { delivery: Delivery }): VNode {
  const came: Field = {
    name: 'received',
    label: `${t('life.reallyCame')}${unit && ` (${unitOf(unit)})`}`,
    type: typeForUnit(unit),
    hint: t('life.reallyCameHint'),
    value: received,
  };
  const submit = (values: Values): Promise<unknown> =>
    send(`/deliveries/${id}/decision`, {
      decision: 'objected',
      remark: values.text('remark'),
      received: values.number('received'),
    });
  return (
    <Action
      label={t(state === 'objected' ? 'life.changeObjection' : 'object')}
      intro={t('objectIntro')}
      fields={[came, reasonField('remark')]}
      submit={submit}
      done={t('did.object')}
    />
  );
}

function SupplierActions({ delivery, under }: { delivery: Delivery; under: string }): VNode {
  return (
    <>
      <CorrectAction delivery={delivery} under={under} />
      {!delivery.received && (
        <Action
          label={t('life.withdrawNote')}
          look="quiet"
          intro={t('life.withdrawNoteIntro', { number: delivery.note?.number ?? '' })}
          fields={[reasonField()]}
          submit={(values) => send(`${under}/deliveries/${delivery.id}/withdraw`, { reason: values.text('reason') })}
          done={t('did.withdrawNote')}
        />
      )}
    </>
  );
}

function SiteActions({ delivery }: { delivery: Delivery }): VNode {
  const { id, state, note, sensor, order, vessel, decisions } = delivery;
  const decide =
    (decision: string) =>
    (values: Values): Promise<unknown> =>
      send(`/deliveries/${id}/decision`, { decision, remark: values.text('remark') });
  const remark = reasonField('remark');
  const question = delivery.doubts.find((doubt) => doubt === 'oversized' || doubt === 'repeat');
  return (
    <>
      {state === 'detected' && (
        <NoteAction
          label={t('enterNote')}
          look="primary"
          path={order ? `/orders/${order}/notes` : `/vessels/${vessel}/notes`}
          rules={delivery.noteRules}
          unit={delivery.unit}
          zone={delivery.timezone}
          suggested={{ time: sensor?.end }}
        />
      )}
      {decisions.includes('accepted') && (
        <Action
          label={t('accept')}
          icon="check"
          look="primary"
          intro={t('acceptIntro')}
          fields={question ? [{ ...remark, label: t(`life.${question}Reason`) }] : []}
          submit={decide('accepted')}
          done={t('did.accept')}
        />
      )}
      {decisions.includes('objected') && <ObjectAction delivery={delivery} />}
      {decisions.includes('rejected') && (
        <Action
          label={t(state === 'rejected' ? 'life.confirmSentBack' : 'sendBack')}
          intro={t('sendBackIntro')}
          fields={[remark]}
          submit={decide('rejected')}
          done={t('did.sendBack')}
        />
      )}
      {note && <CorrectAction delivery={delivery} under="" />}
      <Action
        label={t('void')}
        look="quiet"
        intro={t(note && sensor ? 'life.voidNoteIntro' : 'voidDeliveryIntro')}
        fields={[remark]}
        submit={decide('void')}
        done={t('did.voidDelivery')}
      />
    </>
  );
}

function levelAfterOf({ note, noteRules, bySupplier }: Delivery): string | undefined {
  if (note?.levelAfter === undefined) return undefined;
  const level = note.levelAfter === 'full' ? t('supply.full') : quantity(note.levelAfter, noteRules.levelUnit);
  return bySupplier ? `${level} (${t('supply.suppliersWord')})` : level;
}

/** With `supplierBase` it is the supplier's view, which can add files, and correct or withdraw a note until it is accepted. */
export function DeliveryCard({
  delivery,
  named,
  supplierBase,
}: {
  delivery: Delivery;
  named?: boolean;
  supplierBase?: string | undefined;
}): VNode {
  const { id, state, note, sensor, unit, timezone: zone, noteRules, order } = delivery;
  const isSuppliers = supplierBase !== undefined;
  const title = named ? (
    <a href={order ? `#/orders/${order}` : `#/vessels/${delivery.vessel}`}>{delivery.name}</a>
  ) : (
    t('delivery')
  );
  const attach: Field[] = [
    { name: 'kind', label: t('kindOfFile'), options: noteRules.attachments.map(({ kind, label }) => [kind, label]) },
    { name: 'file', label: t('file'), type: 'file', accept: FILES },
  ];
  const signature = isSuppliers ? undefined : delivery.attachments.findLast(({ kind }) => kind === 'signature');
  const files = delivery.attachments.map((file) => (
    <div key={file.id}>
      {isSuppliers ? file.name : <a href={urlOf(`/deliveries/${id}/attachments/${file.id}`)}>{file.name}</a>}
    </div>
  ));
  const textOf = (name: string, value = ''): string =>
    name === 'meterVerifiedOn' && value ? calendarDate(value) : value;
  return (
    <Card title={title} actions={<Badge tone={TONES[state]}>{t(`delivery.${state}`)}</Badge>}>
      {delivery.sentBackBecause && <Callout tone="bad">{delivery.sentBackBecause}</Callout>}
      {delivery.flags.map((flag) => (
        <Callout key={flag} tone="warn">
          {flag}
        </Callout>
      ))}
      <Facts
        rows={[
          [t('note'), note && `${note.number} · ${quantity(note.quantity, unit)} · ${dateTime(note.time, zone)}`],
          [t('supply.levelAfter'), levelAfterOf(delivery)],
          [
            t(sensor?.bySupplier ? 'supply.suppliersDip' : 'sensor'),
            sensor && `${amount(sensor.quantity, unit)} · ${dateTime(sensor.end, zone)}`,
          ],
          [
            t('timeThatCounts'),
            <>
              {dateTime(delivery.time, zone)}
              <div class="soft small">{delivery.timeBasis}</div>
            </>,
          ],
          [t('moisture'), note?.moisture.map((value) => `${exact(value)} %`).join(' · ')],
          ...noteRules.fields.map(({ name, label }): [string, string] => [label, textOf(name, note?.fields[name])]),
          [t('supply.receivedBy'), note?.receivedBy],
          [
            t('supply.signature'),
            signature && (
              <img
                class="signed"
                src={urlOf(`/deliveries/${id}/attachments/${signature.id}`)}
                alt={t('supply.signature')}
              />
            ),
          ],
          [t('life.reallyCame'), delivery.received !== null && quantity(delivery.received, unit)],
          [t('remark'), delivery.remark],
          [t('files'), files.length > 0 && files],
        ]}
      />
      {(isSuppliers || may('operators')) && (
        <div class="row">
          {!isSuppliers && <SiteActions delivery={delivery} />}
          {isSuppliers && delivery.correctable && <SupplierActions delivery={delivery} under={supplierBase} />}
          {note && <FileLink path={`${supplierBase ?? ''}/deliveries/${id}/note.pdf`} label={t('supply.notePdf')} />}
          {note && (
            <Action
              label={t('attachFile')}
              icon="upload"
              look={isSuppliers ? undefined : 'quiet'}
              fields={attach}
              submit={(values) => upload(supplierBase ?? '', id, values.text('kind'), values.file('file') as File)}
              done={t('did.attach')}
            />
          )}
        </div>
      )}
    </Card>
  );
}
