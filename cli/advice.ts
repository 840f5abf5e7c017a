import { isLoopback } from '../core/config/mail.ts';
import type { Config } from '../core/config/model.ts';
import { faultLine } from '../core/config/problems.ts';

/** What a valid config leaves undone. */
export function adviceOn(config: Config): string[] {
  const { mqtt, mail, http } = config;
  const vessels = [...config.vessels.values()];
  const ordering = [...config.suppliers.values()].filter(({ id }) =>
    vessels.some((vessel) => config.contracts.get(vessel.contract ?? '')?.supplier === id),
  );
  const unreachable = ordering.filter(
    (supplier) => !(mail && supplier.email.length > 0) && !supplier.webhook && !supplier.mqttTopic,
  );
  const contacts = config.maintenance.length + config.sites.filter((site) => site.maintenance.length > 0).length;
  return [
    ...config.notes.map(({ en }) => en),
    ...config.doubts.map((doubt) => faultLine(doubt).en),
    vessels.length > 0 &&
      mqtt.enabled &&
      mqtt.users.length === 0 &&
      !mqtt.allowAnonymous &&
      'mqtt.users is empty, so no sensor can connect to the built-in broker.',
    mqtt.enabled &&
      mqtt.allowAnonymous &&
      !isLoopback(mqtt.host) &&
      'Anybody on the network can publish readings, since mqtt.allowAnonymous is on.',
    ...unreachable.map(
      ({ id }) =>
        `Supplier "${id}" cannot be reached (no mail server and address, webhook or MQTT topic): orders will wait for a person.`,
    ),
    ordering.length > unreachable.length &&
      !http.publicUrl &&
      'http.publicUrl is not set, so links in orders only work on this machine.',
    contacts > 0 && !mail && 'There is no mail server, so maintenance contacts will not hear of alerts.',
  ].filter((advice) => typeof advice === 'string');
}
