import { readFileSync } from 'node:fs';
import * as http from 'node:http';
import * as https from 'node:https';
import * as net from 'node:net';
import type { Duplex } from 'node:stream';
import * as tls from 'node:tls';
import type { MqttSettings } from '../core/config/mqtt.ts';
import { invalid, messageOf } from '../core/errors.ts';
import { listen } from '../core/listen.ts';
import { total } from '../core/numbers.ts';

export interface Ports {
  tcp: number;
  tls?: number;
  websocket?: number;
}

type Kind = keyof Ports;
type Accept = (socket: Duplex, address: string) => void;

interface Place {
  host: string;
  port: number;
  secure: boolean;
}

interface Listener {
  place: Place;
  /** Differs from the place's where the system chose it. */
  port: number;
  server: net.Server;
  sockets: Set<net.Socket>;
}

const PORT_KEYS: Record<Kind, string> = { tcp: 'mqtt.port', tls: 'mqtt.tls.port', websocket: 'mqtt.websocket.port' };
const KINDS = Object.keys(PORT_KEYS) as Kind[];
// A WebSocket frame may carry several packets, and is buffered whole.
const PACKETS_PER_FRAME = 4;
/** A client that has finished sending still gets its answers. */
const HALF_OPEN = { allowHalfOpen: true };

function placeOf(kind: Kind, settings: MqttSettings): Place | undefined {
  const { host, tls: secure, websocket } = settings;
  if (kind === 'tcp') return { host, port: settings.port, secure: false };
  if (kind === 'tls') return secure && { host, port: secure.port, secure: true };
  return websocket && { host, port: websocket.port, secure: websocket.tls };
}

function certificateOf(settings: MqttSettings): tls.SecureContextOptions {
  try {
    const files = { cert: readFileSync(settings.tls?.cert ?? ''), key: readFileSync(settings.tls?.key ?? '') };
    tls.createSecureContext(files);
    return files;
  } catch (error) {
    throw invalid(`mqtt.tls: the certificate and key cannot be used: ${messageOf(error)}`);
  }
}

async function webSocketServer(settings: MqttSettings, accept: Accept): Promise<net.Server> {
  const { createWebSocketStream, WebSocketServer } = await import('ws');
  const refuse: http.RequestListener = (_, response) =>
    response.writeHead(426).end('This port speaks MQTT over WebSocket.\n');
  const server = settings.websocket?.tls
    ? https.createServer(certificateOf(settings), refuse)
    : http.createServer(refuse);
  new WebSocketServer({ server, maxPayload: settings.limits.packetBytes * PACKETS_PER_FRAME })
    .on('connection', (socket, request) => accept(createWebSocketStream(socket), request.socket.remoteAddress ?? ''))
    // It only repeats the HTTP server's own errors.
    .on('error', () => {});
  return server;
}

async function serverFor(kind: Kind, settings: MqttSettings, accept: Accept): Promise<net.Server> {
  if (kind === 'websocket') return webSocketServer(settings, accept);
  const acceptSocket = (socket: net.Socket): void => accept(socket, socket.remoteAddress ?? '');
  if (kind === 'tcp') return net.createServer(HALF_OPEN, acceptSocket);
  // Only once it is secure, or a client that leaves during the TLS handshake would keep its socket.
  return tls.createServer(certificateOf(settings), (socket) => acceptSocket(Object.assign(socket, HALF_OPEN)));
}

/** The broker's sockets: TCP, and TLS and WebSocket where configured. */
export class Listeners {
  private readonly listening = new Map<Kind, Listener>();
  private inForce: MqttSettings | undefined;

  constructor(private readonly accept: Accept) {}

  get ports(): Ports {
    return { tcp: 0, ...Object.fromEntries([...this.listening].map(([kind, { port }]) => [kind, port])) };
  }

  /** Listens as the settings say. Clients of an unchanged listener stay. If it cannot, it listens as it did before. */
  async open(settings: MqttSettings): Promise<void> {
    try {
      await this.apply(settings);
      this.inForce = settings;
    } catch (error) {
      if (this.inForce) await this.apply(this.inForce).catch(() => {});
      throw error;
    }
  }

  close(): void {
    for (const kind of KINDS) this.closeOne(kind);
  }

  private async apply(settings: MqttSettings): Promise<void> {
    const before = new Map(this.listening);
    // All close before any opens, since two listeners may be changing ports with each other.
    for (const [kind, { place }] of before) {
      if (JSON.stringify(place) !== JSON.stringify(placeOf(kind, settings))) this.closeOne(kind);
    }
    for (const kind of KINDS) {
      const place = placeOf(kind, settings);
      const server = this.listening.get(kind)?.server;
      // A renewed certificate takes effect at a reload.
      if (server instanceof tls.Server) server.setSecureContext(certificateOf(settings));
      if (!place || server) continue;
      const earlier = before.get(kind);
      await this.openOne(kind, place, earlier?.place.port === place.port ? earlier.port : place.port, settings);
    }
  }

  private async openOne(kind: Kind, place: Place, wantedPort: number, settings: MqttSettings): Promise<void> {
    const server = await serverFor(kind, settings, this.accept);
    const sockets = new Set<net.Socket>();
    server.prependListener('connection', (socket: net.Socket) => {
      socket.setNoDelay(true).once('close', () => sockets.delete(socket));
      sockets.add(socket);
      if (this.socketCount() > settings.limits.connections) socket.destroy();
    });
    const port = await listen(server, place.host, wantedPort, PORT_KEYS[kind]);
    this.listening.set(kind, { place, port, server, sockets });
  }

  private socketCount(): number {
    return total([...this.listening.values()].map(({ sockets }) => sockets.size));
  }

  private closeOne(kind: Kind): void {
    const listener = this.listening.get(kind);
    listener?.server.close();
    for (const socket of listener?.sockets ?? []) socket.destroy();
    this.listening.delete(kind);
  }
}
