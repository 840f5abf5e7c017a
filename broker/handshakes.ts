import type { Client } from 'aedes';
import { SECOND } from '../core/time.ts';
import { withinTime } from '../core/timeout.ts';

/** An earlier connection that is stuck must not keep its successor out. */
const LONGEST_WAIT = 2 * SECOND;

/**
 * Lets clients with the same id connect one after another. A sensor that connects, publishes and hangs up in one go may
 * be back before aedes has read the first message, and the second connection would close the first with it unread.
 */
export class Handshakes {
  private readonly latest = new Map<string, Promise<void>>();

  /** Resolves when it is this client's turn. */
  async begin(client: Client, clientId: string): Promise<void> {
    if (clientId === '') return;
    const earlier = this.latest.get(clientId);
    const ended = new Promise<void>((resolve) => {
      // By the next turn aedes has read what the client sent early.
      const end = (): void => void setImmediate(resolve);
      client.once('connected', end);
      client.conn.once('close', end);
    });
    const all = Promise.all([earlier, ended]).then(() => {
      if (this.latest.get(clientId) === all) this.latest.delete(clientId);
    });
    this.latest.set(clientId, all);
    if (earlier) await withinTime(earlier, LONGEST_WAIT, 'The earlier connection').catch(() => {});
  }
}
