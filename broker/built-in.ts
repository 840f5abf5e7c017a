import type { Duplex } from 'node:stream';
import { Aedes, type AuthenticateError, type Client, type PublishPacket } from 'aedes';
import type { Config } from '../core/config/model.ts';
import { FailureLimiter } from '../core/failures.ts';
import type { Log } from '../core/log.ts';
import { SECOND } from '../core/time.ts';
import { withinTime } from '../core/timeout.ts';
import { type MessageSink, topicWithin } from '../core/topics.ts';
import { Access, type Rights } from './access.ts';
import { acknowledgements, splitBurst } from './burst.ts';
import { Listeners, type Ports } from './listeners.ts';
import { Pacer } from './pacer.ts';
import { guardPacketSize } from './packet-guard.ts';
import type { Publisher } from './publisher.ts';

interface Session {
  address: string;
  pacer: Pacer;
  rights?: Rights | undefined;
}

/** Parts of aedes's client that its typings leave out. */
interface ClientInternals {
  subscriptions: Record<string, { qos: number }>;
  _inboundInflight: Set<number>;
}

const CONNECT_TIMEOUT = 10 * SECOND;
const [BAD_CREDENTIALS, NOT_AUTHORISED] = [4, 5];
const internals = (client: Client): ClientInternals => client as unknown as ClientInternals;
const refusal = (returnCode: number): AuthenticateError => Object.assign(new Error('not authorised'), { returnCode });

export class BuiltInBroker implements Publisher {
  ports: Ports = { tcp: 0 };
  private readonly aedes: Aedes;
  private readonly listeners = new Listeners();
  private readonly sessions = new WeakMap<Client, Session>();
  private readonly connected = new Set<Client>();
  private readonly failures: FailureLimiter;
  private readonly complaints = new FailureLimiter(1);
  private access: Access;

  constructor(
    private config: Config,
    private readonly sink: MessageSink,
    private readonly log: Log,
  ) {
    this.access = new Access(config);
    this.failures = new FailureLimiter(config.mqtt.limits.failedLoginsPerMinute);
    this.aedes = new Aedes({
      connectTimeout: CONNECT_TIMEOUT,
      maxClientsIdLength: 256,
      maxInflightInbound: 65_535,
      authenticate: (client, username, password, done) => {
        const error = this.authenticate(client, username, password);
        done(error, error === null);
      },
      // aedes sends the PUBACK before it publishes; this is the only hook that runs earlier.
      authorizePublish: (client, packet, done) => this.receive(client, packet, done),
      authorizeSubscribe: (client, subscription, done) =>
        done(null, this.mayRead(client, subscription.topic) ? subscription : null),
      // A stored session may have been another user's, so what it queued is checked too.
      authorizeForward: (client, packet) => (this.mayRead(client, packet.topic) ? packet : null),
    });
    this.aedes.on('client', (client) => this.connected.add(client));
    this.aedes.on('clientDisconnect', (client) => this.connected.delete(client));
    this.aedes.on('connectionError', (client, error) => {
      if (/protocol version/.test(error.message))
        this.complain(client, 'asked for MQTT 5; this broker speaks 3.1 and 3.1.1');
    });
  }

  get connections(): number {
    return this.connected.size;
  }

  async start(): Promise<void> {
    await this.aedes.listen();
    this.ports = await this.listeners.open(this.config.mqtt, (connection, address) => this.accept(connection, address));
  }

  reconfigure(config: Config): void {
    this.config = config;
    this.access = new Access(config);
    for (const client of this.connected) {
      const session = this.sessions.get(client);
      if (session?.rights) session.rights = this.access.signIn(session.rights.username, session.rights.password);
      if (!session?.rights) client.close();
    }
  }

  retain(topic: string, payload: string): void {
    this.aedes.publish({ cmd: 'publish', topic, payload, qos: 0, retain: true, dup: false }, () => {});
  }

  /** Publishing to nobody is no notice: a subscriber must be connected and, at QoS 1 or 2, acknowledge. */
  async deliver(topic: string, payload: string): Promise<string> {
    const qosOf = (client: Client): number =>
      Math.max(
        -1,
        ...Object.entries(internals(client).subscriptions).map(([filter, { qos }]) =>
          topicWithin(filter, topic) ? qos : -1,
        ),
      );
    const takers = [...this.connected].filter((client) => qosOf(client) >= 1 && this.mayRead(client, topic));
    if (takers.length === 0) throw new Error(`nobody is subscribed to ${topic} at QoS 1`);
    let onAck: (packet: unknown, client: Client) => void = () => {};
    const acknowledged = new Promise<string>((resolve) => {
      onAck = (packet, client) => {
        // aedes keeps no copy of what it sent to a clean session, so there any acknowledgement counts.
        const acked = (packet as PublishPacket | undefined)?.topic ?? topic;
        if (takers.includes(client) && acked === topic)
          resolve(`PUBACK from ${this.sessions.get(client)?.rights?.username}`);
      };
    });
    this.aedes.on('ack', onAck);
    try {
      this.aedes.publish({ cmd: 'publish', topic, payload, qos: 1, retain: false, dup: false }, () => {});
      return await withinTime(acknowledged, CONNECT_TIMEOUT, `The subscriber of ${topic}`);
    } finally {
      this.aedes.off('ack', onAck);
    }
  }

