import { readFileSync } from 'node:fs';
import * as http from 'node:http';
import * as https from 'node:https';
import * as net from 'node:net';
import type { Duplex } from 'node:stream';
import * as tls from 'node:tls';
import type { MqttSettings } from '../core/config/mqtt.ts';
import { invalid, messageOf } from '../core/errors.ts';
import { listen } from '../core/listen.ts';

export interface Ports {
  tcp: number;
  tls?: number;
  websocket?: number;
}

type Accept = (connection: Duplex, address: string) => void;

// A WebSocket frame may carry several packets, and is buffered whole.
const PACKETS_PER_FRAME = 4;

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

/** The broker's sockets: TCP, and TLS and WebSocket where configured. */
export class Listeners {
  private readonly servers: net.Server[] = [];
  private readonly sockets = new Set<net.Socket>();

  async open(settings: MqttSettings, accept: Accept): Promise<Ports> {
    const acceptSocket = (socket: net.Socket): void => accept(socket, socket.remoteAddress ?? '');
    const start = (server: net.Server, port: number, key: string): Promise<number> => {
      this.servers.push(server);
      server.prependListener('connection', (socket: net.Socket) => {
        socket.setNoDelay(true).once('close', () => this.sockets.delete(socket));
        if (this.sockets.add(socket).size > settings.limits.connections) socket.destroy();
      });
      return listen(server, settings.host, port, key);
    };
    const ports: Ports = { tcp: await start(net.createServer(acceptSocket), settings.port, 'mqtt.port') };
    if (settings.tls)
      ports.tls = await start(
        tls.createServer(certificateOf(settings), acceptSocket),
        settings.tls.port,
        'mqtt.tls.port',
      );
    if (settings.websocket)
      ports.websocket = await start(
        await webSocketServer(settings, accept),
        settings.websocket.port,
        'mqtt.websocket.port',
      );
    return ports;
  }

  close(): void {
    for (const server of this.servers) server.close();
    for (const socket of this.sockets) socket.destroy();
  }
}
