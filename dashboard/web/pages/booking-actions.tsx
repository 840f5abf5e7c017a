import type { VNode } from 'preact';
import type { OrderView, SupplierOrderView } from '../../views/orders.ts';
import type { Wire } from '../../wire.ts';
import { may, send } from '../api.ts';
import { dayName, quantity } from '../format.ts';
import { goOnFromHere } from '../navigation.ts';
import { Action } from '../ui/action.tsx';
import type { Values } from '../ui/form.tsx';
import { t } from '../words/index.ts';

export function BookingActions({ order }: { order: Wire<SupplierOrderView> }): VNode | null {
  if (!order.rebookable || !may('operatorsAndSuppliers')) return null;
  const path = `/orders/${order.number}/booking`;
  const move = async (values: Values): Promise<string> => {
    const goOn = goOnFromHere();
    const moved = await send<OrderView>(path, { day: values.text('day') }, 'PUT');
    goOn(`#/orders/${moved.number}`);
    return t('plan.moved', { day: dayName(moved.bookedFor ?? ''), amount: quantity(moved.quantity, moved.unit) });
  };
  const undo = (): Promise<string> => send(path, {}, 'DELETE').then(() => t('plan.undone'));
  return (
    <>
      <Action
        label={t('plan.move')}
        icon="calendar"
        intro={t('plan.moveIntro')}
        fields={[{ name: 'day', label: t('plan.day'), type: 'date', value: order.bookedFor }]}
        submit={move}
      />
      <Action
        label={t('plan.undo')}
        look="quiet"
        intro={t('plan.undoIntro', { name: order.name, amount: quantity(order.quantity, order.unit) })}
        submit={undo}
      />
    </>
  );
}
