import type { MqttClient } from 'mqtt';
import type { Instant } from '../core/clock.ts';
import type { Config } from '../core/config/model.ts';
import { rounded } from '../core/numbers.ts';
import { Random } from '../core/random.ts';
import { isoTime } from '../core/time.ts';
import { nativeTopic } from '../core/topics.ts';
import { SimulatedSupplier } from './supplier.ts';
import { SimulatedVessel } from './vessel.ts';
import { SimulatedWeather } from './weather.ts';

export interface TownOptions {
  seed: number;
  serviceUrl?: string | undefined;
  /** Takes a vessel's reading in place of MQTT, as a Modbus sensor does. True if it did. */
  divert?: (vessel: SimulatedVessel, level: number) => boolean;
}

/** With no order to act on, the caretaker phones at this level, as before there was telemetry. */
const PHONED_AT = 0.08;

/** A config's vessels, weather and suppliers, living through time. It reaches the service only over MQTT and HTTP. */
export class SimulatedTown {
  readonly vessels = new Map<string, SimulatedVessel>();
  readonly supplier: SimulatedSupplier;
  private readonly weathers = new Map<string, SimulatedWeather>();
  private time: Instant;

  constructor(
    private readonly config: Config,
    private readonly client: MqttClient,
    start: Instant,
    private readonly options: TownOptions,
  ) {
    this.time = start;
    this.supplier = new SimulatedSupplier(config, new Random(options.seed, 'supplier'), options.serviceUrl);
    for (const { id, normals } of config.stations)
      this.weathers.set(id, new SimulatedWeather(new Random(options.seed, `weather ${id}`), normals));
    for (const vessel of config.vessels.values()) {
      const weather = this.weathers.get(vessel.station.id);
      if (weather)
        this.vessels.set(vessel.id, new SimulatedVessel(vessel, weather, new Random(options.seed, vessel.id)));
    }
  }

  /** Subscribes to the suppliers' order topics, where the broker allows it. */
  async takeOrders(): Promise<void> {
    const topics = [...this.config.suppliers.values()].flatMap((supplier) => supplier.mqttTopic ?? []);
    this.client.on('message', (_, payload) => {
      try {
        this.supplier.hear(payload, this.time);
      } catch {
        // Somebody else's message on the topic is no order.
      }
    });
    if (topics.length > 0) await this.client.subscribeAsync(topics, { qos: 1 }).catch(() => {});
  }

  /** Burns fuel up to `time`, lets trucks unload, and publishes what the sensors then read. */
  async advanceTo(time: Instant, withWeather = true): Promise<void> {
    const elapsed = time - this.time;
    await this.supplier.acknowledge();
    this.time = time;
    for (const vessel of this.vessels.values()) vessel.burn(time, elapsed);
    for (const trip of this.supplier.arrivals(time)) {
      const quantity = this.vessels.get(trip.vessel)?.fill(trip.quantity, trip.unit);
      if (quantity) await this.supplier.writeNote(trip, quantity, time);
    }
    const expected = new Set([...this.supplier.trips.values()].map((trip) => trip.vessel));
    const messages: [topic: string, payload: string][] = [];
    for (const simulated of this.vessels.values()) {
      const { id, unit, capacity, safeFill, heatMeter } = simulated.vessel;
      if (simulated.level < PHONED_AT * capacity && !expected.has(id)) simulated.fill(safeFill - simulated.level, unit);
      if (heatMeter && !heatMeter.field)
        messages.push([
          nativeTopic(id, 'heat'),
          JSON.stringify({ value: rounded(simulated.count(heatMeter)), time: isoTime(time) }),
        ]);
      const level = simulated.measure();
      if (!this.options.divert?.(simulated, level))
        messages.push([nativeTopic(id), JSON.stringify({ value: rounded(level, 2), unit, time: isoTime(time) })]);
    }
    for (const { id, topic } of withWeather ? this.config.stations : [])
      if (topic) messages.push([topic, String(rounded(this.weathers.get(id)?.at(time) ?? 0, 1))]);
    await Promise.all(messages.map(([topic, payload]) => this.client.publishAsync(topic, payload, { qos: 1 })));
  }
}
