import type { Aedes, AedesOptions, Client, PublishPacket, Subscription } from 'aedes';
import { generate } from 'mqtt-packet';
import type { Clock } from '../core/clock.ts';
import type { Config } from '../core/config/model.ts';
import { messageOf, Refusal } from '../core/errors.ts';
import { FailureLimiter } from '../core/failures.ts';
import type { Log } from '../core/log.ts';
import { SECOND } from '../core/time.ts';
import { withinTime } from '../core/timeout.ts';
import type { MessageSink } from '../core/topics.ts';
import { Access, type Rights } from './access.ts';
import { fixBroker, fixClient } from './aedes-fixes.ts';
import { CHIRPSTACK_AT_QOS_0, CHIRPSTACK_UPLINK } from './chirpstack.ts';
import { Connection } from './connection.ts';
import { Handshakes } from './handshakes.ts';
import { Logins } from './logins.ts';
import { ANSWER_TIMEOUT, type Publisher } from './publisher.ts';
import { REASON } from './reason-codes.ts';
import { RelayedListeners } from './relay/relayed-listeners.ts';
import type { RelayedSocket } from './relay/relayed-socket.ts';
import { RetainedBudget } from './retained.ts';
import { Session } from './session.ts';
import { SessionStore } from './session-store.ts';
import { ThriftyAedes } from './thrifty-aedes.ts';

type Done = (error?: Error | null) => void;

const CONNECT_TIMEOUT = 10 * SECOND;
/** MQTT 3.1 allows 23 characters, which real devices exceed. */
const LONGEST_CLIENT_ID = 256;
/** Enough for a gateway's sensors; each alias holds a topic in memory. */
const TOPIC_ALIASES = 64;
const LONGEST_COMPLAINT = 300;

/** A client of MQTT 5 may state the largest packet that it takes (MQTT-3.1.2-25), which aedes leaves to its user. */
function fits(packet: PublishPacket, { maximumPacketSize }: Client): boolean {
  if (!maximumPacketSize) return true;
  try {
    return generate({ ...packet, messageId: 1 }, { protocolVersion: 5 }).length <= maximumPacketSize;
  } catch {
    return false;
  }
}

/** Each login has client ids of its own, so that none can cut off another or take its session. */
const ownId = (username: string, clientId: string): string => `${encodeURIComponent(username)}/${clientId}`;

/** MQTT 3.1, 3.1.1 and 5 through aedes. A reading is on disk before it is acknowledged. */
export class BuiltInBroker implements Publisher {
  readonly listeners = new RelayedListeners((socket, address) => this.accept(socket, address));
  readonly logins: Logins;
  private readonly aedes: Aedes;
  private readonly sessions = new WeakMap<Client, Session>();
  private readonly connected = new Map<Client, Session>();
  private readonly handshakes = new Handshakes();
  private readonly retained = new RetainedBudget();
  private readonly complaints = new FailureLimiter(1);
  /** Who waits for each notice to be acknowledged. aedes passes a payload on as the same Buffer. */
  private readonly notices = new WeakMap<object, (session: Session, reasonCode: number) => void>();
  private readonly store = new SessionStore((client, messageId, reasonCode) =>
    this.sessions.get(client)?.subscriber.receipts.acknowledge(messageId, reasonCode),
  );
  private access: Access;
  private warnedOfLosses = false;

  constructor(
    private config: Config,
    private readonly sink: MessageSink,
    private readonly log: Log,
    clock: Clock,
    /** The vessels whose readings come on a topic. */
    private readonly vesselsOn: (topic: string) => string[] = () => [],
  ) {
    const { limits } = config.mqtt;
    this.access = new Access(config);
    this.logins = new Logins(limits.failedLoginsPerMinute, clock);
    this.aedes = new ThriftyAedes((topic) => this.access.hasReader(topic), {
      persistence: this.store.persistence,
      connectTimeout: CONNECT_TIMEOUT,
      maxClientsIdLength: LONGEST_CLIENT_ID,
      maximumPacketSize: limits.packetBytes,
      pendingSessionsLimit: limits.connections,
      topicAliasMaximum: TOPIC_ALIASES,
      ...this.hooks(),
    });
    fixBroker(this.aedes);
    this.followEvents();
  }

  get connections(): number {
    return this.connected.size;
  }

  async start(): Promise<void> {
    await this.aedes.listen();
    await this.listeners.open(this.config.mqtt);
  }

