import { Duplex } from 'node:stream';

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
 */
export class Connection extends Duplex {
  private admitted = false;
  private hungUp = false;
  private held: Buffer = Buffer.alloc(0);
  private connectBytesLeft: number | undefined;

  constructor(private readonly socket: Duplex) {
    super({ readableHighWaterMark: READ_AHEAD_BYTES });
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
    for (const event of ['end', 'error', 'close']) socket.on(event, () => this.hangUp());
  }

  admit(): void {
    this.admitted = true;
    if (this.held.length > 0) this.push(this.held);
    this.held = Buffer.alloc(0);
    if (this.hungUp) this.push(null);
    else this.socket.resume();
  }

  override _read(): void {
    if (this.admitted && this.socket.isPaused()) this.socket.resume();
  }

  override _writev(chunks: { chunk: Buffer }[], written: () => void): void {
    // A client that has gone is not an error yet: what it sent may still be waiting to be read.
    if (!this.socket.writable || this.socket.write(Buffer.concat(chunks.map(({ chunk }) => chunk)))) {
      written();
      return;
    }
    const resume = (): void => {
      this.socket.off('drain', resume).off('close', resume);
      written();
    };
    this.socket.on('drain', resume).on('close', resume);
  }

  override _destroy(error: Error | null, destroyed: (error: Error | null) => void): void {
    this.socket.destroy();
    destroyed(error);
  }

  private receive(chunk: Buffer): void {
    if (this.admitted) {
      if (!this.push(chunk)) this.socket.pause();
      return;
    }
    this.held = Buffer.concat([this.held, chunk]);
    this.connectBytesLeft ??= firstPacketSize(this.held);
    if (this.connectBytesLeft) {
      const part = this.held.subarray(0, this.connectBytesLeft);
      this.held = this.held.subarray(part.length);
      this.connectBytesLeft -= part.length;
      this.push(part);
    }
    if (this.held.length > READ_AHEAD_BYTES) this.socket.pause();
  }

  private hangUp(): void {
    if (this.hungUp) return;
    this.hungUp = true;
    const awaitsAnswer = !this.admitted && this.connectBytesLeft === 0;
    if (!awaitsAnswer) this.push(null);
  }
}
