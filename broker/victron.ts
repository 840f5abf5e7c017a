import type { MqttClient } from 'mqtt';
import { MINUTE, SECOND } from '../core/time.ts';

/** A GX stops publishing 60 s after the last keepalive. */
const KEEP_ALIVE_EVERY = 30 * SECOND;
/** Well within the six hours after which a sensor counts as silent. */
const ASK_AGAIN_EVERY = 10 * MINUTE;
const ONLY_CHANGES = JSON.stringify({ 'keepalive-options': ['suppress-republish'] });
const PORTAL = /^N\/([^/+#]+)\//;
const TANK_VALUE = /^N\/[^/]+\/tank\/[^/]+\/(Level|Remaining|Status)$/;
/** Far more than any GX has; it bounds what a broker can make us remember. */
const MOST_TANK_VALUES = 1000;

/**
 * Keeps Victron GX devices publishing. A bare keepalive makes a GX send every value that it has, so that is asked for
 * only once. A tank whose level stands still would then look silent, so its values are asked for by name now and then.
 */
export class VictronKeepAlive {
  private portals = new Set<string>();
  private readonly tankValues = new Set<string>();
  private readonly timers: NodeJS.Timeout[];

  constructor(private readonly client: Pick<MqttClient, 'connected' | 'publish'>) {
    this.timers = [
      setInterval(() => this.keepAlive(ONLY_CHANGES), KEEP_ALIVE_EVERY).unref(),
      setInterval(() => this.askForTanks(), ASK_AGAIN_EVERY).unref(),
    ];
  }

  /** After subscribing: a GX retains nothing, so its present values must be asked for. */
  wake(filters: readonly string[]): void {
    this.portals = new Set(filters.flatMap((filter) => PORTAL.exec(filter)?.[1] ?? []));
    this.tankValues.clear();
    this.keepAlive('');
  }

  heard(topic: string): void {
    if (this.portals.size > 0 && this.tankValues.size < MOST_TANK_VALUES && TANK_VALUE.test(topic))
      this.tankValues.add(topic);
  }

  stop(): void {
    for (const timer of this.timers) clearInterval(timer);
  }

  private keepAlive(options: string): void {
    for (const portal of this.portals) this.request(`R/${portal}/keepalive`, options);
  }

  private askForTanks(): void {
    for (const topic of this.tankValues) this.request(topic.replace(/^N/, 'R'), '');
  }

  private request(topic: string, payload: string): void {
    if (this.client.connected) this.client.publish(topic, payload);
  }
}
