import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connectAsync } from 'mqtt';
import { ManualClock } from '../../core/clock.ts';
import { invalid } from '../../core/errors.ts';
import { listen } from '../../core/listen.ts';
import { streamLog } from '../../core/log.ts';
import { Loop } from '../../core/loop.ts';
import { Random } from '../../core/random.ts';
import { newToken } from '../../core/secrets.ts';
import { MINUTE, SECOND } from '../../core/time.ts';
import { heightOf } from '../../ingest/geometry.ts';
import { type Service, startService } from '../../service/service.ts';
import { ApiClient } from '../../simulators/api-client.ts';
import { ModbusDevice } from '../../simulators/modbus-device.ts';
import { SimulatedOffice } from '../../simulators/office.ts';
import { SimulatedTown, type TownOptions } from '../../simulators/town.ts';
import { untilStopped } from '../output.ts';
import { DEMO_USER, demoConfig } from './config.ts';
import { addPeople, type DemoPeople } from './people.ts';
import { HISTORY_STARTS, Story } from './story.ts';

interface DemoOptions {
  httpPort?: number;
  mqttPort?: number;
  seed?: number;
  speed?: number;
  vessels?: number;
}

/** Each is simulated through six weeks before the demo opens, and more would take too long. */
const MOST_VESSELS = 1000;

/** The usual port if it is free, and otherwise any. */
async function usualPort(port: number): Promise<number> {
  const probe = createServer();
  const free = await listen(probe, '127.0.0.1', port, '').catch(() => 0);
  await new Promise((resolve) => probe.close(resolve));
  return free;
}

/** The silo has straight walls, so the radar's distance is linear in its level. */
const throughRadar =
  (radar: ModbusDevice): TownOptions['divert'] =>
  ({ vessel }, level) => {
    if (vessel.solid && vessel.shape)
      radar.showDistance(Math.max(0.01, heightOf(vessel.shape) * (1 - level / vessel.capacity)));
    return vessel.solid;
  };

interface Secrets extends DemoPeople {
  adminToken: string;
  brokerPassword: string;
}

function welcome({ url, mqttPorts }: Service, secrets: Secrets, speed: number): string {
  const link = (token: string): string => `${url}/auth/demo?token=${encodeURIComponent(token)}`;
  const { name, password } = secrets.caretaker;
  return `
The demo is ready. This link signs you in:

  ${link(secrets.adminToken)}

To plan a week as the oil supplier's dispatcher:

  ${link(secrets.dispatcher)}

To run Sant Joan's silos as their supplier:
  ${link(secrets.keeper)}
To see only the schools, and choose how to be alerted, sign out and sign in as ${name}, with the password ${password}

Its clock runs at ${speed} minutes a second. Its broker is on port ${mqttPorts?.tcp} (user ${DEMO_USER}, password ${secrets.brokerPassword}).
Nothing leaves this machine unless you turn on push notifications, and Ctrl-C removes its data.
To watch tanks of your own, run "silowatch setup", or "npm run setup" in a clone.`;
}

export async function runDemo({ httpPort, mqttPort, seed = 1, speed = 10, vessels }: DemoOptions): Promise<void> {
  if (vessels !== undefined && vessels > MOST_VESSELS) throw invalid(`The demo takes at most ${MOST_VESSELS} vessels.`);
  const stopped = untilStopped();
  const dataDir = mkdtempSync(join(tmpdir(), 'silowatch-demo-'));
  const undo: (() => unknown)[] = [() => rmSync(dataDir, { recursive: true, force: true })];
  try {
    const radar = new ModbusDevice();
    const modbusPort = await radar.listen({ host: '127.0.0.1', port: 0 });
    undo.push(() => radar.close());
    const password = newToken();
    const config = await demoConfig({
      dataDir,
      modbusPort,
      password,
      vessels,
      httpPort: httpPort ?? (await usualPort(8080)),
      mqttPort: mqttPort ?? (await usualPort(1883)),
    });
    const clock = new ManualClock(HISTORY_STARTS);
    const log = streamLog(process.stderr);
    const adminToken = process.env.SILOWATCH_ADMIN_TOKEN || newToken();
    const service = await startService({ config, clock, log, adminToken, driven: true, demo: true });
    undo.push(() => service.stop());
    const client = await connectAsync(`mqtt://127.0.0.1:${service.mqttPorts?.tcp}`, { username: DEMO_USER, password });
    undo.push(() => client.endAsync(true));
    (client.stream as { setNoDelay?: (on: boolean) => void }).setNoDelay?.(true);

    console.log(`Simulating six weeks of winter for ${config.vessels.size} tanks and silos…`);
    const town = new SimulatedTown(config, client, HISTORY_STARTS, {
      seed,
      serviceUrl: service.url,
      divert: throughRadar(radar),
    });
    await town.takeOrders();
    const people = await addPeople(service.services.context);
    const office = new SimulatedOffice(config, { url: service.url, token: people.office }, new Random(seed, 'office'));
    const story = new Story(
      clock,
      service,
      town,
      office,
      new ApiClient(service.url, people.dispatcher),
      new ApiClient(service.url, people.keeper),
    );
    await story.playHistory();

    const running = new Loop('The demo', () => story.stepTo(clock.now() + speed * MINUTE), log);
    const still = new Loop('The demo', () => service.background.step(), log);
    const timer = setInterval(() => (speed > 0 ? running : still).wake(), SECOND);
    undo.push(
      () => Promise.all([running.stop(), still.stop()]),
      () => clearInterval(timer),
    );
    console.log(welcome(service, { adminToken, brokerPassword: password, ...people }, speed));
    await stopped;
  } finally {
    for (const step of undo.reverse()) await step();
  }
}
