import type { Duplex } from 'node:stream';
import type { IPublishPacket, IStream, MqttClient } from 'mqtt';
import { writeToStream } from 'mqtt-packet';
import type { OutsideBrokerSettings } from '../core/config/mqtt.ts';
import { messageOf } from '../core/errors.ts';
import type { Log } from '../core/log.ts';
import { connectTo } from '../core/mqtt-link.ts';
import { SECOND } from '../core/time.ts';
import { withinTime } from '../core/timeout.ts';
import type { MessageSink } from '../core/topics.ts';
import type { Publisher } from './publisher.ts';

// A Victron GX stops publishing 60 s after the last request.
const KEEP_ALIVE_EVERY = 30 * SECOND;
const VICTRON_TOPIC = /^N\/([^/+#]+)\//;
const NOT_YET = new Error('not stored yet');

/** Subscribes to somebody else's broker in a persistent session, acknowledging only what is on disk. */
export class OutsideBroker implements Publisher {
  error: string | null = 'not connected yet';
  private client: MqttClient | undefined;
  private keepAlive: NodeJS.Timeout | undefined;
  private topics: string[] = [];

  constructor(
    readonly settings: OutsideBrokerSettings,
    private readonly sink: MessageSink,
    private readonly log: Log,
  ) {}

  /** Returns at once; the link comes up, and comes back, by itself. */
  async start(clientId: string, topics: string[], connected: () => void): Promise<void> {
    this.topics = topics;
    const client = await connectTo(this.settings, clientId);
    this.client = client;
    // mqtt.js reads no further message until this calls back, and then acknowledges unless it is given an error.
    // Acknowledging ourselves lets all the messages in flight share one commit.
    client.handleMessage = (packet, done) => {
      this.receive(packet, client.stream);
      done(NOT_YET);
    };
    client.on('connect', () => {
      this.log.info(`Connected to the broker "${this.settings.id}"`);
      this.error = null;
      this.subscribe();
      connected();
    });
    client.on('error', (error) => this.lost(messageOf(error)));
    client.on('close', () => this.lost(this.error ?? 'the connection closed'));
    this.keepAlive = setInterval(() => this.wakeVictron(), KEEP_ALIVE_EVERY).unref();
  }

  setTopics(topics: string[]): void {
    const dropped = this.topics.filter((topic) => !topics.includes(topic));
    this.topics = topics;
    if (!this.client?.connected) return;
    if (dropped.length > 0) this.client.unsubscribe(dropped);
    this.subscribe();
  }

  retain(topic: string, payload: string): void {
    if (this.client?.connected) this.client.publish(topic, payload, { retain: true });
  }

  async deliver(topic: string, payload: string): Promise<string> {
    if (!this.client?.connected) throw new Error(`the broker "${this.settings.id}" is not connected`);
    await withinTime(
      this.client.publishAsync(topic, payload, { qos: 1 }),
      10 * SECOND,
      `The broker "${this.settings.id}"`,
    );
    return `PUBACK from the broker "${this.settings.id}"`;
  }

  async stop(): Promise<void> {
    clearInterval(this.keepAlive);
    this.client?.removeAllListeners('close');
    await this.client?.endAsync(true);
  }

  private receive({ topic, payload, qos, retain, dup, messageId = 0 }: IPublishPacket, link: IStream): void {
    const transmission = qos > 0 ? `${messageId} ${this.settings.id}` : undefined;
    this.sink({ topic, payload: payload as Buffer, retained: retain, resent: dup, transmission }, (error) => {
      // Dropping the link makes the broker send the message again.
      if (error) link.destroy();
      else if (qos === 1 && link.writable) writeToStream({ cmd: 'puback', messageId }, link as Duplex);
    });
  }

  private subscribe(): void {
    if (this.topics.length === 0) return;
    this.client?.subscribe(this.topics, { qos: 1 }, (error) => {
      if (error) this.lost(`the subscription failed: ${messageOf(error)}`);
      else this.wakeVictron();
    });
  }

  private wakeVictron(): void {
    if (!this.client?.connected) return;
    const portals = new Set(this.topics.flatMap((topic) => VICTRON_TOPIC.exec(topic)?.[1] ?? []));
    for (const portal of portals) this.client.publish(`R/${portal}/keepalive`, '');
  }

  private lost(cause: string): void {
    if (cause !== this.error) this.log.warn(`Broker "${this.settings.id}": ${cause}`);
    this.error = cause;
  }
}
