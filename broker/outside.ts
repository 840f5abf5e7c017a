import type { IPublishPacket, IStream, MqttClient } from 'mqtt';
import type { OutsideBrokerSettings } from '../core/config/mqtt.ts';
import { messageOf } from '../core/errors.ts';
import type { Log } from '../core/log.ts';
import { Loop } from '../core/loop.ts';
import { connectTo } from '../core/mqtt-link.ts';
import { withinTime } from '../core/timeout.ts';
import type { MessageSink } from '../core/topics.ts';
import { CHIRPSTACK_AT_QOS_0, CHIRPSTACK_UPLINK } from './chirpstack.ts';
import { ANSWER_TIMEOUT, type Publisher } from './publisher.ts';
import { REASON } from './reason-codes.ts';
import { Subscriptions, THINGS_STACK_UPLINKS } from './subscriptions.ts';
import { VictronKeepAlive } from './victron.ts';

const MOST_NAMED = 3;

function listOf(filters: readonly string[]): string {
  const more = filters.length - MOST_NAMED;
  return filters.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Subscribes to somebody else's broker in a persistent session, acknowledging only what is on disk. */
export class OutsideBroker implements Publisher {
  readonly subscriptions: Subscriptions;
  private linkError: string | null = 'not connected yet';
  private client: MqttClient | undefined;
  private victron: VictronKeepAlive | undefined;
  private topics: string[] = [];
  private readonly subscribing: Loop;
  private warnedOfLosses = false;
  /** Ids of our messages that an MQTT 5 broker took with nobody to give them to. */
  private readonly unheard = new Set<number>();

  constructor(
    readonly settings: OutsideBrokerSettings,
    private readonly sink: MessageSink,
    private readonly log: Log,
  ) {
    this.subscriptions = new Subscriptions(settings.topics !== undefined);
    this.subscribing = new Loop(`Subscribing to the broker "${settings.id}"`, () => this.subscribe(), log);
  }

  /** Null while it works. */
  error(servedElsewhere: (filter: string) => boolean): string | null {
    const missing = this.subscriptions.missing(servedElsewhere);
    const failure = missing.length > 0 ? `it refused ${listOf(missing)}` : this.subscribing.failure;
    return this.linkError ?? (failure && `the subscription failed: ${failure}`);
  }

  /** Returns at once; the link comes up, and comes back, by itself. */
  async start(clientId: string, topics: string[], connected: () => void): Promise<void> {
    this.topics = topics;
    const client = await connectTo(this.settings, clientId);
    this.client = client;
    this.victron = new VictronKeepAlive(client);
    client.handleMessage = (packet, done) => {
      this.receive(packet, client.stream);
      done();
    };
    client.on('connect', () => {
      const link = client.stream;
      // Ending a stream in the usual way would release the acknowledgements that `receive` holds back.
      link.prependOnceListener('end', () => link.destroy());
      this.log.info(`Connected to the broker "${this.settings.id}"`);
      this.linkError = null;
      this.victron?.reconnected();
      this.subscribing.wake();
      connected();
    });
    client.on('packetreceive', (packet) => {
      if (packet.cmd !== 'puback') return;
      if (packet.reasonCode === REASON.noMatchingSubscribers) this.unheard.add(packet.messageId ?? 0);
      else this.unheard.delete(packet.messageId ?? 0);
    });
    client.on('error', (error) => this.lost(messageOf(error)));
    client.on('close', () => this.lost(this.linkError ?? 'the connection closed'));
  }

  setTopics(topics: string[]): void {
    this.topics = topics;
    this.subscribing.wake();
  }

  retain(topic: string, payload: string): void {
    if (this.client?.connected) this.client.publish(topic, payload, { retain: true });
  }

  async deliver(topic: string, payload: string): Promise<string> {
    const name = `broker "${this.settings.id}"`;
    if (!this.client?.connected) throw new Error(`the ${name} is not connected`);
    const sent = await withinTime(this.client.publishAsync(topic, payload, { qos: 1 }), ANSWER_TIMEOUT, `The ${name}`);
    if (this.unheard.delete(sent?.messageId ?? 0)) throw new Error(`nobody is subscribed to ${topic} on the ${name}`);
    return `PUBACK from the ${name}`;
  }

  async stop(): Promise<void> {
    void this.subscribing.stop();
    this.victron?.stop();
    this.client?.removeAllListeners('close');
    await this.client?.endAsync(true);
  }

  /**
   * mqtt.js reads no further message until `handleMessage` calls back, and then writes the PUBACK. Calling back at once,
   * with the link corked until the commit, lets all the messages in flight share that commit.
   */
  private receive({ topic, payload, qos, retain, dup, messageId = 0 }: IPublishPacket, link: IStream): void {
    const transmission = qos > 0 ? `${messageId} ${this.settings.id}` : undefined;
    this.victron?.heard(topic);
    if (qos > 0) link.cork();
    else if (!retain && !this.warnedOfLosses) {
      // The subscription's QoS is only a ceiling: what counts is the one that the message was published with.
      this.warnedOfLosses = true;
      this.log.warn(CHIRPSTACK_UPLINK.test(topic) ? CHIRPSTACK_AT_QOS_0 : this.lossWarning);
    }
    this.sink({ topic, payload: payload as Buffer, retained: retain, resent: dup, transmission }, (error) => {
      // Dropping the link makes the broker send the message again.
      if (error) link.destroy();
      else if (qos > 0) link.uncork();
    });
  }

  private async subscribe(): Promise<void> {
    if (!this.client?.connected) return;
    const { id } = this.settings;
    await this.subscriptions.renew(this.client, this.topics);
    const { granted, refused } = this.subscriptions;
    if (refused.length > 0) this.log.info(`The broker "${id}" does not offer ${listOf(refused)}`);
    const keepsNothing = granted.has(THINGS_STACK_UPLINKS) || [...granted.values()].includes(0);
    if (keepsNothing && !this.warnedOfLosses) {
      this.log.warn(this.lossWarning);
      this.warnedOfLosses = true;
    }
    this.victron?.wake([...granted.keys()]);
  }

  private get lossWarning(): string {
    return `The broker "${this.settings.id}" sends at QoS 0: readings that come while silowatch is not connected are lost`;
  }

  private lost(cause: string): void {
    if (cause !== this.linkError) this.log.warn(`Broker "${this.settings.id}": ${cause}`);
    this.linkError = cause;
  }
}
