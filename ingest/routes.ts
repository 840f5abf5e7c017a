import type { Config, Station, Vessel } from '../core/config/model.ts';
import { type Sensor, sensorSchema } from '../core/config/vessel.ts';
import { quantityOfUnit } from '../core/model/units.ts';
import { hasWildcard, nativeTopic, topicWithin } from '../core/topics.ts';
import { meetsMatch } from './formats/catalogue.ts';
import { wmbusmeters } from './formats/wmbusmeters.ts';
import { isLoRaWan, isStranger, namedIn, type Sender } from './lorawan/senders.ts';

export interface Route {
  vessel: Vessel;
  sensor: Sensor;
  isTwin?: boolean;
}

const PLAIN: Sensor = sensorSchema.parse({});
/** Bounds on the topics whose wildcard routes are remembered, since senders choose them. */
const MOST_REMEMBERED = 50_000;
const LONGEST_REMEMBERED = 300;
const ANY_DEVICE = '+';

/** The settings for a vessel's native payloads: its own unit, unless its sensor speaks the native format. */
export function nativeSensor(vessel: Vessel): Sensor {
  const sensor = vessel.sensor.format === 'native' ? vessel.sensor : PLAIN;
  const unit = sensor.unit ?? (sensor.quantity === 'percent' ? '%' : vessel.unit);
  // With a spread, V8 would give each vessel's copy a hidden class of its own, and decoding would be slower.
  return Object.assign({}, sensor, { unit, quantity: sensor.quantity ?? quantityOfUnit(unit) });
}

export const ownSensor = (vessel: Vessel): Sensor =>
  vessel.sensor.format === 'native' ? nativeSensor(vessel) : vessel.sensor;

function meterSensor(meter: NonNullable<Vessel['heatMeter']>, topic: string): Sensor {
  const { field, device, unit } = meter;
  const isWmbus =
    topic === meter.topic && (meter.format ? meter.format === 'wmbusmeters' : wmbusmeters.recognises?.test(topic));
  return {
    ...PLAIN,
    format: isWmbus ? 'wmbusmeters' : field ? 'json' : 'native',
    field,
    device,
    quantity: 'heat',
    unit,
  };
}

/** Which vessels and weather stations listen on a topic. */
export class Routes {
  readonly stations = new Map<string, Station[]>();
  private readonly exact = new Map<string, Route[]>();
  private readonly wild: [filter: string, route: Route][] = [];
  private readonly remembered = new Map<string, Route[]>();
  private readonly byDevice = new Map<string, Route[]>();

  constructor(readonly config: Config) {
    for (const vessel of config.vessels.values()) {
      const { sensor, heatMeter } = vessel;
      if (sensor.topic) this.add(sensor.topic, { vessel, sensor: ownSensor(vessel) });
      if (sensor.twinTopic) this.add(sensor.twinTopic, { vessel, sensor: ownSensor(vessel), isTwin: true });
      if (sensor.topic !== nativeTopic(vessel.id)) {
        this.add(nativeTopic(vessel.id), { vessel, sensor: sensor.topic ? nativeSensor(vessel) : ownSensor(vessel) });
      }
      if (isLoRaWan(sensor)) this.addDevice({ vessel, sensor });
      if (heatMeter)
        for (const topic of new Set([
          nativeTopic(vessel.id, 'heat'),
          heatMeter.topic ?? nativeTopic(vessel.id, 'heat'),
        ]))
          this.add(topic, { vessel, sensor: meterSensor(heatMeter, topic) });
    }
    for (const station of config.stations) {
      if (station.topic) this.stations.set(station.topic, [...(this.stations.get(station.topic) ?? []), station]);
    }
  }

  /** What to subscribe to on an outside broker, with no filter inside another: brokers may send a copy for each. */
  get filters(): string[] {
    const wide = [...new Set([nativeTopic('+'), nativeTopic('+', 'heat'), ...this.wild.map(([filter]) => filter)])];
    const all = [...new Set([...wide, ...this.exact.keys(), ...this.stations.keys()])];
    return all.filter((topic) => !wide.some((filter) => filter !== topic && topicWithin(filter, topic)));
  }

  on(topic: string): readonly Route[] {
    if (this.wild.length === 0) return this.exact.get(topic) ?? [];
    let routes = this.remembered.get(topic);
    if (!routes) {
      routes = [
        ...(this.exact.get(topic) ?? []),
        ...this.wild.flatMap(([filter, route]) => (topicWithin(filter, topic) ? [route] : [])),
      ];
      if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
      if (topic.length < LONGEST_REMEMBERED) this.remembered.set(topic, routes);
    }
    return routes;
  }

  /** For an uplink that came with no topic. */
  ofDevice(sender: Sender, text: string): Route[] {
    return [sender.device, ANY_DEVICE]
      .flatMap((device) => this.byDevice.get(`${sender.format} ${device}`) ?? [])
      .filter(({ sensor }) => !isStranger(sender, sensor) && meetsMatch(text, sensor));
  }

  /** A sensor that names no device, in its topic or by `match`, is left out: it would take every tank's level. */
  private addDevice(route: Route): void {
    const { sensor } = route;
    const device = namedIn(sensor).device ?? (sensor.match && ANY_DEVICE);
    const key = `${sensor.format} ${device}`;
    if (device) this.byDevice.set(key, [...(this.byDevice.get(key) ?? []), route]);
  }

  private add(topic: string, route: Route): void {
    if (hasWildcard(topic)) this.wild.push([topic, route]);
    else this.exact.set(topic, [...(this.exact.get(topic) ?? []), route]);
  }
}
