import type { VNode } from 'preact';
import type { DeliveryView, NoteRules } from '../../views/deliveries.ts';
import type { Wire } from '../../wire.ts';
import { send, withQuery } from '../api.ts';
import { localInput, unitOf } from '../format.ts';
import { recallFields, rememberFields } from '../remembered-fields.ts';
import { Action, type ActionProps, reasonField } from '../ui/action.tsx';
import { type Field, typeForUnit, type Values } from '../ui/form.tsx';
import { Callout } from '../ui/parts.tsx';
import { t } from '../words/index.ts';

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
  correcting?: Wire<DeliveryView>['note'];
  /** For a driver, whose depot and meter details are filled in from the last note. */
  driver?: { supplier: string; usual: Partial<Record<string, string>> };
}

export const FILES = 'image/*,application/pdf';

function levelFields({ levelUnit }: NoteProps['rules'], note: NoteProps['correcting']): Field[] {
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

function noteFields({ rules, unit, zone, suggested, correcting: note, driver }: NoteProps): Field[] {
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
    ({ name, label, options }): Field => ({
      name,
      label,
      width: 'half',
      value: note?.fields[name] ?? recalled[name],
      hint: recalled[name] && t('life.remembered'),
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
    ...levelFields(rules, note),
    ...moisture,
    ...own,
    ...(note
      ? [reasonField()]
      : rules.attachments.map(
          ({ kind, label }): Field => ({ name: `file-${kind}`, label, type: 'file', accept: FILES, optional: true }),
        )),
  ];
}

export const upload = (under: string, id: number, kind: string | undefined, file: File): Promise<unknown> =>
  send(withQuery(`${under}/deliveries/${id}/attachments`, { kind, name: file.name }), file);

export function NoteAction(props: NoteProps): VNode {
  const { label, look, path, filesUnder = '', rules, correcting, zone, driver } = props;
  const submit = async (values: Values): Promise<unknown> => {
    const note = {
      number: values.text('number'),
      quantity: values.number('quantity'),
      // The field drops the seconds, which must not count as a correction.
      time:
        correcting && values.text('time') === localInput(correcting.time, zone) ? correcting.time : values.text('time'),
      levelAfter: values.number('levelAfter') ?? values.text('full'),
      moisture: Array.from({ length: rules.moistureMeasures }, (_, index) => values.number(`moisture${index}`)),
      fields: Object.fromEntries(
        rules.fields.map(({ name }) => [
          name,
          (name === 'kilometres' ? values.decimal(name) : values.text(name)) ?? '',
        ]),
      ),
    };
    const { id, state, doubts, flags } = await send<DeliveryView>(
      path,
      correcting ? { ...note, reason: values.text('reason') } : note,
      correcting ? 'PUT' : 'POST',
    );
    if (driver) rememberFields(driver.supplier, note.fields);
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