  async reconfigure(config: Config): Promise<void> {
    this.config = config;
    this.access = new Access(config);
    for (const [client, session] of this.connected) {
      session.rights &&= this.access.signIn(session.rights.username, session.rights.password);
      if (!session.rights) client.disconnect({ reasonCode: REASON.notAuthorised });
    }
    await this.listeners.open(config.mqtt);
  }

  retain(topic: string, payload: string): void {
    this.aedes.publish({ cmd: 'publish', topic, payload, qos: 0, retain: true, dup: false }, () => {});
  }

  /** Publishing to nobody is no notice: a subscriber must be connected, and acknowledge this very message. */
  async deliver(topic: string, text: string): Promise<string> {
    const takers = [...this.connected].filter(
      ([client, session]) => session.acknowledges(topic) && this.mayRead(client, topic),
    );
    if (takers.length === 0) throw new Error(`nobody is subscribed to ${topic} at QoS 1`);
    const payload = Buffer.from(text);
    let refusals = 0;
    const acknowledged = new Promise<string>((resolve, reject) => {
      this.notices.set(payload, ({ rights }, reasonCode) => {
        if (reasonCode < REASON.firstFailure) resolve(`PUBACK from ${rights?.username}`);
        else if (++refusals === takers.length)
          reject(new Error(`${rights?.username} refused it with reason code 0x${reasonCode.toString(16)}`));
      });
    });
    this.aedes.publish({ cmd: 'publish', topic, payload, qos: 1, retain: false, dup: false }, () => {});
    return withinTime(acknowledged, ANSWER_TIMEOUT, `The subscriber of ${topic}`);
  }

  async stop(): Promise<void> {
    await new Promise<void>((resolve) => this.aedes.close(resolve));
    await this.listeners.close();
  }

  private hooks(): AedesOptions {
    return {
      preConnect: (client, { clientId, username = '', clean = true }, done) => {
        const session = this.sessions.get(client);
        if (session) session.startsClean = clean;
        void this.handshakes
          .begin(client, clientId && ownId(username, clientId))
          .then(() => done(null, !client.closed));
      },
      authenticate: (client, username, password, done) => {
        const session = this.sessions.get(client);
        const outcome = this.logins.check(this.access, session?.address ?? '', username, password);
        if ('returnCode' in outcome) {
          this.complain(client, outcome.complaint);
          done(Object.assign(new Error('not authorised'), { returnCode: outcome.returnCode }), false);
          return;
        }
        if (session) session.rights = outcome;
        client.id = ownId(outcome.username, client.id);
        done(null, true);
      },
      // aedes sends the PUBACK before it publishes; this is the only hook that runs earlier.
      authorizePublish: (client, packet, done) => this.receive(client, packet, done),
      authorizeSubscribe: (client, subscription, done) => done(null, this.subscribe(client, subscription)),
      authorizeForward: (client, packet) => (this.forward(client, packet) ? packet : null),
    };
  }

  private followEvents(): void {
    this.aedes.on('client', (client) => {
      const session = this.sessions.get(client);
      // It may have left again while the connection that it replaces was being closed.
      if (session && !client.closed) this.connected.set(client, session);
      if (session?.startsClean) this.store.forget(client);
    });
    this.aedes.on('clientReady', (client) => this.sessions.get(client)?.connection.admit());
    this.aedes.on('clientDisconnect', (client) => {
      this.connected.delete(client);
      if (client.clean) this.store.forget(client);
    });
    this.aedes.on('sessionExpired', (client) => this.store.forget(client));
    this.aedes.on('sessionLimitReached', (client) => this.store.forget(client));
    this.aedes.on('unsubscribe', (filters, client) => {
      for (const filter of filters) this.sessions.get(client)?.subscriber.qosByFilter.delete(filter);
    });
    const failed = (client: Client, error: Error): void => {
      if ('maximumPacketSize' in error)
        this.complain(client, `sent a packet over the limit of ${error.maximumPacketSize} bytes`);
      else this.log.debug?.(`MQTT client "${client.id ?? ''}": ${messageOf(error)}`);
    };
    this.aedes.on('clientError', failed).on('connectionError', failed);
    this.aedes.addListener('error', (error) => this.log.warn(`The broker failed: ${messageOf(error)}`));
  }

  private accept(socket: RelayedSocket, address: string): void {
    const connection = new Connection(socket);
    const client = this.aedes.handle(connection);
    fixClient(client);
    this.sessions.set(client, new Session(connection, address, this.config.mqtt.limits.messagesPerSecond));
  }

