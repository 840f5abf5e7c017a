import type { Batcher } from './batches.ts';
import { EVENT, type SocketEvent, WINDOW_BYTES } from './messages.ts';

export interface SocketReader {
  receive(bytes: Buffer): void;
  drained(): void;
  hangUp(): void;
}

/** Stands in for a socket that lives on the other thread. */
export class RelayedSocket {
  reader: SocketReader | undefined;
  /** The other thread has been asked whether it has room for more, and has not said so yet. */
  needsDrain = false;
  private sinceAsking = 0;
  private paused = false;
  private askedForRoom = false;

  constructor(
    private readonly id: number,
    private readonly outgoing: Batcher,
    private readonly forget: () => void,
  ) {}

  write(bytes: Buffer): void {
    this.outgoing.add(EVENT.data, this.id, bytes);
    this.sinceAsking += bytes.length;
    if (this.sinceAsking < WINDOW_BYTES || this.needsDrain) return;
    this.sinceAsking = 0;
    this.needsDrain = true;
    this.outgoing.add(EVENT.askingForRoom, this.id);
  }

  /** The rest of the present window still arrives. */
  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
    this.tellOfRoom();
  }

  destroy(): void {
    this.outgoing.add(EVENT.ended, this.id);
    this.forget();
  }

  take(event: SocketEvent, bytes: Buffer): void {
    if (event === EVENT.data) {
      this.reader?.receive(bytes);
    } else if (event === EVENT.askingForRoom) {
      this.askedForRoom = true;
      this.tellOfRoom();
    } else {
      // Nothing waits to write to a socket that has ended, or it might wait for ever.
      this.needsDrain = false;
      this.reader?.drained();
      if (event === EVENT.ended) this.reader?.hangUp();
    }
  }

  private tellOfRoom(): void {
    if (this.paused || !this.askedForRoom) return;
    this.askedForRoom = false;
    this.outgoing.add(EVENT.hasRoom, this.id);
  }
}
