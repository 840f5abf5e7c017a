import type { RefusedLogin } from '../../broker/logins.ts';
import { isLoopback } from '../../core/config/mail.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';
import { addressesOf, inContainer } from './addresses.ts';
import { unclaimed } from './adopt.ts';
import { mayGiveLevels, type Recognition, recognise } from './recognise.ts';

export interface Listener {
  /** False while it listens on this machine only. */
  open: boolean;
  /** Where other machines find it. Empty in a container, whose own addresses mean nothing outside. */
  addresses: string[];
  port: number;
}

export interface HeardSensor extends Recognition {
  topic: string;
  payload: string;
  time: Date;
}

export interface DiscoveryView {
  /** Null where the built-in broker is turned off. */
  broker: (Listener & { tlsPort: number | null; users: string[]; connections: number }) | null;
  pages: Listener & { publicUrl: string | null };
  inContainer: boolean;
  heard: HeardSensor[];
  refusedLogins: (Omit<RefusedLogin, 'time'> & { time: Date })[];
}

const MOST_HEARD = 100;

const listener = (host: string, port: number): Listener => ({
  open: !isLoopback(host),
  addresses: addressesOf(host),
  port,
});

export const refusedLoginsView = (services: Services): DiscoveryView['refusedLogins'] =>
  services.refusedLogins().map((login) => ({ ...login, time: dated(login.time) }));

/** How a sensor reaches this service, and those that have been heard but belong to no vessel. */
export function discoveryView(services: Services): DiscoveryView {
  const { mqtt, http } = services.context.config;
  const ports = services.mqttPorts();
  return {
    broker: ports && {
      ...listener(mqtt.host, ports.tcp),
      tlsPort: ports.tls ?? null,
      users: mqtt.users.map(({ username }) => username),
      connections: services.status().connections,
    },
    pages: { ...listener(http.host, services.httpPort()), publicUrl: http.publicUrl ?? null },
    inContainer: inContainer(),
    refusedLogins: refusedLoginsView(services),
    heard: unclaimed(services)
      .slice(0, MOST_HEARD)
      .map((message) => ({
        topic: message.topic,
        payload: message.payload,
        time: dated(message.time),
        ...recognise(message),
      }))
      .filter(mayGiveLevels),
  };
}
