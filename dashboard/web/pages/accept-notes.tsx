import type { VNode } from 'preact';
import type { DeliveryView } from '../../views/deliveries.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { dateTime, quantity } from '../format.ts';
import { Action } from '../ui/action.tsx';
import type { Values } from '../ui/form.tsx';
import { t } from '../words/index.ts';

type Delivery = Wire<DeliveryView>;

function lineOf({ name, note, unit, timezone, flags }: Delivery): string {
  const paper = note ? [note.number, quantity(note.quantity, unit), dateTime(note.time, timezone)] : [];
  return `\n${[name, ...paper, ...flags].join(' · ')}`;
}

/** Accepts at once the notes on show that have nothing against them. */
export function AcceptNotes({ deliveries }: { deliveries: Delivery[] }): VNode | null {
  const plain = deliveries.filter(({ state, doubts }) => state === 'noted' && doubts.length === 0);
  if (!may('operators') || plain.length < 2) return null;
  const submit = async (values: Values): Promise<string> => {
    const { accepted } = await send<{ accepted: number[] }>('/deliveries/accept', {
      ids: values.raw('ids').split(',').map(Number),
    });
    return t('supply.accepted', { count: accepted.length });
  };
  const intro = (
    <>
      {t('supply.acceptAllIntro')}
      <span class="lines small">{plain.map(lineOf).join('')}</span>
    </>
  );
  return (
    <Action
      label={t('supply.acceptAll', { count: plain.length })}
      icon="check"
      look="primary"
      intro={intro}
      // A hidden field keeps the value that it had when the dialog opened, whatever arrives meanwhile.
      fields={[{ name: 'ids', label: '', type: 'hidden', value: plain.map(({ id }) => id).join() }]}
      submit={submit}
    />
  );
}
