import { topicWithin } from '../core/topics.ts';
import type { Rights } from './access.ts';
import type { Connection } from './connection.ts';
import { Pacer } from './pacer.ts';
import { Receipts } from './receipts.ts';

/** What the built-in broker knows of one connected client. */
export class Session {
  /** Undefined until it has signed in. */
  rights: Rights | undefined;
  /** It asked for any earlier session of its id to be dropped. */
  startsClean = false;
  /** It is being disconnected, and gets no more answers. */
  cutOff = false;
  readonly pacer: Pacer;
  private reading: { qosByFilter: Map<string, number>; receipts: Receipts } | undefined;

  constructor(
    readonly connection: Connection,
    readonly address: string,
    messagesPerSecond: number,
  ) {
    this.pacer = new Pacer(messagesPerSecond);
  }

  /** Made on first use, since most clients are sensors and never subscribe. */
  get subscriber(): { qosByFilter: Map<string, number>; receipts: Receipts } {
    this.reading ??= { qosByFilter: new Map(), receipts: new Receipts() };
    return this.reading;
  }

  /** Whether it would acknowledge a message on this topic. */
  acknowledges(topic: string): boolean {
    return [...(this.reading?.qosByFilter ?? [])].some(([filter, qos]) => qos > 0 && topicWithin(filter, topic));
  }
}
