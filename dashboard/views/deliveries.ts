import type { Contract } from '../../core/config/contract.ts';
import type { Vessel } from '../../core/config/model.ts';
import type { Delivery } from '../../core/model/deliveries.ts';
import { NOTE_LABELS } from '../../core/model/note-fields.ts';
import { decisionsOn, isOpenToSupplier } from '../../reorder/deliveries/machine.ts';
import { whySentBack } from '../../reorder/orders/replacement.ts';
import type { Context } from '../../store/context.ts';
import { dated } from '../wire.ts';

export function noteRulesOf({ delivery, moisture, origins }: Contract, vessel: Vessel | undefined) {
  return {
    fields: [...new Set([...delivery.fields, ...(delivery.optionalFields ?? [])])].map((name) => ({
      name,
      optional: !delivery.fields.includes(name),
      label: NOTE_LABELS[name],
      options: name === 'originClass' ? (origins?.classes ?? null) : null,
    })),
    attachments: [...new Set([...delivery.attachments, 'photo' as const])]
      .filter((kind) => kind !== 'signature')
      .map((kind) => ({
        kind,
        label: NOTE_LABELS[kind],
      })),
    moistureMeasures: moisture?.measures ?? 0,
    /** The unit of the level after the load. Null where there is no vessel. */
    levelUnit: vessel?.unit ?? null,
  };
}

export function deliveryView({ config }: Context, delivery: Delivery) {
  const { id, vessel, contract, state, unit, note, sensor, timeBasis, flags, doubts, remark, attachments } = delivery;
  return {
    id,
    vessel,
    contract,
    state,
    unit,
    timeBasis,
    flags,
    doubts,
    remark,
    attachments,
    order: delivery.orderNumber,
    name: delivery.place.name,
    timezone: delivery.terms.timezone,
    time: dated(delivery.time),
    note: note && { ...note, time: dated(note.time) },
    sensor: sensor && {
      quantity: sensor.quantity,
      start: dated(sensor.start),
      end: dated(sensor.end),
      bySupplier: sensor.suppliersDipAt !== undefined,
    },
    /** Only the supplier vouches for the note so far. */
    bySupplier: note !== null && !delivery.attested,
    /** What the site says really came, if it objects to the note. */
    received: delivery.counted,
    sentBackBecause: whySentBack(delivery),
    noteRules: noteRulesOf(delivery.terms.contract, config.vessels.get(vessel ?? '')),
    /** What the site can decide of it now. */
    decisions: [...decisionsOn(delivery)],
    /** Whether the supplier can still correct or withdraw the note. */
    correctable: isOpenToSupplier(delivery),
  };
}

export type NoteRules = ReturnType<typeof noteRulesOf>;
export type DeliveryView = ReturnType<typeof deliveryView>;
