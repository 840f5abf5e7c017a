import { BuiltInBroker } from '../broker/built-in.ts';
import { OutsideBroker } from '../broker/outside.ts';
import type { Publisher } from '../broker/publisher.ts';
import { messageOf } from '../core/errors.ts';
import { newToken } from '../core/secrets.ts';
import type { Intake } from '../ingest/intake.ts';
import type { Context } from '../store/context.ts';

/** The built-in broker and the outside ones, as one. */
export class Brokers {
  readonly builtIn: BuiltInBroker | null;
  readonly outside: OutsideBroker[];

  constructor(
    private readonly context: Context,
    private readonly intake: Intake,
  ) {
    const { config, log } = context;
    this.builtIn = config.mqtt.enabled ? new BuiltInBroker(config, intake.sink, log) : null;
    this.outside = config.brokers.map((settings) => new OutsideBroker(settings, intake.sink, log));
  }

  get publishers(): Publisher[] {
    return [...(this.builtIn ? [this.builtIn] : []), ...this.outside.filter((broker) => broker.settings.publish)];
  }

  async start(outsideConnected: () => void): Promise<void> {
    const { meta } = this.context;
    await this.builtIn?.start();
    for (const broker of this.outside) {
      // Unique to this installation and the same at every start, or the broker would not keep the session.
      meta.set('installation', meta.get('installation', newToken().slice(0, 8)));
      await broker.start(
        `silowatch-${meta.get('installation', '')}-${broker.settings.id}`,
        this.topicsOf(broker),
        outsideConnected,
      );
    }
  }

  reconfigure(): void {
    this.builtIn?.reconfigure(this.context.config);
    for (const broker of this.outside) broker.setTopics(this.topicsOf(broker));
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
    await Promise.all([this.builtIn?.stop(), ...this.outside.map((broker) => broker.stop())]);
  }

  private topicsOf(broker: OutsideBroker): string[] {
    return broker.settings.topics ?? this.intake.routes.filters;
  }
}
