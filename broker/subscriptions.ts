import type { MqttClient } from 'mqtt';
import type { ISubackPacket } from 'mqtt-packet';
import { nativeTopic } from '../core/topics.ts';
import { REASON } from './reason-codes.ts';

/** AWS IoT drops a client that sends more in one SUBSCRIBE. */
const FILTERS_PER_PACKET = 8;
const NATIVE_FILTERS = [nativeTopic('+'), nativeTopic('+', 'heat')];
/** The Things Stack puts the signed-in application in the place of the first `+`. */
export const THINGS_STACK_UPLINKS = 'v3/+/devices/+/up';

const familyOf = (filter: string): string => filter.split('/', 1)[0] ?? '';

function* inPackets(filters: readonly string[]): Generator<string[]> {
  for (let start = 0; start < filters.length; start += FILTERS_PER_PACKET)
    yield filters.slice(start, start + FILTERS_PER_PACKET);
}

/** The QoS granted for each filter, or the code of its refusal. Throws if the link is lost. */
async function answersTo(client: MqttClient, filters: string[]): Promise<number[]> {
  try {
    return (await client.subscribeAsync(filters, { qos: 1 })).map(({ qos }) => qos);
  } catch (error) {
    const granted = (error as { packet?: ISubackPacket }).packet?.granted;
    if (granted?.length !== filters.length) throw error;
    return granted as number[];
  }
}

/** What one outside broker has granted and refused. */
export class Subscriptions {
  /** The QoS of each filter. */
  granted = new Map<string, number>();
  refused: string[] = [];

  /** `chosen` says that the user listed the filters, as opposed to their being those of all the vessels. */
  constructor(private readonly chosen: boolean) {}

  async renew(client: MqttClient, filters: readonly string[]): Promise<void> {
    const answers = new Map<string, number>();
    const ask = async (some: string[]): Promise<void> => {
      for (const [index, code] of (await answersTo(client, some)).entries()) answers.set(some[index] ?? '', code);
    };
    const isRefused = (filter: string): boolean => (answers.get(filter) ?? 0) >= REASON.firstFailure;
    for (const some of inPackets(filters)) await ask(some);
    // The Things Stack takes only its own topics. All its uplinks are asked for, so that a new sensor can be found.
    if (!this.chosen && NATIVE_FILTERS.every(isRefused)) await ask([THINGS_STACK_UPLINKS]);
    for (const some of inPackets([...this.granted.keys()].filter((filter) => !answers.has(filter))))
      await client.unsubscribeAsync(some);
    this.granted = new Map([...answers].filter(([filter]) => !isRefused(filter)));
    this.refused = filters.filter(isRefused);
  }

  /**
   * The refusals that somebody should mend. By default every broker is offered every vessel's topic, so a broker that
   * serves one family of topics may refuse the other families, and what another broker serves.
   */
  missing(servedElsewhere: (filter: string) => boolean): string[] {
    if (this.chosen || this.granted.size === 0) return this.refused;
    const isOwn = (filter: string): boolean => !NATIVE_FILTERS.includes(filter);
    const families = new Set([...this.granted.keys()].filter(isOwn).map(familyOf));
    return this.refused.filter(
      (filter) => isOwn(filter) && (families.size === 0 || families.has(familyOf(filter))) && !servedElsewhere(filter),
    );
  }
}
