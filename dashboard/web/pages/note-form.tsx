import type { VNode } from 'preact';
import type { DeliveryView } from '../../views/deliveries.ts';
import type { Wire } from '../../wire.ts';
import { send } from '../api.ts';
import { localInput, unitOf } from '../format.ts';
import { discard, sendOrKeep } from '../offline/sending.ts';
import type { NoteBody, NoteTarget, WaitingNote } from '../offline/storage.ts';
import { recallFields, rememberFields } from '../remembered-fields.ts';
import { Action, type ActionProps, reasonField } from '../ui/action.tsx';
import { type Field, typeForUnit, type Values } from '../ui/form.tsx';
import { Callout } from '../ui/parts.tsx';
import { t } from '../words/index.ts';

interface NoteProps extends NoteTarget {
  label: string;
  look?: ActionProps['look'];
  suggested?: { quantity?: number; time?: string | undefined };
  correcting?: Wire<DeliveryView>['note'];
  /** A note that was kept on this device and then refused. Its files go with it again. */
  resuming?: WaitingNote;
  /** For a driver, whose depot and meter details are filled in from the last note. */
  driver?: { supplier: string; usual: Partial<Record<string, string>> };
}

export const FILES = 'image/*,application/pdf';

function levelFields({ levelUnit }: NoteProps['rules'], note: NoteBody | undefined): Field[] {
  if (!levelUnit) return [];
  const isFull = note?.levelAfter === 'full';
  return [
    {
      name: 'levelAfter',
      label: `${t('supply.levelAfter')} (${unitOf(levelUnit)})`,
      type: typeForUnit(levelUnit),
      value: isFull ? undefined : note?.levelAfter,
      optional: true,
      width: 'half',
    },
    {
      name: 'full',
      label: t('supply.orElse'),
      type: 'checks',
      options: [['full', t('supply.full')]],
      checked: isFull ? ['full'] : [],
    },
  ];
}

function noteFields({ rules, unit, zone, suggested, correcting, resuming, driver }: NoteProps): Field[] {
  const note = correcting ?? resuming?.note;
  const recalled = driver && !note ? recallFields(driver.supplier, driver.usual) : {};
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
    ({ name, label, options, optional }): Field => ({
      name,
      label,
      optional,
      width: 'half',
      value: note?.fields?.[name] ?? recalled[name],
      hint: recalled[name] && t('life.remembered'),
      type: name === 'meterVerifiedOn' ? 'date' : name === 'kilometres' ? 'count' : 'text',
      options: options ? [['', ''], ...options.map((option): [string, string] => [option, option])] : undefined,
    }),
  );
  const files = rules.attachments.map(
    ({ kind, label }): Field => ({ name: `file-${kind}`, label, type: 'file', accept: FILES, optional: true }),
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
      value: resuming?.note.time ?? localInput(correcting?.time ?? suggested?.time, zone),
    },
    ...levelFields(rules, note),
    ...moisture,
    ...own,
    ...(note ? [] : files),
    { name: 'receivedBy', label: t('supply.receivedBy'), value: note?.receivedBy, optional: true },
    ...(note ? [] : [{ name: 'signature', label: t('supply.signature'), type: 'signature' } as const]),
    ...(correcting ? [reasonField()] : []),
  ];
}

function noteIn(values: Values, { rules, correcting, zone }: NoteProps): NoteBody {
  const fields = rules.fields.map(({ name }) => [
    name,
    (name === 'kilometres' ? values.decimal(name) : values.text(name)) ?? '',
  ]);
  return {
    number: values.text('number'),
    quantity: values.number('quantity'),
    // The field drops the seconds, which must not count as a correction.
    time:
      correcting && values.text('time') === localInput(correcting.time, zone) ? correcting.time : values.text('time'),
    levelAfter: values.number('levelAfter') ?? (values.text('full') ? 'full' : undefined),
    receivedBy: values.text('receivedBy'),
    moisture: Array.from({ length: rules.moistureMeasures }, (_, index) => values.number(`moisture${index}`)),
    fields: Object.fromEntries(fields),
  };
}

function filesIn(values: Values, { rules }: NoteProps): WaitingNote['files'] {
  const chosen = rules.attachments.map(({ kind }) => ({ kind, file: values.file(`file-${kind}`) }));
  return [{ kind: 'signature', file: values.signature('signature') }, ...chosen].flatMap(({ kind, file }) =>
    file ? [{ kind, file }] : [],
  );
}

function outcomeOf({ state, doubts, flags }: Wire<DeliveryView>): string | VNode {
  if (state === 'rejected') return t('loadSentBack');
  const isQuestioned = state === 'noted' && (doubts.includes('oversized') || doubts.includes('repeat'));
  if (!isQuestioned) return t('noteSaved');
  return (
    <>
      <p>{t('life.noteWaits')}</p>
      {flags.map((flag) => (
        <Callout key={flag} tone="warn">
          {flag}
        </Callout>
      ))}
    </>
  );
}

export function NoteAction(props: NoteProps): VNode {
  const { label, look, path, filesUnder, rules, unit, zone, correcting, resuming, driver } = props;
  const submit = async (values: Values): Promise<string | VNode> => {
    const note = noteIn(values, props);
    if (correcting) return outcomeOf(await send<DeliveryView>(path, { ...note, reason: values.text('reason') }, 'PUT'));
    const delivery = await sendOrKeep(
      { path, filesUnder, rules, unit, zone },
      note,
      resuming?.files ?? filesIn(values, props),
    );
    if (driver) rememberFields(driver.supplier, note.fields ?? {});
    if (resuming) await discard(resuming.key);
    return delivery ? outcomeOf(delivery) : t('supply.noteKept');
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
