import type { AddressInfo, Server } from 'node:net';
import { conflict, messageOf, type Refusal } from './errors.ts';

// Thousands of sensors reconnect at once after a restart.
const BACKLOG = 4096;

export function cannotListen(error: unknown, host: string, port: number, key: string): Refusal {
  const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
  return conflict(
    `Cannot listen on ${host}:${port}: ${taken ? 'the port is already in use' : messageOf(error)}. Change ${key}.`,
  );
}

/** Resolves to the port, which the system chooses when `port` is 0. */
export function listen(server: Server, host: string, port: number, key: string): Promise<number> {
  return new Promise((resolve, reject) => {
    server.on('error', (error) => reject(cannotListen(error, host, port, key)));
    server.listen({ host, port, backlog: BACKLOG }, () => resolve((server.address() as AddressInfo).port));
  });
}

/** An address to type: one that listens everywhere is reached on loopback. */
export function reachableHost(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return host.includes(':') ? `[${host}]` : host;
}
