import type { Duplex } from 'node:stream';

/** Follows MQTT's framing, reading only the fixed headers (MQTT 3.1.1, section 2.2). */
export class PacketMeter {
  private bodyLeft = 0;
  /** Bytes of the present header seen so far. */
  private headerBytes = 0;
  private length = 0;

  constructor(private readonly mostBytes: number) {}

  get betweenPackets(): boolean {
    return this.bodyLeft === 0 && this.headerBytes === 0;
  }

  /** False as soon as a header announces a packet over the limit. */
  admits(chunk: Buffer): boolean {
    let position = 0;
    while (position < chunk.length) {
      if (this.bodyLeft > 0) {
        const skipped = Math.min(this.bodyLeft, chunk.length - position);
        this.bodyLeft -= skipped;
        position += skipped;
        continue;
      }
      const byte = chunk[position++] ?? 0;
      if (this.headerBytes++ === 0) continue;
      this.length += (byte & 0x7f) * 128 ** (this.headerBytes - 2);
      if (this.length > this.mostBytes || this.headerBytes > 5) return false;
      if (byte < 0x80) [this.bodyLeft, this.length, this.headerBytes] = [this.length, 0, 0];
    }
    return true;
  }
}

/**
 * aedes buffers a packet of any size, so its reads are checked on their way to its parser. A read that starts at a
 * packet also goes through `sift`, which returns what aedes is to get.
 */
export function guardPacketSize(
  connection: Duplex,
  mostBytes: number,
  refused: () => void,
  sift: (chunk: Buffer) => Buffer,
): void {
  const meter = new PacketMeter(mostBytes);
  const read = connection.read.bind(connection);
  connection.read = (size?: number): Buffer | null => {
    const chunk: Buffer | null = read(size);
    if (!chunk) return chunk;
    const { betweenPackets } = meter;
    if (meter.admits(chunk)) return betweenPackets ? sift(chunk) : chunk;
    refused();
    connection.destroy();
    return null;
  };
}
