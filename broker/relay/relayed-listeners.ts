import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import type { MqttSettings } from '../../core/config/mqtt.ts';
import { Refusal } from '../../core/errors.ts';
import { startThread } from '../../core/threads.ts';
import type { Ports } from '../listeners.ts';
import { Batcher, eachEvent } from './batches.ts';
import { type Batch, EVENT, type Reply, type Request, type SocketEvent } from './messages.ts';
import { RelayedSocket } from './relayed-socket.ts';

/** Nothing lives long on that thread, so a small nursery costs no time and saves memory. */
const NURSERY_MEGABYTES = 4;

/** One thread serves every broker that this process starts. If it fails, so does the process. */
let socketsThread: Worker | undefined;

function portToSocketsThread(): MessagePort {
  socketsThread ??= startThread(import.meta.url, 'thread-entry', {
    resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES },
  });
  socketsThread.unref();
  const { port1: near, port2: far } = new MessageChannel();
  socketsThread.postMessage(far, [far]);
  return near;
}

/**
 * `Listeners`, run on a thread of their own. A sensor that sends one message and waits costs a read and a write of its
 * socket each time, which would take a third of the main thread.
 */
export class RelayedListeners {
  ports: Ports = { tcp: 0 };
  /** The thread has ended, or this was closed, so no sensor is heard. */
  hasEnded = false;
  private readonly port = portToSocketsThread();
  private readonly outgoing = new Batcher(this.port, process.nextTick);
  private readonly sockets = new Map<number, RelayedSocket>();
  private replied: ((reply: Reply) => void) | undefined;
  private lastRequest: Promise<unknown> = Promise.resolve();

  constructor(private readonly accept: (socket: RelayedSocket, address: string) => void) {
    this.port.on('message', (message: Batch | Reply) => {
      if (message.kind === 'reply') this.replied?.(message);
      else eachEvent(message, (event, id, bytes) => this.take(event, id, bytes));
    });
    this.port.on('close', () => {
      this.hasEnded = true;
      this.replied?.({ kind: 'reply', ports: this.ports });
    });
    this.port.unref();
  }

  open(settings: MqttSettings): Promise<void> {
    return this.request({ kind: 'open', settings });
  }

  async close(): Promise<void> {
    if (!this.hasEnded) await this.request({ kind: 'close' });
    this.port.close();
  }

  /** One at a time, and after the bytes that were written before it. */
  private async request(request: Request): Promise<void> {
    const reply = this.lastRequest.then(() => {
      this.port.ref();
      this.outgoing.send();
      this.port.postMessage(request);
      return new Promise<Reply>((resolve) => {
        this.replied = resolve;
      });
    });
    this.lastRequest = reply;
    const { ports, failure } = await reply;
    this.ports = ports;
    if (failure) throw 'code' in failure ? new Refusal(failure.code, failure.text) : new Error(failure.message);
  }

  private take(event: SocketEvent, id: number, bytes: Buffer): void {
    if (event !== EVENT.opened) {
      this.sockets.get(id)?.take(event, bytes);
      return;
    }
    const socket = new RelayedSocket(id, this.outgoing, () => this.sockets.delete(id));
    this.sockets.set(id, socket);
    this.accept(socket, bytes.toString());
  }
}
