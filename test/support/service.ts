import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectAsync } from 'mqtt';
import { parse, stringify } from 'yaml';
import { loadConfig } from '../../cli/opening.ts';
import { ManualClock } from '../../core/clock.ts';
import { startService } from '../../service/service.ts';
import { conformanceTo } from './conformance.ts';
import { ROOT } from './needs.ts';
import { freePort, MAIN } from './processes.ts';

export const TOKEN = 'test-admin-token-0123456789';
export const GATEWAY = { username: 'gateway', password: 'gateway-secret' };
export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const iso = (time) => new Date(time).toISOString();
/** Madrid's winter time. */
export const winter = (text) => Date.parse(`${text}+01:00`);
export const example = (name) => parse(readFileSync(join(ROOT, 'examples', `${name}.yaml`), 'utf8'), { merge: true });

export function writeConfig(folder, settings) {
  const file = join(folder, 'silowatch.yaml');
  const config = {
    timezone: 'Europe/Madrid',
    vessels: [{ id: 'school', unit: 'L', capacity: 2000 }],
    ...settings,
    language: 'en',
    http: { port: 0, ...settings.http },
    mqtt: { port: 0, users: [GATEWAY], ...settings.mqtt },
  };
  writeFileSync(file, stringify(config, { aliasDuplicateObjects: false }));
  return file;
}

/** A client of the API. `get`, `post` and `put` throw on a refusal; `call` returns it. */
export function client(url, token = TOKEN, inspect = () => {}) {
  const call = async (method, path, body, headers = {}) => {
    const isJson = body !== undefined && typeof body !== 'string' && !(body instanceof Uint8Array);
    const response = await fetch(
      `${url()}${/^\/(auth|link|healthz|metrics|api\/)/.test(path) ? '' : '/api/v1'}${path}`,
      {
        method,
        body: isJson ? JSON.stringify(body) : body,
        headers: {
          ...(token && { authorization: `Bearer ${token}` }),
          ...(isJson && { 'content-type': 'application/json' }),
          ...headers,
        },
      },
    );
    const bytes = Buffer.from(await response.arrayBuffer());
    const json = response.headers.get('content-type')?.includes('json') && bytes.length > 0;
    const answer = {
      status: response.status,
      headers: response.headers,
      bytes,
      body: json ? JSON.parse(bytes.toString()) : bytes.toString(),
    };
    inspect(method, response.url, answer);
    return answer;
  };
  const strict =
    (method) =>
    async (path, body = undefined) => {
      const answer = await call(method, path, body ?? (method === 'GET' ? undefined : {}));
      if (answer.status >= 400) throw new Error(`${answer.status} ${answer.body.error.message}`);
      return answer.body;
    };
  const rows = async (vessel = 'school') =>
    (await strict('GET')(`/vessels/${vessel}/readings.csv`))
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
  return {
    call,
    get: strict('GET'),
    post: strict('POST'),
    put: strict('PUT'),
    rows,
    as: (other) => client(url, other, inspect),
  };
}

export async function connectMqtt(scope, url, options = {}) {
  const mqtt = await connectAsync(
    typeof url === 'number' ? `mqtt://127.0.0.1:${url}` : url,
    { ...GATEWAY, reconnectPeriod: 0, ...options },
    false,
  );
  mqtt.on('error', () => {}).stream.setNoDelay?.(true);
  scope.defer(() => mqtt.endAsync(true));
  return mqtt;
}

let faultIn = null;

/** Under .ci/run, every answer that a test gets from the driven service must match the OpenAPI description. */
function holdToDescription(method, url, answer) {
  const fault = faultIn?.(method, url, answer);
  if (fault) throw new Error(fault);
}

