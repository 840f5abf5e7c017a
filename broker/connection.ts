import { Duplex } from 'node:stream';
import type { RelayedSocket, SocketReader } from './relay/relayed-socket.ts';

/** A packet starts with one byte of type and up to four of length (MQTT 3.1.1, section 2.2). */
const LONGEST_HEADER = 5;
/** What a client may have sent ahead before its socket is no longer read. */
const READ_AHEAD_BYTES = 64 * 1024;

/** The size of the packet that `bytes` starts with, or undefined while its header is incomplete. */
export function firstPacketSize(bytes: Buffer): number | undefined {
  let length = 0;
  for (let position = 1; position < Math.min(bytes.length, LONGEST_HEADER); position++) {
    const byte = bytes[position] ?? 0;
    length += (byte & 0x7f) * 128 ** (position - 1);
    if (byte < 0x80) return position + 1 + length;
  }
  // A header that never ends is malformed, which aedes will find in these bytes.
  return bytes.length >= LONGEST_HEADER ? LONGEST_HEADER : undefined;
}

/**
 * A client's socket as aedes sees it. A client may publish, and even hang up, without waiting for its CONNACK
 * (MQTT 3.1.1, section 3.1.4), but aedes drops what it has not handled when a socket ends. So aedes gets the CONNECT
 * alone at first. The rest follows on `admit`, and the end of the socket only after all that came before it.
 *
 * The socket has buffers already, so `read` and `write` pass those of this stream by, which every reading would pay for.
 */
export class Connection extends Duplex implements SocketReader {
  private admitted = false;
  private hungUp = false;
  private holdingBack = false;
  private unread: Buffer | null = null;
  private connectBytesLeft: number | undefined;

  constructor(private readonly socket: RelayedSocket) {
    super();
    socket.reader = this;
  }

  admit(): void {
    this.admitted = true;
    // Not at once: aedes is still in the middle of the CONNECT.
    process.nextTick(() => this.emit('readable'));
  }

  override read(size?: number): Buffer | null {
    // Node asks for nothing when a listener is added, and that must take nothing.
    if (size === 0) return null;
    const chunk = this.admitted ? this.unread : this.partOfConnect();
    if (this.admitted) this.unread = null;
    if (this.holdingBack && !this.isFull) this.socket.resume();
    this.holdingBack &&= this.isFull;
    if (this.hungUp && this.admitted) process.nextTick(() => this.finishReading());
    return chunk;
  }

  override write(chunk: Buffer | string): boolean {
    this.socket.write(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    return !this.socket.needsDrain;
  }

  override _destroy(error: Error | null, destroyed: (error: Error | null) => void): void {
    this.socket.destroy();
    destroyed(error);
  }

  receive(chunk: Buffer): void {
    this.unread = this.unread ? Buffer.concat([this.unread, chunk]) : chunk;
    this.connectBytesLeft ??= firstPacketSize(this.unread);
    if (this.admitted || this.connectBytesLeft) this.emit('readable');
    this.holdingBack = this.isFull;
    if (this.holdingBack) this.socket.pause();
  }

  drained(): void {
    this.emit('drain');
  }

  hangUp(): void {
    this.hungUp = true;
    const awaitsAnswer = !this.admitted && this.connectBytesLeft === 0;
    if (!awaitsAnswer) this.finishReading();
  }

  private get isFull(): boolean {
    return this.unread !== null && this.unread.length > READ_AHEAD_BYTES;
  }

  private partOfConnect(): Buffer | null {
    if (!this.unread || !this.connectBytesLeft) return null;
    const part = this.unread.subarray(0, this.connectBytesLeft);
    this.unread = part.length < this.unread.length ? this.unread.subarray(part.length) : null;
    this.connectBytesLeft -= part.length;
    return part;
  }

  /** Hands over what is left, if aedes will still take it, and ends. */
  private finishReading(): void {
    if (this.admitted && this.unread) this.emit('readable');
    else this.destroy();
  }
}
