import type { Publisher } from '../broker/publisher.ts';
import type { Vessel } from '../core/config/model.ts';
import { unitLabel } from '../core/model/units.ts';
import { inSlices } from '../core/slices.ts';
import { phrase, type Text } from '../core/text.ts';
import { nativeTopic } from '../core/topics.ts';
import type { Outlooks } from '../reorder/stock/outlooks.ts';
import type { Context } from '../store/context.ts';
import { type VesselView, vesselView } from './views/vessels.ts';

const name = (en: string, es: string, ca: string): Text => phrase(en, es, ca)();
const DEVICE_CLASSES = {
  L: 'volume_storage',
  m3: 'volume_storage',
  gal: 'volume_storage',
  kg: 'weight',
  t: undefined,
  kWh: 'energy_storage',
};

/** The entities of a vessel in Home Assistant, by the key of the state that each shows. */
const ENTITIES: Record<string, [Text, (vessel: Vessel) => object]> = {
  level: [
    name('Level', 'Nivel', 'Nivell'),
    ({ unit }) => ({
      unit_of_measurement: unitLabel(unit),
      device_class: DEVICE_CLASSES[unit],
      state_class: 'measurement',
    }),
  ],
  percent: [name('Fill', 'Llenado', 'Ompliment'), () => ({ unit_of_measurement: '%', state_class: 'measurement' })],
  autonomyDays: [
    name('Autonomy', 'Autonomía', 'Autonomia'),
    () => ({ unit_of_measurement: 'd', device_class: 'duration', state_class: 'measurement' }),
  ],
  status: [name('Status', 'Estado', 'Estat'), () => ({})],
  deliveryDue: [name('Delivery due', 'Entrega prevista', 'Lliurament previst'), () => ({ device_class: 'timestamp' })],
};

function stateOf(view: VesselView): string {
  const { status, level, unit, percent, estimated, measuredAt, autonomyDays, alerts, order } = view;
  const figures = { status, level, unit, percent, estimated, measuredAt, autonomyDays, alerts };
  return JSON.stringify({ ...figures, order: order?.state ?? null, deliveryDue: order?.due ?? null });
}

/** Keeps each vessel's state, and its Home Assistant discovery, as retained messages. */
export class StateTopics {
  private readonly waiting = new Set<string>();
  private readonly announced = new Set<string>();
  private readonly sent = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly outlooks: Outlooks,
    private readonly publishers: () => Publisher[],
  ) {}

  touch(vessel: string): void {
    if (this.context.config.mqtt.publishState) this.waiting.add(vessel);
  }

  /** After a reload, or when an outside broker comes back without its retained messages. */
  touchAll(): void {
    for (const id of [...this.sent.keys(), ...this.context.config.vessels.keys()]) this.touch(id);
    for (const id of this.sent.keys()) this.sent.set(id, '');
    this.announced.clear();
  }

  async publish(): Promise<void> {
    const ids = [...this.waiting];
    this.waiting.clear();
    if (ids.length === 0 || this.publishers().length === 0) return;
    const alerts = this.context.alerts.openByVessel();
    const ordered = this.context.orders.vesselsWithOpenOrder();
    await inSlices(ids, (id) => {
      const vessel = this.context.config.vessels.get(id);
      const order = ordered.has(id) ? this.context.orders.openFor(id) : undefined;
      const view = vessel && vesselView(vessel, this.outlooks.cached(id), alerts.get(id) ?? [], order);
      this.publishVessel(id, view ? stateOf(view) : '');
    });
  }

  private retain(topic: string, payload: string): void {
    for (const publisher of this.publishers()) publisher.retain(topic, payload);
  }

  private publishVessel(id: string, state: string): void {
    const { vessels, mqtt, language } = this.context.config;
    const vessel = vessels.get(id);
    if (mqtt.homeAssistant && !this.announced.has(id)) {
      // A discovery topic may not hold a dot.
      const node = `silowatch_${id.replaceAll('.', '-dot-')}`;
      for (const [key, [label, traits]] of Object.entries(ENTITIES)) {
        const device = { identifiers: [node], name: vessel?.name, manufacturer: 'silowatch' };
        const entity = vessel && {
          name: label[language],
          unique_id: `${node}_${key}`,
          state_topic: nativeTopic(id, 'state'),
          value_template: `{{ value_json.${key} }}`,
          device,
          ...traits(vessel),
        };
        this.retain(`${mqtt.homeAssistant.prefix}/sensor/${node}/${key}/config`, entity ? JSON.stringify(entity) : '');
      }
      this.announced.add(id);
    }
    if (!vessel || this.sent.get(id) !== state) this.retain(nativeTopic(id, 'state'), state);
    if (vessel) this.sent.set(id, state);
    else this.sent.delete(id);
  }
}