/** The real service in this process, on real sockets, with a clock that the test moves. */
export async function driven(scope, settings = {}, start = winter('2026-01-05T00:00')) {
  const folder = scope.folder();
  const file = writeConfig(folder, settings);
  const clock = new ManualClock(start);
  const log = [];
  const rig = {
    ...client(() => rig.service.url, TOKEN, holdToDescription),
    clock,
    log,
    file,
    folder,
    service: null,
    mqtt: null,
    async start() {
      const source = { files: [file], load: () => loadConfig(file) };
      rig.service = await startService({
        config: await source.load(),
        clock,
        source,
        log: { info: () => {}, warn: (line) => log.push(line) },
        adminToken: TOKEN,
        driven: true,
      });
      rig.mqtt = rig.service.mqttPorts && (await connectMqtt(scope, rig.service.mqttPorts.tcp));
    },
    async restart(changed = null) {
      await rig.service.stop();
      if (changed) writeConfig(folder, changed);
      await rig.start();
    },
    async reconfigure(changed) {
      writeConfig(folder, changed);
      await rig.post('/config/reload');
      await rig.step();
    },
    async step(milliseconds = 0) {
      clock.advance(milliseconds);
      await rig.service.background.step();
      const failure = log.find((line) => /^The (engine|timers) failed/.test(line));
      if (failure) throw new Error(failure);
    },
    stepTo: (time) => rig.step(time - clock.now()),
    publish: (topic, payload, qos = 1) =>
      rig.mqtt.publishAsync(
        topic,
        typeof payload === 'string' || payload instanceof Buffer ? payload : JSON.stringify(payload),
        { qos },
      ),
    level: (vessel, value, time = clock.now()) => rig.publish(`silowatch/${vessel}/level`, { value, time: iso(time) }),
    /** Lets hours pass, with a reading from each of `levels(hour)` and a turn of the service in each. */
    async hours(count, levels, every = 1) {
      for (let hour = every; hour <= count; hour += every) {
        clock.advance(every * HOUR);
        await Promise.all(Object.entries(levels(hour)).map(([vessel, value]) => rig.level(vessel, value)));
        await rig.step();
      }
    },
    alertKinds: async (state = 'open') => (await rig.get(`/alerts?state=${state}`)).map((alert) => alert.kind).sort(),
  };
  await rig.start();
  scope.defer(() => rig.service.stop());
  if (process.env.SILOWATCH_CHECK_API) faultIn ??= conformanceTo(await rig.get('/openapi.json'));
  return rig;
}

/** The built program as its own process, on the real clock. */
export async function served(scope, settings = {}, { main = MAIN, nodeArgs = [], env = {} } = {}) {
  const folder = scope.folder();
  const [httpPort, mqttPort] = [await freePort(), await freePort()];
  const write = (changed) =>
    writeConfig(folder, {
      ...changed,
      http: { ...changed.http, port: httpPort },
      mqtt: { ...changed.mqtt, port: mqttPort },
    });
  const file = write(settings);
  const rig = {
    ...client(() => `http://127.0.0.1:${httpPort}`),
    url: `http://127.0.0.1:${httpPort}`,
    folder,
    file,
    write,
    mqttPort,
    process: null,
    async start() {
      rig.process = scope.start(process.execPath, [...nodeArgs, main, 'serve', '--config', file], {
        env: { ...process.env, SILOWATCH_ADMIN_TOKEN: TOKEN, ...env },
      });
      await rig.process.waitFor(/is ready/);
    },
  };
  await rig.start();
  return rig;
}

/** One tank under María's heating terms, with no note fields to fill in. */
export function oilTown({ contract = {}, vessel = {}, supplier = {}, ...more } = {}) {
  const [{ delivery: _, start: __, end: ___, ...heating }] = example('maria').contracts;
  return {
    suppliers: [{ id: 'gasoleos', name: 'Gasóleos', language: 'en', ...supplier }],
    contracts: [{ ...heating, ...contract }],
    vessels: [{ id: 'school', unit: 'L', capacity: 2000, contract: 'maria-heating', ...vessel }],
    ...more,
  };
}
