// The sockets' thread. It reads and writes bytes, and knows nothing of MQTT.
import type { Duplex } from 'node:stream';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { messageOf, Refusal } from '../../core/errors.ts';
import { Listeners } from '../listeners.ts';
import { Batcher, eachEvent } from './batches.ts';
import { type Batch, EVENT, type Reply, type Request, type SocketEvent, WINDOW_BYTES } from './messages.ts';

/** The sockets of one broker. */
class Relay {
  private readonly listeners = new Listeners((socket, address) => this.accept(socket, address));
  private readonly sockets = new Map<number, Duplex>();
  private readonly outgoing: Batcher;
  private lastId = 0;

  constructor(private readonly port: MessagePort) {
    this.outgoing = new Batcher(port, setImmediate);
  }

  receive(message: Batch | Request): void {
    if (message.kind === 'batch') eachEvent(message, (event, id, bytes) => this.obey(event, id, bytes));
    else void this.answer(message);
  }

  private async answer(request: Request): Promise<void> {
    let failure: Reply['failure'];
    try {
      if (request.kind === 'open') await this.listeners.open(request.settings);
      else this.listeners.close();
    } catch (error) {
      failure = error instanceof Refusal ? { code: error.code, text: error.text } : { message: messageOf(error) };
    }
    this.port.postMessage({ kind: 'reply', ports: this.listeners.ports, failure } satisfies Reply);
  }

  private accept(socket: Duplex, address: string): void {
    const id = ++this.lastId;
    let sinceAsking = 0;
    this.sockets.set(id, socket);
    this.outgoing.add(EVENT.opened, id, Buffer.from(address));
    socket.on('data', (chunk: Buffer) => {
      this.outgoing.add(EVENT.data, id, chunk);
      sinceAsking += chunk.length;
      if (sinceAsking < WINDOW_BYTES) return;
      sinceAsking = 0;
      socket.pause();
      this.outgoing.add(EVENT.askingForRoom, id);
    });
    for (const event of ['end', 'error', 'close']) socket.on(event, () => this.outgoing.add(EVENT.ended, id));
    socket.once('close', () => this.sockets.delete(id));
  }

  private obey(event: SocketEvent, id: number, bytes: Buffer): void {
    const socket = this.sockets.get(id);
    // A client that has gone is not an error yet: what it sent may still be waiting to be read.
    if (event === EVENT.data && socket?.writable) socket.write(bytes);
    else if (event === EVENT.hasRoom) socket?.resume();
    else if (event === EVENT.ended) socket?.destroy();
    else if (event === EVENT.askingForRoom) this.tellOfRoom(id, socket);
  }

  private tellOfRoom(id: number, socket: Duplex | undefined): void {
    const tell = (): void => this.outgoing.add(EVENT.hasRoom, id);
    if (socket?.writableNeedDrain) socket.once('drain', tell);
    else tell();
  }
}

parentPort?.on('message', (port: MessagePort) => {
  const relay = new Relay(port);
  port.on('message', (message) => relay.receive(message));
});
