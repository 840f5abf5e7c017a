// One tank as it really is, with its sensor, its suppliers and its people, around the real service.
import { startHttp } from '../support/servers.ts';
import { DAY, driven, HOUR, iso, oilTown } from '../support/service.ts';

export const CAPACITY = 2000;
export const DAILY_USE = 40;
export const LOOK_EVERY = 6 * HOUR;
const SECRET = Buffer.alloc(24, 7).toString('base64');

export class World {
  level;
  /** What watches it: a `level` sensor, a heat `meter`, or `nothing`. */
  sensor;
  sensorWorks = true;
  burnt = 0;
  /** Which of the two contracts the tank is under, and whether that one has run out. */
  contract = 'first';
  ended = null;
  /** What the suppliers have been asked for and have not brought in full, by order number. */
  requests = new Map();
  /** Every truck that really came. */
  loads = [];
  /** When somebody or something last measured the level. */
  measuredAt = 0;
  /** When the world last changed in a way that the service needs time to take in. */
  upsetAt = 0;
  /** What people decided, by penalty. */
  decisions = new Map();
  /** The suppliers' notices, as they came. */
  notices = [];
  happened = [];
  notes = 0;

  static async start(scope, town) {
    const world = Object.assign(new World(), town);
    world.webhook = await startHttp(scope);
    world.rig = await driven(scope, world.settings());
    if (world.sensor === 'meter') await world.report();
    if (world.sensor !== 'level') await world.dip();
    await world.pass(2 * DAY);
    return world;
  }

  get now() {
    return this.rig.clock.now();
  }

  settings() {
    const heatMeter = this.sensor === 'meter' ? { unit: 'kWh', efficiencyPercent: 100 } : undefined;
    const town = oilTown({
      vessel: { heatMeter, contract: this.contract, mode: this.mode, usage: 'steady', annualUse: 365 * DAILY_USE },
      contract: { price: { kind: 'fixed', unitPrice: '1' }, budget: { amount: this.budget } },
    });
    const ids = ['first', 'second'];
    const ending = (id) => (id === this.contract && this.ended ? { end: this.ended } : {});
    return {
      ...town,
      suppliers: ids.map((id) => ({ id, name: id, webhook: { url: `${this.webhook.url}/${id}`, secret: SECRET } })),
      contracts: ids.map((id) => ({ ...town.contracts[0], id, supplier: id, ...ending(id) })),
    };
  }

  upset() {
    this.upsetAt = this.now;
  }

  burn(milliseconds) {
    const used = Math.min(this.level, (DAILY_USE * milliseconds) / DAY);
    this.level -= used;
    this.burnt += used;
    this.rig.clock.advance(milliseconds);
  }

  /** Lets the service work, and the suppliers read what it sent them. */
  async turn() {
    await this.rig.step();
    for (const { url, body } of this.webhook.requests.splice(0)) {
      const { type, data } = JSON.parse(body);
      const notice = { ...data, type, supplier: url.slice(1), at: this.now, due: Date.parse(data.due) };
      this.notices.push(notice);
      this.requests.delete(data.replaces);
      const filled = this.loads.some((load) => load.order === data.number && load.whole);
      if (type === 'order.cancelled' || filled || data.outstanding === 0) this.requests.delete(data.number);
      else this.requests.set(data.number, notice);
    }
  }

  async report(value = this.level) {
    if (this.sensor === 'meter') {
      const { density, energyContent } = this.rig.service.services.context.config.vessels.get('school');
      await this.rig.publish('silowatch/school/heat', { value: (this.burnt * density * energyContent) / 1000 });
    } else if (this.sensor === 'level') {
      await this.rig.level('school', Math.round(value * 10) / 10);
      this.measuredAt = this.now;
    }
  }

  async dip() {
    this.burn(HOUR);
    await this.rig.post('/vessels/school/dips', { value: Math.round(this.level) });
    this.measuredAt = this.now;
  }

  async pass(milliseconds, check = async () => {}) {
    for (let passed = 0; passed < milliseconds; passed += LOOK_EVERY) {
      this.burn(LOOK_EVERY);
      if (this.sensorWorks) await this.report();
      await this.turn();
      await check();
    }
  }

  /** A truck answers the latest request, with all of it or a share. */
  unload(share) {
    const request = [...this.requests.values()].at(-1);
    if (!request) return null;
    this.burn(HOUR);
    const brought = this.loads
      .filter((load) => load.order === request.number)
      .reduce((sum, load) => sum + load.quantity, 0);
    const quantity = Math.round(Math.min(share * (request.quantity - brought), CAPACITY - this.level));
    if (quantity <= 0) return null;
    const load = {
      order: request.number,
      link: request.link,
      at: this.now,
      due: request.due,
      quantity,
      whole: share === 1,
    };
    this.level += quantity;
    this.loads.push(load);
    if (load.whole) this.requests.delete(request.number);
    this.upset();
    return load;
  }

  noteFor(quantity, time) {
    this.notes += 1;
    return { number: `N${this.notes}`, quantity, time: iso(time) };
  }

  /** People try things that the state does not allow. A refusal is an answer; a crash is not. */
  async attempt(path, body = {}, token = undefined) {
    const answer = await (token === undefined ? this.rig : this.rig.as(token)).call('POST', path, body);
    if (answer.status >= 500) throw new Error(`${path}: ${answer.status} ${this.rig.log.join('\n')}`);
    return answer.status < 400 ? answer.body : null;
  }

  /** What really happened and what the service recorded, side by side, for reading after a failure. */
  async story() {
    const recorded = await this.rig.get('/audit?limit=1000');
    const lines = [
      ...this.happened,
      ...recorded.toReversed().map(({ time, subject, text }) => `${time}     ${subject}: ${text}`),
    ];
    return lines.sort((a, b) => a.slice(0, 24).localeCompare(b.slice(0, 24))).join('\n');
  }

  async openOrder() {
    return (await this.rig.get('/orders?state=open'))[0];
  }
}
