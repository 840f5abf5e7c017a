import type { MessagePort } from 'node:worker_threads';
import { type Batch, EVENT, type SocketEvent } from './messages.ts';

const NUMBERS_A_HEAD = 3;
/** So many go at once, so that the other thread can start on them while this one gathers the rest. */
const MOST_EVENTS = 100;

/** Gathers events until `later` calls back, since a message between threads costs more than a packet does. */
export class Batcher {
  private heads: number[] = [];
  private chunks: Buffer[] = [];

  constructor(
    private readonly port: MessagePort,
    private readonly later: (work: () => void) => unknown,
  ) {}

  add(event: SocketEvent, socket: number, bytes?: Buffer): void {
    const last = this.heads.length - NUMBERS_A_HEAD;
    const length = bytes?.length ?? 0;
    // A packet is written in several pieces, which should reach the socket as one.
    if (last >= 0 && event === EVENT.data && this.heads[last] === event && this.heads[last + 1] === socket) {
      this.heads[last + 2] = (this.heads[last + 2] ?? 0) + length;
    } else {
      if (this.heads.length >= MOST_EVENTS * NUMBERS_A_HEAD) this.send();
      if (this.heads.length === 0) this.later(() => this.send());
      this.heads.push(event, socket, length);
    }
    if (bytes) this.chunks.push(bytes);
  }

  send(): void {
    if (this.heads.length === 0) return;
    // A small Buffer is part of a shared pool, all of which would cross over and be kept by a retained payload.
    const bytes = new Uint8Array(Buffer.concat(this.chunks));
    this.port.postMessage({ kind: 'batch', heads: this.heads, bytes } satisfies Batch);
    this.heads = [];
    this.chunks = [];
  }
}

export function eachEvent(batch: Batch, take: (event: SocketEvent, socket: number, bytes: Buffer) => void): void {
  const { heads, bytes } = batch;
  let offset = bytes.byteOffset;
  for (let head = 0; head < heads.length; head += NUMBERS_A_HEAD) {
    const length = heads[head + 2] ?? 0;
    take(heads[head] as SocketEvent, heads[head + 1] ?? 0, Buffer.from(bytes.buffer, offset, length));
    offset += length;
  }
}
