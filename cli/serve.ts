import { setFlagsFromString } from 'node:v8';
import { systemClock } from '../core/clock.ts';
import { loadBridgeConfig } from '../core/config/load.ts';
import { reachableHost } from '../core/listen.ts';
import { streamLog } from '../core/log.ts';
import { VERSION } from '../core/package.ts';
import { adviceOn } from './advice.ts';
import { envFileOf, environmentFor, loadConfig } from './opening.ts';
import { untilStopped } from './output.ts';

const SHORTEST_SAFE_TOKEN = 16;

export async function serve(file: string): Promise<void> {
  // V8 otherwise lets the heap grow fourfold between collections, which doubles the memory of a burst.
  setFlagsFromString('--heap-growing-percent=50');
  const stopped = untilStopped();
  const log = streamLog(process.stdout);
  const config = await loadConfig(file);
  const adminToken = environmentFor(file).SILOWATCH_ADMIN_TOKEN || undefined;
  const { startService } = await import('../service/service.ts');
  const service = await startService({
    config,
    clock: systemClock,
    log,
    adminToken,
    source: { files: [file, envFileOf(file)], load: () => loadConfig(file) },
  });
  process.on(
    'SIGHUP',
    () => void service.services.reload().catch((error: Error) => log.warn(`Reloading failed: ${error.message}`)),
  );

  for (const advice of adviceOn(config)) log.warn(advice);
  if (adminToken && adminToken.length < SHORTEST_SAFE_TOKEN)
    log.warn(`SILOWATCH_ADMIN_TOKEN is short enough to guess; use ${SHORTEST_SAFE_TOKEN} characters or more`);
  const code = service.logins.setupCode();
  // The code is a secret: a terminal may show it, a log may not.
  if (code)
    log.info(
      process.stdout.isTTY
        ? `Create the first user at ${service.url}/#/setup/${code}`
        : `No user yet: the page asks for the set-up code in ${service.logins.setupFile}`,
    );
  const broker = service.mqttPorts ? `, MQTT on ${reachableHost(config.mqtt.host)}:${service.mqttPorts.tcp}` : '';
  log.info(`silowatch ${VERSION} is ready at ${service.url}${broker} (vessels: ${config.vessels.size})`);

  await stopped;
  await service.stop();
  log.info('Stopped');
  // A mail or InfluxDB socket that hangs must not hold up the exit.
  process.exit();
}

export async function bridge(file: string): Promise<void> {
  const stopped = untilStopped();
  const log = streamLog(process.stdout);
  const { startBridge } = await import('../ingest/modbus/bridge.ts');
  const running = await startBridge(loadBridgeConfig(file, environmentFor(file)), systemClock, log);
  log.info('The bridge is ready');
  await stopped;
  await running.stop();
  process.exit();
}
