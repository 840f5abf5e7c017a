import type { MessagePort } from 'node:worker_threads';
import { type Batch, EVENT, type SocketEvent } from './messages.ts';

const NUMBERS_A_HEAD = 3;

/** Gathers events until `later` calls back, since a message between threads costs more than a packet does. */
export class Batcher {
  private heads: number[] = [];
  private chunks: Buffer[] = [];

  constructor(
    private readonly port: MessagePort,
    private readonly later: (work: () => void) => unknown,
  ) {}

  add(event: SocketEvent, socket: number, bytes?: Buffer): void {
    const { heads } = this;
    const last = heads.length - NUMBERS_A_HEAD;
    if (last < 0) this.later(() => this.send());
    if (bytes) this.chunks.push(bytes);
    // A packet is written in several pieces, which should reach the socket as one.
    const goesOn = last >= 0 && event === EVENT.data && heads[last] === event && heads[last + 1] === socket;
    if (goesOn) heads[last + 2] = (heads[last + 2] ?? 0) + (bytes?.length ?? 0);
    else heads.push(event, socket, bytes?.length ?? 0);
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