  async stop(): Promise<void> {
    await new Promise<void>((resolve) => this.aedes.close(resolve));
    this.listeners.close();
  }

  private accept(connection: Duplex, address: string): void {
    const { packetBytes, messagesPerSecond } = this.config.mqtt.limits;
    guardPacketSize(
      connection,
      packetBytes,
      () => this.complain(client, `sent a packet over the limit of ${packetBytes} bytes`),
      (chunk) => this.takeBurst(client, chunk),
    );
    const client: Client = this.aedes.handle(connection);
    this.sessions.set(client, { address, pacer: new Pacer(messagesPerSecond) });
  }

  /** Stores and acknowledges a run of messages that no user may read, and returns what is left for aedes. */
  private takeBurst(client: Client, chunk: Buffer): Buffer {
    if (!client.connected) return chunk;
    const { burst, rest } = splitBurst(chunk, (topic) => !this.access.hasReader(topic));
    let [stored, answered] = [0, 0];
    const answer = (): void => {
      if (answered === stored || !client.conn.writable) return;
      // Corked, so that it leaves together with aedes's answer.
      client.conn.cork();
      client.conn.write(acknowledgements(burst.slice(answered, stored)));
      process.nextTick(() => client.conn.uncork());
      answered = stored;
    };
    const done = (error?: Error | null): void => {
      if (error) client.conn.destroy();
      // At once when it is whole, to stay ahead of aedes's answer to the next packet; in parts if the pacer holds it.
      else if (++stored === burst.length) answer();
      else if (stored === answered + 1) process.nextTick(answer);
    };
    for (const packet of burst) this.receive(client, packet, done);
    return rest;
  }

  private authenticate(
    client: Client,
    username: string | undefined,
    password: Buffer | undefined,
  ): AuthenticateError | null {
    const session = this.sessions.get(client);
    // Counted per user too, so that one misconfigured sensor does not lock out the others behind its router.
    const key = `${session?.address} ${username}`;
    if (!session || this.failures.blocked(key)) return refusal(NOT_AUTHORISED);
    session.rights = this.access.signIn(username, password);
    if (session.rights) return null;
    this.failures.fail(key);
    this.complain(client, username ? 'gave a wrong user name or password' : 'gave no user name');
    return refusal(username ? BAD_CREDENTIALS : NOT_AUTHORISED);
  }

  private mayRead(client: Client, topic: string): boolean {
    const rights = this.sessions.get(client)?.rights;
    return rights !== undefined && this.access.mayRead(rights, topic);
  }

  private receive(client: Client | null, packet: PublishPacket, done: (error?: Error | null) => void): void {
    const session = client && this.sessions.get(client);
    const rights = session?.rights;
    // A will has no `cmd`. It says that a client has gone, and is never a reading.
    const isWill = packet.cmd === undefined;
    if (!client || !session || !rights || session.pacer.flooded || !this.access.mayPublish(rights, packet.topic)) {
      if (client)
        this.complain(
          client,
          session?.pacer.flooded ? 'publishes faster than the limit' : `may not publish on ${packet.topic}`,
        );
      done(new Error('not authorised'));
    } else if (isWill) {
      done();
    } else {
      const message = {
        topic: packet.topic,
        payload: packet.payload as Buffer,
        transmission: packet.qos > 0 ? `${packet.messageId} ${client.id}` : undefined,
        resent: packet.dup || (packet.qos === 2 && internals(client)._inboundInflight.has(packet.messageId ?? 0)),
        onlyFor: rights.vessels,
      };
      this.sink(message, (error) => session.pacer.pass(() => done(error)));
    }
  }

  /** Once a minute at most for each address, since a failing sensor retries without end. */
  private complain(client: Client, what: string): void {
    const { address = '', rights } = this.sessions.get(client) ?? {};
    if (this.complaints.blocked(address)) return;
    this.complaints.fail(address);
    this.log.warn(`MQTT client ${rights?.username ? `"${rights.username}" ` : ''}at ${address} ${what.slice(0, 300)}`);
  }
}
