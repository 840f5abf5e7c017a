import { setTimeout as sleep } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { systemClock } from '../core/clock.ts';
import { invalid, messageOf } from '../core/errors.ts';
import { withoutCredentials } from '../core/log.ts';
import { Random } from '../core/random.ts';
import { DAY, HOUR, SECOND } from '../core/time.ts';
import { withinTime } from '../core/timeout.ts';
import { ModbusDevice } from '../simulators/modbus-device.ts';
import { SimulatedTown } from '../simulators/town.ts';
import { demoConfig } from './demo/config.ts';
import { environmentFor, loadConfig } from './opening.ts';
import { DEFAULT_CONFIG } from './options.ts';
import { untilStopped } from './output.ts';

interface SimulateOptions {
  url: string;
  username?: string;
  config?: string;
  days: number;
  every: number;
  once?: boolean;
  seed: number;
}

export async function simulate({
  url,
  username,
  config: file,
  days,
  every,
  once,
  seed,
}: SimulateOptions): Promise<void> {
  const config = file
    ? await loadConfig(file)
    : await demoConfig({ dataDir: '.', httpPort: 0, mqttPort: 0, modbusPort: 0, password: 'unused' });
  const password = username && environmentFor(file ?? DEFAULT_CONFIG).MQTT_PASSWORD;
  const refuse = (error: unknown): never => {
    throw invalid(withoutCredentials(`Cannot publish to ${url}: ${messageOf(error)}`));
  };
  const client = await connectAsync(
    url,
    { ...(username && { username, password }), connectTimeout: 10 * SECOND },
    false,
  ).catch(refuse);
  client.on('error', () => {});
  try {
    const start = systemClock.now() - days * DAY;
    const town = new SimulatedTown(config, client, start, { seed });
    // A broker hangs up on a topic that the user may not publish on, which would otherwise be retried in silence.
    for (let time = start; time < systemClock.now() - HOUR; time += HOUR)
      await withinTime(town.advanceTo(time, false), 30 * SECOND, 'The broker').catch(refuse);
    await town.takeOrders();
    await withinTime(town.advanceTo(systemClock.now()), 30 * SECOND, 'The broker').catch(refuse);
    console.log(
      `Published on silowatch/<vessel>/level for: ${[...config.vessels.keys()].slice(0, 20).join(', ')}.${once ? '' : ` Again every ${every} s; Ctrl-C stops.`}`,
    );
    const stopped = untilStopped().then(() => true);
    const round = async (): Promise<void> =>
      sleep(every * SECOND, null, { ref: false }).then(() => town.advanceTo(systemClock.now()));
    for (let done = once; !done; ) done = (await Promise.race([stopped, round()])) === true;
  } finally {
    await client.endAsync(true);
  }
}

export async function simulateModbus({
  port,
  serial,
  baud,
  distance,
}: {
  port: number;
  serial?: string;
  baud: number;
  distance: number;
}): Promise<void> {
  const device = new ModbusDevice();
  const random = new Random(1);
  device.showDistance(distance);
  const bound = await device
    .listen(serial ? { path: serial, baudRate: baud } : { host: '127.0.0.1', port })
    .catch((error) => Promise.reject(invalid(messageOf(error))));
  const timer = setInterval(() => device.showDistance(distance + random.between(-0.001, 0.001)), SECOND);
  console.log(
    `A radar answers on ${serial ?? `127.0.0.1:${bound}`}: input registers 2002 (ABCD), 106 (CDAB) and 2102 (DCBA), float32, in metres.`,
  );
  await untilStopped();
  clearInterval(timer);
  await device.close();
}
