// Which device a LoRaWAN uplink comes from. Over MQTT its topic tells; over HTTP only its body does.
import type { Sensor } from '../../core/config/vessel.ts';
import { at, textOf } from '../formats/payload.ts';

export interface Sender {
  format: 'chirpstack' | 'tts';
  application: string;
  /** The DevEUI under ChirpStack, and the device id under The Things Stack. */
  device: string;
  /** The topic on which the network's own broker sends this uplink. */
  topic: string;
}

/** What a sensor's topic says of its device. A wildcard, or a topic of another layout, says nothing. */
interface Named {
  application?: string | undefined;
  device?: string | undefined;
}

const TOPIC_LAYOUTS: Record<string, RegExp> = {
  chirpstack: /(?:^|\/)application\/([^/]+)(?:\/device\/([^/]+))?/,
  // An application is `name@tenant` in topics, and `name` alone in the body.
  tts: /(?:^|\/)v3\/([^/@]+)(?:@[^/]+)?(?:\/devices\/([^/]+))?/,
};
/** Both networks' ids are of these characters, none of which has a meaning in a topic. */
const ID = /^[\w.-]{1,100}$/;

export const isLoRaWan = (sensor: Sensor): boolean => Object.hasOwn(TOPIC_LAYOUTS, sensor.format);

function idAt(json: unknown, path: string): string | undefined {
  const id = textOf(at(json, path));
  return ID.test(id) ? id.toLowerCase() : undefined;
}

export function senderOf(json: unknown): Sender | undefined {
  const eui = idAt(json, 'deviceInfo.devEui');
  if (eui) {
    const application = idAt(json, 'deviceInfo.applicationId') ?? '';
    return {
      format: 'chirpstack',
      application,
      device: eui,
      topic: `application/${application}/device/${eui}/event/up`,
    };
  }
  const device = idAt(json, 'end_device_ids.device_id');
  if (!device) return undefined;
  const application = idAt(json, 'end_device_ids.application_ids.application_id') ?? '';
  const tenant = idAt(json, 'uplink_message.network_ids.tenant_id');
  const topic = `v3/${application}${tenant ? `@${tenant}` : ''}/devices/${device}/up`;
  return { format: 'tts', application, device, topic };
}

export function namedIn(sensor: Sensor): Named {
  const [, application, device] = TOPIC_LAYOUTS[sensor.format]?.exec(sensor.topic ?? '') ?? [];
  const stated = (level?: string): string | undefined => (level && ID.test(level) ? level.toLowerCase() : undefined);
  return { application: stated(application), device: stated(device) };
}

/** Whether the sensor's topic rules this sender out. */
export function isStranger(sender: Sender, sensor: Sensor): boolean {
  const { application, device } = namedIn(sensor);
  if (device !== undefined && device !== sender.device) return true;
  // A DevEUI is unique in the world, so its device may move to another application.
  if (device !== undefined && sender.format === 'chirpstack') return false;
  return application !== undefined && sender.application !== '' && application !== sender.application;
}
