import { readFileSync } from 'node:fs';
import type { MqttClient } from 'mqtt';
import type { BrokerLink } from './config/mqtt.ts';
import { invalid, messageOf } from './errors.ts';
import { SECOND } from './time.ts';

// In MQTT 5 this interval means that the session never expires.
const FOR_EVER = 0xffffffff;

function readPem(file: string | undefined): Buffer | undefined {
  try {
    return file === undefined ? undefined : readFileSync(file);
  } catch (error) {
    throw invalid(`A certificate for the broker cannot be read: ${messageOf(error)}`);
  }
}

/** A client with a persistent session that keeps reconnecting, also after a refused login. */
export async function connectTo(link: BrokerLink, clientId: string, persistent = true): Promise<MqttClient> {
  const { connect } = await import('mqtt');
  return connect(link.url, {
    clientId: link.clientId ?? clientId,
    username: link.username,
    password: link.password,
    protocolVersion: link.protocol === '5' ? 5 : 4,
    properties: link.protocol === '5' && persistent ? { sessionExpiryInterval: FOR_EVER } : undefined,
    clean: !persistent,
    resubscribe: false,
    reconnectPeriod: SECOND,
    reconnectOnConnackError: true,
    connectTimeout: 10 * SECOND,
    ca: readPem(link.ca),
    cert: readPem(link.cert),
    key: readPem(link.key),
  });
}
