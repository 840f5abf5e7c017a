// The slips that people make. Each is made on a world, and gives back its correction, or nothing if it cannot be made.
import fc from 'fast-check';
import { DAY, HOUR, iso } from '../support/service.ts';
import { linkPath } from './events.ts';

const REMARK = 'A mistake';
const decision = (world, id, body) => world.attempt(`/deliveries/${id}/decision`, { remark: REMARK, ...body });
const lastAccepted = async ({ rig }) => (await rig.get('/deliveries')).find(({ state }) => state === 'accepted');

async function correct(world, changes) {
  const delivery = await lastAccepted(world);
  if (!delivery) return null;
  const put = (note) => world.rig.call('PUT', `/deliveries/${delivery.id}/note`, { ...note, reason: REMARK });
  const { status } = await put({ ...delivery.note, ...changes(delivery.note) });
  return status < 400 && (() => put(delivery.note));
}

export const MISTAKES = {
  async dip(world, { value }) {
    const time = iso(world.now);
    await world.rig.post('/vessels/school/dips', { value, time });
    return () => world.rig.post('/vessels/school/void', { time });
  },

  async note(world, { by }) {
    const [order, request] = [await world.openOrder(), [...world.requests.values()].at(-1)];
    const note = { number: 'ELSEWHERE', quantity: order?.outstanding ?? 777, time: iso(world.now) };
    if (by === 'driver' && request) {
      const entered = await world.attempt(`${linkPath(request)}/notes`, note, null);
      return (
        entered &&
        (() => world.attempt(`${linkPath(request)}/deliveries/${entered.id}/withdraw`, { reason: REMARK }, null))
      );
    }
    const entered = await world.attempt(
      by === 'site' && order ? `/orders/${order.number}/notes` : '/vessels/school/notes',
      note,
    );
    return entered && (() => decision(world, entered.id, { decision: 'void' }));
  },

  async objection(world, { received }) {
    const delivery = await lastAccepted(world);
    const objected = delivery && (await decision(world, delivery.id, { decision: 'objected', received }));
    return objected && (() => decision(world, delivery.id, { decision: 'accepted' }));
  },

  time: (world, { hours }) =>
    correct(world, ({ time }) => ({ time: iso(Math.min(world.now, Date.parse(time) + hours * HOUR)) })),
  quantity: (world, { factor }) => correct(world, ({ quantity }) => ({ quantity: Math.round(quantity * factor) })),

  async excuse(world, { days }) {
    const [order] = await world.rig.get('/orders');
    const from = iso(world.now + days * DAY);
    const path = `/orders/${order?.number}/excuses`;
    const excused = order && (await world.attempt(path, { from, to: iso(world.now + 9 * DAY), reason: REMARK }));
    return excused && (() => world.rig.post(`${path}/remove`, { from }));
  },

  async pause(world, { days, cancelOrder }) {
    const request = { from: iso(world.now + days * DAY), until: iso(world.now + 9 * DAY), reason: REMARK, cancelOrder };
    const pause = await world.attempt('/vessels/school/pauses', request);
    return pause && (() => world.rig.post(`/vessels/school/pauses/${pause.id}/withdraw`));
  },
};

const mistake = (name, values) => fc.record({ name: fc.constant(name), ...values });

export const anyMistake = fc.oneof(
  { weight: 3, arbitrary: mistake('dip', { value: fc.constantFrom(9, 300, 1100, 1820) }) },
  { weight: 2, arbitrary: mistake('note', { by: fc.constantFrom('driver', 'site', 'vessel') }) },
  mistake('objection', { received: fc.constantFrom(undefined, 0, 200) }),
  mistake('time', { hours: fc.constantFrom(-20, 30, 120) }),
  mistake('quantity', { factor: fc.constantFrom(0.1, 1.6) }),
  mistake('excuse', { days: fc.constantFrom(-6, -1, 1) }),
  mistake('pause', { days: fc.constantFrom(-10, 0), cancelOrder: fc.boolean() }),
);
