import { EventEmitter, once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { systemClock } from '../core/clock.ts';
import { loadBridgeConfig } from '../core/config/load.ts';
import type { Config } from '../core/config/model.ts';
import { messageOf } from '../core/errors.ts';
import { reachableHost } from '../core/listen.ts';
import { type Log, type LogSettings, streamLog } from '../core/log.ts';
import { VERSION } from '../core/package.ts';
import type { Service } from '../service/service.ts';
import { adviceOn } from './advice.ts';
import { envFileOf, environmentFor, loadConfig } from './opening.ts';
import { untilStopped } from './output.ts';

export interface LogFlags {
  logLevel?: LogSettings['level'] | undefined;
  logFormat?: LogSettings['format'] | undefined;
}

const SHORTEST_SAFE_TOKEN = 16;

const logFor = ({ logLevel, logFormat }: LogFlags): Required<Log> =>
  streamLog(process.stdout, { level: logLevel, format: logFormat });

/** `invite` replaces the line that says how to create the first user. */
function announce(service: Service, log: Log, invite?: (service: Service) => void): void {
  const { context, adminToken } = service.services;
  const { config } = context;
  for (const advice of adviceOn(config)) log.warn(advice);
  if (adminToken && adminToken.length < SHORTEST_SAFE_TOKEN)
    log.warn(`SILOWATCH_ADMIN_TOKEN is short enough to guess; use ${SHORTEST_SAFE_TOKEN} characters or more`);
  const code = service.logins.setupCode();
  // The code is a secret: a terminal may show it, a log may not.
  if (code && !invite)
    log.info(
      process.stdout.isTTY
        ? `Create the first user at ${service.url}/#/setup/${code}`
        : `No user yet: the page asks for the set-up code in ${service.logins.setupFile}`,
    );
  const broker = service.mqttPorts ? `, MQTT on ${reachableHost(config.mqtt.host)}:${service.mqttPorts.tcp}` : '';
  log.info(`silowatch ${VERSION} is ready at ${service.url}${broker} (vessels: ${config.vessels.size})`);
  invite?.(service);
}

/** Starts with the file as it now is. If that fails, the settings that worked keep the tanks watched. */
async function restarted(
  service: Service,
  start: (config: Config) => Promise<Service>,
  file: string,
): Promise<Service> {
  const { config: working, log } = service.services.context;
  await service.stop();
  try {
    return await start(await loadConfig(file));
  } catch (error) {
    log.warn(`The restart failed, so the earlier addresses and ports stay in force: ${messageOf(error)}`);
    const fallback = await start(working);
    await fallback.services.reload();
    return fallback;
  }
}

export async function serve(file: string, flags: LogFlags = {}, invite?: (service: Service) => void): Promise<void> {
  // V8 otherwise lets the heap grow fourfold between collections, which doubles the memory of a burst.
  setFlagsFromString('--heap-growing-percent=50');
  // A message that waits for the disk looks long-lived to V8, which would then make all like it in the costly old space.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const stopped = untilStopped().then(() => 'stop');
  const log = logFor(flags);
  const first = await loadConfig(file);
  log.configure(first.log);
  const { startService } = await import('../service/service.ts');
  // A restart happens inside the process, so that it also works where no supervisor would start another.
  const requests = new EventEmitter();
  const start = (config: Config): Promise<Service> =>
    startService({
      config,
      clock: systemClock,
      log,
      adminToken: environmentFor(file).SILOWATCH_ADMIN_TOKEN || undefined,
      source: { files: [file, envFileOf(file)], load: () => loadConfig(file) },
      restart: () => requests.emit('restart'),
    });
  let service = await start(first);
  process.on(
    'SIGHUP',
    () => void service.services.reload().catch((error: Error) => log.warn(`Reloading failed: ${error.message}`)),
  );
  announce(service, log, invite);

  while ((await Promise.race([stopped, once(requests, 'restart')])) !== 'stop') {
    log.info('Restarting');
    service = await restarted(service, start, file);
    announce(service, log);
  }
  await service.stop();
  log.info('Stopped');
  // A mail or InfluxDB socket that hangs must not hold up the exit.
  process.exit();
}

export async function bridge(file: string, flags: LogFlags = {}): Promise<void> {
  const stopped = untilStopped();
  const log = logFor(flags);
  const { startBridge } = await import('../ingest/modbus/bridge.ts');
  const running = await startBridge(loadBridgeConfig(file, environmentFor(file)), systemClock, log);
  log.info('The bridge is ready');
  await stopped;
  await running.stop();
  process.exit();
}
