import { BuiltInBroker } from '../broker/built-in.ts';
import type { Ports } from '../broker/listeners.ts';
import type { RefusedLogin } from '../broker/logins.ts';
import { OutsideBroker } from '../broker/outside.ts';
import type { Publisher } from '../broker/publisher.ts';
import type { OutsideBrokerSettings } from '../core/config/mqtt.ts';
import { messageOf } from '../core/errors.ts';
import { newToken } from '../core/secrets.ts';
import type { Part } from '../dashboard/services.ts';
import type { Intake } from '../ingest/intake.ts';
import type { Context } from '../store/context.ts';

const INSTALLATION_ID_LENGTH = 8;

/** The built-in broker and the outside ones, as one. They follow the config through reloads. */
export class Brokers {
  private builtIn: BuiltInBroker | null = null;
  private readonly outside = new Map<string, OutsideBroker>();
  /** By the name of the part, why its reloaded settings are not in force. */
  private readonly failures = new Map<string, string>();
  private outsideConnected = (): void => {};
  /** Changes take turns, since each opens and closes sockets. */
  private lastChange: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(
    private readonly context: Context,
    private readonly intake: Intake,
  ) {}

  get ports(): Ports | null {
    return this.builtIn?.listeners.ports ?? null;
  }

  get connections(): number {
    return this.builtIn?.connections ?? 0;
  }

  get refusedLogins(): RefusedLogin[] {
    return this.builtIn?.logins.refused ?? [];
  }

  get parts(): Part[] {
    const brokers = [...this.outside.values()];
    const served = (filter: string): boolean => brokers.some(({ subscriptions }) => subscriptions.granted.has(filter));
    const errors = new Map(brokers.map((broker) => [`broker:${broker.settings.id}`, broker.error(served)]));
    const ended = this.builtIn?.listeners.hasEnded
      ? [{ name: 'sockets', error: 'their thread has ended', vital: true }]
      : [];
    return [...[...errors, ...this.failures].map(([name, error]) => ({ name, error, vital: false })), ...ended];
  }

  get publishers(): Publisher[] {
    const outside = [...this.outside.values()].filter(({ settings }) => settings.publish);
    return this.builtIn ? [this.builtIn, ...outside] : outside;
  }

  async start(outsideConnected: () => void): Promise<void> {
    this.outsideConnected = outsideConnected;
    await this.configureBuiltIn();
    for (const settings of this.context.config.brokers) await this.configureOutside(settings);
  }

  /** A port that is taken, or a certificate that cannot be read, shows as a failing part and stops nothing else. */
  reconfigure(): Promise<void> {
    this.lastChange = this.lastChange.then(() => (this.stopped ? undefined : this.followConfig()));
    return this.lastChange;
  }

  /** One taker is enough. */
  async deliver(topic: string, payload: string): Promise<string> {
    try {
      return await Promise.any(this.publishers.map((publisher) => publisher.deliver(topic, payload)));
    } catch (error) {
      throw new Error((error as AggregateError).errors.map(messageOf).join('; ') || 'no broker publishes notices');
    }
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.lastChange;
    await Promise.all([this.builtIn?.stop(), ...[...this.outside.values()].map((broker) => broker.stop())]);
  }

  private async followConfig(): Promise<void> {
    const { config, log } = this.context;
    const attempt = (part: string, change: Promise<void>): Promise<void> =>
      change.catch((error) => {
        this.failures.set(part, messageOf(error));
        log.warn(`The new settings of ${part} are not in force: ${messageOf(error)}`);
      });
    this.failures.clear();
    await attempt('mqtt', this.configureBuiltIn());
    const wanted = new Set(config.brokers.map((settings) => JSON.stringify(settings)));
    for (const [id, broker] of this.outside) {
      if (wanted.has(JSON.stringify(broker.settings))) continue;
      this.outside.delete(id);
      await broker.stop();
    }
    for (const settings of config.brokers) await attempt(`broker:${settings.id}`, this.configureOutside(settings));
  }

  private async configureBuiltIn(): Promise<void> {
    const { config, log, clock } = this.context;
    if (!config.mqtt.enabled) {
      const stopping = this.builtIn?.stop();
      this.builtIn = null;
      await stopping;
    } else if (this.builtIn) {
      await this.builtIn.reconfigure(config);
    } else {
      this.builtIn = new BuiltInBroker(config, this.intake.sink, log, clock, (topic) =>
        this.intake.routes.on(topic).map(({ vessel }) => vessel.id),
      );
      await this.builtIn.start();
    }
  }

  private async configureOutside(settings: OutsideBrokerSettings): Promise<void> {
    const topics = settings.topics ?? this.intake.routes.filters;
    const running = this.outside.get(settings.id);
    if (running) return running.setTopics(topics);
    const broker = new OutsideBroker(settings, this.intake.sink, this.context.log);
    await broker.start(`silowatch-${this.installationId()}-${settings.id}`, topics, this.outsideConnected);
    this.outside.set(settings.id, broker);
  }

  /** Unique to this installation and the same at every start, or a broker would not keep the session. */
  private installationId(): string {
    const { meta } = this.context;
    const id = meta.get('installation', newToken().slice(0, INSTALLATION_ID_LENGTH));
    meta.set('installation', id);
    return id;
  }
}
