import type { MqttClient } from 'mqtt';
import { MINUTE, SECOND } from '../core/time.ts';
import { topicWithin } from '../core/topics.ts';

/** A GX stops publishing 60 s after the last keepalive. */
const KEEP_ALIVE_EVERY = 30 * SECOND;
/** Well within the six hours after which a sensor counts as silent. */
const ASK_AGAIN_EVERY = 10 * MINUTE;
const ONLY_CHANGES = JSON.stringify({ 'keepalive-options': ['suppress-republish'] });
const PORTAL = /^N\/([^/+#]+)\//;
const TANK_VALUE = /^N\/[^/]+\/tank\/[^/]+\/(Level|Remaining|Status)$/;
/** Far more than any GX has; it bounds what a broker can make us remember. */
const MOST_TANK_VALUES = 1000;

const portalsOf = (filters: readonly string[]): Set<string> =>
  new Set(filters.flatMap((filter) => PORTAL.exec(filter)?.[1] ?? []));

/**
 * Keeps Victron GX devices publishing. A bare keepalive makes a GX send every value that it has, so that is asked for
 * only once. A tank whose level stands still would then look silent, so its values are asked for by name now and then.
 */
export class VictronKeepAlive {
  private filters = new Set<string>();
  private portals = new Set<string>();
  private readonly tankValues = new Set<string>();
  private readonly timers: NodeJS.Timeout[];

  constructor(private readonly client: Pick<MqttClient, 'connected' | 'publish'>) {
    this.timers = [
      setInterval(() => this.keepAlive(), KEEP_ALIVE_EVERY).unref(),
      setInterval(() => this.askForTanks(), ASK_AGAIN_EVERY).unref(),
    ];
  }

  /** A new link has missed what changed meanwhile. */
  reconnected(): void {
    this.filters.clear();
  }

  /** After subscribing. A GX retains nothing, so the present values of a new filter must be asked for. */
  wake(filters: readonly string[]): void {
    const added = filters.filter((filter) => !this.filters.has(filter));
    this.filters = new Set(filters);
    this.portals = portalsOf(filters);
    for (const topic of this.tankValues) {
      if (!filters.some((filter) => topicWithin(filter, topic))) this.tankValues.delete(topic);
    }
    for (const portal of portalsOf(added)) this.request(`R/${portal}/keepalive`, '');
  }

  heard(topic: string): void {
    if (this.portals.size > 0 && this.tankValues.size < MOST_TANK_VALUES && TANK_VALUE.test(topic))
      this.tankValues.add(topic);
  }

  stop(): void {
    for (const timer of this.timers) clearInterval(timer);
  }

  private keepAlive(): void {
    for (const portal of this.portals) this.request(`R/${portal}/keepalive`, ONLY_CHANGES);
  }

  private askForTanks(): void {
    for (const topic of this.tankValues) this.request(topic.replace(/^N/, 'R'), '');
  }

  private request(topic: string, payload: string): void {
    if (this.client.connected) this.client.publish(topic, payload);
  }
}
