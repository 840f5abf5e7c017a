import { Aedes, type AedesOptions, type Client, type PublishPacket } from 'aedes';
import { writeToStream } from 'mqtt-packet';

// It would otherwise keep a Buffer for each of the 65,536 packet ids, which every garbage collection must walk.
writeToStream.cacheNumbers = false;

type Published = (error?: Error) => void;

/** Looks for no subscribers to a topic that no user may read, which is where nearly all readings go. */
export class ThriftyAedes extends Aedes {
  constructor(
    private readonly hasReader: (topic: string) => boolean,
    options: AedesOptions,
  ) {
    super(options);
  }

  /** aedes puts the sender before the callback when a client publishes. */
  override publish(packet: PublishPacket, sender: Client | Published, done?: Published): void {
    // A retained message is kept for a reader that a reload may bring.
    if (done && !packet.retain && !this.hasReader(packet.topic)) done();
    else Reflect.apply(super.publish, this, [packet, sender, done]);
  }
}
