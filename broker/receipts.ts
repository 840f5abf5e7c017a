import { randomInt } from 'node:crypto';
import type { PublishPacket } from 'aedes';

/** Gets the reason code of the PUBACK, which is 0 before MQTT 5. */
export type Receipt = (reasonCode: number) => void;

const LAST_ID = 65_535;

/** Numbers the messages that go to one client, so that a PUBACK proves the one message that it answers. */
export class Receipts {
  /** Random, so that a late PUBACK from the session's earlier connection is unlikely to meet its id again. */
  private lastId = randomInt(LAST_ID);
  private readonly awaited = new Map<number, Receipt>();
  /** Ids that a stored session's messages already had, and that must not be given twice. */
  private readonly inherited = new Set<number>();

  /** aedes keeps the id that a packet has when it leaves `authorizeForward`. */
  number(packet: PublishPacket, receipt: Receipt | undefined): void {
    if (packet.messageId === undefined) packet.messageId = this.nextId();
    else this.inherited.add(packet.messageId);
    if (receipt) this.awaited.set(packet.messageId, receipt);
    else this.awaited.delete(packet.messageId);
  }

  acknowledge(messageId: number, reasonCode: number): void {
    this.awaited.get(messageId)?.(reasonCode);
    this.awaited.delete(messageId);
    this.inherited.delete(messageId);
  }

  private nextId(): number {
    do this.lastId = (this.lastId % LAST_ID) + 1;
    while (this.inherited.has(this.lastId) && this.inherited.size < LAST_ID);
    return this.lastId;
  }
}
