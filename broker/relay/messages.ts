// What the broker's thread and the sockets' thread say to each other.
import type { MqttSettings } from '../../core/config/mqtt.ts';
import type { ErrorCode } from '../../core/errors.ts';
import type { Text } from '../../core/text.ts';
import type { Ports } from '../listeners.ts';

/** Either side may send this much of one socket's bytes before it asks whether the other has room for more. */
export const WINDOW_BYTES = 64 * 1024;

export const EVENT = {
  /** Its bytes are the client's address. */
  opened: 0,
  data: 1,
  askingForRoom: 2,
  hasRoom: 3,
  ended: 4,
} as const;
export type SocketEvent = (typeof EVENT)[keyof typeof EVENT];

/** Many sockets' events. `heads` has three numbers for each: the event, the socket, and how many of `bytes` are its own. */
export interface Batch {
  kind: 'batch';
  heads: number[];
  bytes: Uint8Array;
}

export type Request = { kind: 'open'; settings: MqttSettings } | { kind: 'close' };

export interface Reply {
  kind: 'reply';
  ports: Ports;
  failure?: { code: ErrorCode; text: Text } | { message: string };
}
