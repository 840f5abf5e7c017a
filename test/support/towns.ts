import { PNG } from './files.ts';
import { testScope } from './scoped.ts';
import { startSmtp } from './servers.ts';
import { driven, example, iso, oilTown, winter } from './service.ts';

const METER = { depot: 'Vélez', meterNumber: 'M-1', meterVerifiedOn: '2025-11-03' };
export const wood = (originClass) => ({
  sellerReference: 'R1',
  carrier: 'Transports',
  fuelType: 'P45S A2',
  woodOwner: '=HYPERLINK("x")',
  origin: 'Ripollès',
  originClass,
  transport: 'pneumatic',
  kilometres: 20,
  incidents: 'cap',
});

export async function town(name, change = (settings) => settings) {
  const scope = testScope();
  const smtp = await startSmtp(scope);
  const settings = change(example(name));
  const vessels = settings.vessels.map((vessel) => ({ ...vessel, mode: 'watch' }));
  const rig = await driven(scope, { ...settings, vessels, mail: smtp.settings });
  const order = async (time, vessel, level, quantity, kind = 'ordinary') => {
    await rig.stepTo(winter(time));
    await rig.post(`/vessels/${vessel}/dips`, { value: level });
    const { number } = await rig.post('/orders', { vessel, quantity, kind });
    await rig.step();
    return number;
  };
  /** The driver enters the note through the link in the order's e-mail, and the site accepts it. */
  const deliver = async (time, number, note, kinds) => {
    await rig.stepTo(winter(time));
    const mail = smtp.mails.find(({ subject, text }) => subject.includes(number) && text.includes('/link/'));
    const [link] = /\/link\/[\w-]+/.exec(mail.text);
    const delivery = await rig.as(null).post(`${link}/notes`, { time: iso(winter(time)), ...note });
    if (delivery.state === 'rejected') return rig.step();
    for (const kind of kinds)
      await rig
        .as(null)
        .post(`${link}/deliveries/${delivery.id}/attachments?kind=${kind}`, Buffer.concat([PNG, Buffer.from(kind)]));
    await rig.post(`/deliveries/${delivery.id}/decision`, { decision: 'accepted' });
    return rig.step();
  };
  const confirmAll = async () => {
    for (const { id } of await rig.get('/penalties?state=proposed'))
      await rig.post(`/penalties/${id}/decision`, { decision: 'confirmed', reason: 'Late' });
  };
  return { rig, order, deliver, confirmAll };
}

/*
 * 1,200 L × 0.93553 × 0.9 = 1,010.37 = 835.02 + 175.35
 *   600 L × 0.95110 × 0.9 =   513.59 = 424.45 +  89.14, two days and five hours late: 24,793.38 × 0.0006 × 2 = 29.75
 *   400 L in a week with no bulletin, so at 0.95110 for now: 342.40 = 282.98 + 59.42
 */
export async function mariaJanuary(change) {
  const { rig, order, deliver, confirmAll } = await town('maria', change);
  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '935.53' });
  const first = await order('2026-01-06T10:00', 'colegio', 500, 1200);
  await deliver('2026-01-07T09:00', first, { number: 'A1', quantity: 1200, fields: METER }, ['certificate']);
  const second = await order('2026-01-09T10:00', 'canada', 200, 600);
  await deliver('2026-01-13T15:00', second, { number: 'A2', quantity: 600, fields: METER }, ['certificate']);
  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-12', value: '951.10' });
  const third = await order('2026-01-27T09:00', 'guarderia', 100, 400, 'urgent');
  await deliver('2026-01-27T16:00', third, { number: 'A3', quantity: 400, fields: METER }, ['certificate']);
  await confirmAll();
  return rig;
}

export const OIL = '/contracts/maria-heating';

/** One tank that orders nothing by itself, with oil at 1,000 € per 1,000 L on 5 January: 0.90 €/L with VAT. */
export async function oneTank(settings = oilTown({ vessel: { mode: 'watch' } })) {
  const rig = await driven(testScope(), settings, winter('2026-01-05T08:00'));
  await rig.post('/prices', { series: 'heating-oil', date: '2026-01-05', value: '1000' });
  const order = async (quantity, vessel = 'school') => {
    const { number } = await rig.post('/orders', { vessel, quantity });
    await rig.post(`/orders/${number}/notified`, { how: 'By phone' });
    return number;
  };
  /** A note that the site enters now, on an order or on the tank. */
  const deliver = async (number, note, decision = 'accepted') => {
    const path = number ? `/orders/${number}/notes` : '/vessels/school/notes';
    const delivery = await rig.post(path, { number: `A${rig.clock.now()}`, time: iso(rig.clock.now()), ...note });
    if (delivery.state !== decision)
      await rig.post(`/deliveries/${delivery.id}/decision`, { decision, remark: 'Seen' });
    await rig.step();
  };
  return { rig, order, deliver };
}
