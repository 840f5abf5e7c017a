import type { PublishPacket } from 'aedes';

const [PUBLISH_QOS_1, DUP, PUBACK] = [0x32, 0x08, 0x40];
/** Short enough to be within aedes's limit on levels, and with no wildcard. */
const PLAIN_TOPIC = /^[^#+]{1,99}$/;

/**
 * Takes the plain QoS 1 messages off the front of a read that starts at a packet. aedes spends more on each than
 * storing it costs, which sets the pace when a gateway sends its backlog. The last packet always stays in `rest`,
 * so that aedes still sees to keep-alive and flow, and so does anything unusual or malformed.
 */
export function splitBurst(
  chunk: Buffer,
  wanted: (topic: string) => boolean,
): { burst: PublishPacket[]; rest: Buffer } {
  const burst: PublishPacket[] = [];
  let start = 0;
  while (start + 5 < chunk.length && ((chunk[start] ?? 0) & ~DUP) === PUBLISH_QOS_1) {
    const [low = 0, high = 0] = [chunk[start + 1], chunk[start + 2]];
    const body = start + (low < 0x80 ? 2 : 3);
    const end = body + (low < 0x80 ? low : (low & 0x7f) + 128 * high);
    const idAt = body + 2 + chunk.readUInt16BE(body);
    if ((low >= 0x80 && high >= 0x80) || end >= chunk.length || idAt + 2 > end) break;
    const topic = chunk.toString('utf8', body + 2, idAt);
    if (!PLAIN_TOPIC.test(topic) || !wanted(topic)) break;
    const [messageId, payload] = [chunk.readUInt16BE(idAt), chunk.subarray(idAt + 2, end)];
    burst.push({
      cmd: 'publish',
      qos: 1,
      retain: false,
      dup: chunk[start] !== PUBLISH_QOS_1,
      topic,
      messageId,
      payload,
    });
    start = end;
  }
  return { burst, rest: chunk.subarray(start) };
}

export function acknowledgements(burst: readonly PublishPacket[]): Buffer {
  const bytes = Buffer.allocUnsafe(4 * burst.length).fill(Uint8Array.of(PUBACK, 2, 0, 0));
  for (const [index, { messageId = 0 }] of burst.entries()) bytes.writeUInt16BE(messageId, 4 * index + 2);
  return bytes;
}
