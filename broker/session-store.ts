import type { Client } from 'aedes';
import memoryPersistence from 'aedes-persistence';

interface Numbered {
  cmd?: string;
  messageId?: number;
  reasonCode?: number;
}

/** The calls of aedes's persistence interface that are taken over here, in the promise form that aedes uses. */
interface Persistence {
  incomingStorePacket(client: Client, packet: Numbered): Promise<void>;
  incomingGetPacket(client: Client, packet: Numbered): Promise<Numbered>;
  incomingDelPacket(client: Client, packet: Numbered): Promise<void>;
  outgoingClearMessageId(client: Client, packet: Numbered): Promise<unknown>;
}

/** A QoS 2 message is `received` until aedes has passed it on to subscribers. */
type Stage = 'received' | 'passed on';

/**
 * What aedes remembers of sessions, given to it as its `persistence`. That interface is also where aedes tells of each
 * PUBACK and of each QoS 2 message that awaits its PUBREL. Of those only the ids are kept, so a client that never
 * releases them cannot fill the memory with payloads.
 */
export class SessionStore {
  readonly persistence: Persistence;
  private readonly unreleased = new Map<string, Map<number, Stage>>();

  constructor(acknowledged: (client: Client, messageId: number, reasonCode: number) => void) {
    // The package's typings describe only its older callback form.
    const memory = (memoryPersistence as unknown as () => Persistence)();
    const clearOutgoing = memory.outgoingClearMessageId.bind(memory);
    const own: Persistence = {
      incomingStorePacket: async (client, { messageId = 0 }) => {
        this.unreleased.get(client.id)?.set(messageId, 'passed on');
      },
      incomingGetPacket: async (client, { messageId = 0 }) => {
        if (this.unreleased.get(client.id)?.get(messageId) !== 'passed on') throw new Error('no such packet');
        return { messageId };
      },
      incomingDelPacket: async (client, { messageId = 0 }) => {
        const ids = this.unreleased.get(client.id);
        ids?.delete(messageId);
        if (ids?.size === 0) this.forget(client);
      },
      outgoingClearMessageId: (client, packet) => {
        if (packet.cmd === 'puback') acknowledged(client, packet.messageId ?? 0, packet.reasonCode ?? 0);
        return clearOutgoing(client, packet);
      },
    };
    this.persistence = Object.assign(memory, own);
  }

  /** Notes a QoS 2 message. True if its id still awaits a PUBREL, which makes it a copy (MQTT-4.3.3-2). */
  isCopy(client: Client, messageId: number): boolean {
    const ids = this.unreleased.get(client.id) ?? new Map<number, Stage>();
    if (ids.has(messageId)) return true;
    this.unreleased.set(client.id, ids.set(messageId, 'received'));
    return false;
  }

  /** For a session that has ended or starts afresh (MQTT-3.1.2-6). */
  forget(client: Client): void {
    this.unreleased.delete(client.id);
  }
}
