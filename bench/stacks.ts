import type { Scope } from '../test/support/processes.ts';
import { startInflux } from '../test/support/servers.ts';
import { served } from '../test/support/service.ts';
import { publishPacket } from './load.ts';
import { startPeer } from './peer.ts';

/** All that stands between a sensor's socket and InfluxDB. */
export interface Stack {
  port: number;
  /** Its processes, without InfluxDB, which both stacks use. */
  pids: number[];
  /** How many readings InfluxDB holds. */
  stored(): Promise<number>;
  packet(id: string, time: number, value: number, index: number): Buffer;
}

interface SilowatchOptions {
  /** A broker to subscribe to, to which the load then goes. */
  outside?: { url: string; port: number };
  /** A folder for V8's CPU profile. */
  profile?: string | undefined;
}

export async function silowatchStack(scope: Scope, ids: string[], options: SilowatchOptions = {}): Promise<Stack> {
  const { outside, profile } = options;
  const influx = await startInflux(scope);
  const settings = {
    influx: { url: influx.url },
    brokers: outside ? [{ id: 'outside', url: outside.url }] : [],
    vessels: ids.map((id) => ({ id, unit: 'L', capacity: 2000 })),
  };
  const rig = await served(scope, settings, { nodeArgs: profile ? ['--cpu-prof', `--cpu-prof-dir=${profile}`] : [] });
  // V8 writes its profile only when the process ends by itself.
  if (profile) scope.defer(() => rig.process.stop());
  return {
    port: outside?.port ?? rig.mqttPort,
    pids: [rig.process.child.pid],
    stored: influx.count,
    packet: (id, time, value, index) => publishPacket(`silowatch/${id}/level`, { time, value }, index),
  };
}

export async function peerStack(scope: Scope): Promise<Stack> {
  const influx = await startInflux(scope);
  await influx.query('CREATE DATABASE peer');
  const { port, pids } = await startPeer(scope, influx.port);
  return {
    port,
    pids,
    stored: () => influx.count('level', 'peer'),
    packet: (id, ts, value, index) => publishPacket(`tanks/${id}/level`, { ts, value }, index),
  };
}
