import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../test/support/needs.ts';
import { freePort, type Scope } from '../test/support/processes.ts';
import { startMosquitto } from '../test/support/servers.ts';

const HOME = process.env.PEER_DIR ?? join(ROOT, 'node_modules/.cache/peer');
const NODE_RED = join(HOME, 'node_modules/node-red/red.js');

/** At its default queue Mosquitto drops most of a burst. */
export const LONG_QUEUE = ['max_queued_messages 1000000', 'max_inflight_messages 1000'];

const TO_POINT = `const [, tank] = msg.topic.split('/');
const { ts, value } = msg.payload;
return { payload: { measurement: 'level', timestamp: ts, tags: { tank }, fields: { value } } };`;

function flow(brokerPort: number, influxPort: number): object[] {
  const steps = [
    { type: 'mqtt in', broker: 'broker', topic: 'tanks/+/level', qos: '1', datatype: 'json' },
    { type: 'function', func: TO_POINT, outputs: 1 },
    { type: 'join', mode: 'custom', build: 'array', property: 'payload', count: '5000', timeout: '1' },
    { type: 'influxdb batch', influxdb: 'influx', precision: 'ms' },
  ];
  return [
    { id: 'tab', type: 'tab' },
    {
      id: 'broker',
      type: 'mqtt-broker',
      broker: '127.0.0.1',
      port: brokerPort,
      protocolVersion: '4',
      autoConnect: true,
    },
    {
      id: 'influx',
      type: 'influxdb',
      hostname: '127.0.0.1',
      port: influxPort,
      protocol: 'http',
      database: 'peer',
      influxdbVersion: '1.x',
    },
    ...steps.map((step, index) => ({
      ...step,
      id: `step${index}`,
      z: 'tab',
      wires: [[`step${index + 1}`].slice(0, 3 - index)],
    })),
  ];
}

/** What a user would wire up instead: Mosquitto, and Node-RED writing batches to InfluxDB. */
export async function startPeer(scope: Scope, influxPort: number): Promise<{ port: number; pids: number[] }> {
  if (!existsSync(NODE_RED)) {
    mkdirSync(HOME, { recursive: true });
    const install = ['install', '--prefix', HOME, '--no-audit', 'node-red@4', 'node-red-contrib-influxdb'];
    execFileSync('npm', install, { stdio: ['ignore', 2, 2] });
  }
  const broker = await startMosquitto(scope, LONG_QUEUE);
  const folder = scope.folder();
  writeFileSync(join(folder, 'flows.json'), JSON.stringify(flow(broker.port, influxPort)));
  const nodeRed = scope.start(process.execPath, [
    ...[NODE_RED, '--userDir', folder, '--port', String(await freePort()), '--no-telemetry'],
    ...['-D', 'uiHost=127.0.0.1', 'flows.json'],
  ]);
  await nodeRed.waitFor(/Connected to broker/);
  return { port: broker.port, pids: [broker.pid(), nodeRed.child.pid] };
}