  private mayRead(client: Client, topic: string): boolean {
    const rights = this.sessions.get(client)?.rights;
    return rights !== undefined && this.access.mayRead(rights, topic);
  }

  private subscribe(client: Client, subscription: Subscription): Subscription | null {
    if (!this.mayRead(client, subscription.topic)) return null;
    this.sessions.get(client)?.subscriber.qosByFilter.set(subscription.topic, subscription.qos);
    return subscription;
  }

  /** A stored session may have been another user's, so what it queued is checked too. */
  private forward(client: Client, packet: PublishPacket): boolean {
    const session = this.sessions.get(client);
    if (!session || !this.mayRead(client, packet.topic) || !fits(packet, client)) return false;
    if (packet.qos > 0) {
      const waiting = typeof packet.payload === 'string' ? undefined : this.notices.get(packet.payload);
      session.subscriber.receipts.number(packet, waiting && ((reasonCode) => waiting(session, reasonCode)));
    }
    return true;
  }

  private receive(client: Client | null, packet: PublishPacket, done: Done): void {
    const session = client && this.sessions.get(client);
    const rights = session?.rights;
    const { topic, qos, messageId = 0 } = packet;
    // A will has no `cmd`. It says that a client has gone, and is never a reading.
    const isWill = packet.cmd === undefined;
    const refused =
      !rights || !this.access.mayPublish(rights, topic) || (isWill && this.isAnothersTopic(rights, topic));
    if (client && refused) this.complain(client, `may not publish on ${topic}`);
    else if (client && rights && packet.retain) this.limitRetained(client, rights, packet);
    if (!client || !session || isWill || (refused && client.version < 5)) {
      done(refused ? new Error('not authorised') : null);
      return;
    }
    if (session.pacer.flooded) {
      this.complain(client, 'publishes faster than the limit');
      this.cutOff(client, session, REASON.rateTooHigh);
      return;
    }
    if (qos === 0 && CHIRPSTACK_UPLINK.test(topic) && !this.warnedOfLosses) {
      this.warnedOfLosses = true;
      this.log.warn(CHIRPSTACK_AT_QOS_0);
    }
    const message = {
      topic,
      payload: packet.payload as Buffer,
      transmission: qos > 0 ? `${messageId} ${client.id}` : undefined,
      resent: (qos === 2 && !refused && this.store.isCopy(client, messageId)) || packet.dup,
      onlyFor: rights?.vessels,
      refused,
    };
    this.sink(message, (error) => {
      // MQTT 5 would answer any error with a PUBACK, and the sender would drop a reading that was not stored.
      if (error && !(error instanceof Refusal)) this.cutOff(client, session, REASON.serverBusy);
      else if (!session.cutOff) session.pacer.pass(() => done(error));
    });
  }

  private isAnothersTopic({ vessels: own }: Rights, topic: string): boolean {
    const vessels = own ? this.vesselsOn(topic) : [];
    return vessels.length > 0 && !vessels.some((vessel) => own?.has(vessel));
  }

  /** Past the limit a message is still taken and passed on, but not retained. */
  private limitRetained(client: Client, rights: Rights, packet: PublishPacket): void {
    if (this.isAnothersTopic(rights, packet.topic)) return;
    packet.retain = this.retained.admit(rights.username, packet.topic, packet.payload.length);
    // A payload is a slice of all that its socket read at once, which keeping it would keep too.
    if (packet.retain) packet.payload = Buffer.from(new Uint8Array(Buffer.from(packet.payload)).buffer);
    else this.complain(client, 'has more retained messages than the limit; further ones are not retained');
  }

  /** Closes without acknowledging, so that the client sends again. */
  private cutOff(client: Client, session: Session, reasonCode: number): void {
    if (!session.cutOff) client.disconnect({ reasonCode });
    session.cutOff = true;
  }

  /** Once a minute at most for each address, since a failing sensor retries without end. */
  private complain(client: Client, what: string): void {
    const { address = '', rights } = this.sessions.get(client) ?? {};
    if (this.complaints.blocked(address)) return;
    this.complaints.fail(address);
    const user = rights?.username ? `"${rights.username}" ` : '';
    this.log.warn(`MQTT client ${user}at ${address} ${what.slice(0, LONGEST_COMPLAINT)}`);
  }
}
