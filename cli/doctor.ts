import { randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { systemClock } from '../core/clock.ts';
import type { MailSettings } from '../core/config/mail.ts';
import type { Config } from '../core/config/model.ts';
import type { OutsideBrokerSettings } from '../core/config/mqtt.ts';
import type { InfluxSettings } from '../core/config/storage.ts';
import { messageOf } from '../core/errors.ts';
import { withoutCredentials } from '../core/log.ts';
import { connectTo } from '../core/mqtt-link.ts';
import { formatSpan, phrase } from '../core/text.ts';
import { isoTime, localIso, MINUTE, SECOND } from '../core/time.ts';
import { withinTime } from '../core/timeout.ts';
import type { Source } from '../ingest/polling/source.ts';
import { sourcesOf } from '../ingest/polling/sources.ts';
import { sendMail, verifyMail } from '../notify/mail.ts';
import { scheduledBackups } from '../store/backup/backup-files.ts';
import { hasSoundDatabase, lastArrival } from '../store/backup/inspection.ts';
import { explained, freeMegabytes } from '../store/folder.ts';
import { Influx } from '../store/influx/client.ts';
import { retentionFault } from '../store/influx/custody.ts';

export interface Finding {
  check: string;
  ok: boolean;
  detail: string;
}

const LEAST_FREE_MEGABYTES = 200;
/** The clock cannot be earlier than this release. */
const WRITTEN = Date.UTC(2026, 0, 1);
const testNotice = phrase(
  'Test notice from silowatch. Mail works; nothing was ordered.',
  'Aviso de prueba de silowatch. El correo funciona; no se ha pedido nada.',
  'Avís de prova de silowatch. El correu funciona; no s’ha demanat res.',
);

async function checkData(config: Config): Promise<string> {
  let folder = config.dataDir;
  while (!existsSync(folder)) folder = dirname(folder);
  accessSync(folder, constants.W_OK);
  const free = await freeMegabytes(folder);
  if (free < LEAST_FREE_MEGABYTES) throw new Error(`only ${free} MB are free`);
  const state = hasSoundDatabase(config.dataDir) ? 'the database is sound' : 'no database yet';
  return `${config.dataDir}: ${state}, ${free} MB free; ${backupState(config)}`;
}

function backupState(config: Config): string {
  if (!config.backup.enabled) return 'scheduled backups are off';
  const [newest] = scheduledBackups(config, systemClock.now());
  return newest ? `last scheduled backup ${localIso(newest.time, config.timezone)}` : 'no scheduled backup yet';
}

async function checkClock(config: Config): Promise<string> {
  const now = systemClock.now();
  const latest = Math.max(WRITTEN, lastArrival(config.dataDir));
  if (now < latest - MINUTE) throw new Error(`it reads ${isoTime(now)}, but it has already been ${isoTime(latest)}`);
  const server = config.influx && (await new Influx(config.influx).ping().catch(() => undefined));
  const apart = Math.abs((server?.now ?? Number.NaN) - systemClock.now());
  if (apart > MINUTE) throw new Error(`it is ${formatSpan(apart)} apart from InfluxDB's`);
  return `${localIso(now - (now % SECOND), config.timezone)}; ${Number.isNaN(apart) ? 'no other clock to compare with' : "it agrees with InfluxDB's"}`;
}

async function checkInflux(config: Config, settings: InfluxSettings): Promise<string> {
  const influx = new Influx(settings);
  await influx.createDatabase().catch(() => {});
  if (!(await influx.keepsTestPoint(systemClock.now())))
    throw new Error('a test point was taken but cannot be read back');
  const fault = retentionFault(config, await influx.retention(systemClock));
  return `wrote and read a test point in "${settings.database}"${fault ? `. ${fault.en}` : ''}`;
}

async function checkMail({ language }: Config, settings: MailSettings, to: string[]): Promise<string> {
  await verifyMail(settings);
  if (to.length === 0) return 'the server lets us in; no test notice was sent (--to names an address)';
  const text = testNotice()[language];
  return `test notice accepted for ${(await sendMail(settings, { uid: randomUUID(), to, subject: text, text })).accepted.join(', ')}`;
}

async function checkBroker(settings: OutsideBrokerSettings): Promise<string> {
  // Under its own name and with no session, so that the running service is not thrown off.
  const client = await connectTo(
    { ...settings, clientId: undefined },
    `silowatch-doctor-${randomUUID().slice(0, 6)}`,
    false,
  );
  try {
    await withinTime(
      new Promise((resolve, reject) => client.once('connect', resolve).on('error', reject)),
      10 * SECOND,
      'The broker',
    );
    return 'connected';
  } finally {
    await client.endAsync(true);
  }
}

async function checkSource(source: Source): Promise<string> {
  const results = await source.poll().finally(() => source.close());
  const texts = results.map(
    (result) =>
      `${result.point.vessel}: ${'error' in result ? result.error : 'fault' in result.meaning ? result.meaning.fault : `${result.meaning.value} ${result.meaning.unit}`}`,
  );
  if (results.some((result) => 'error' in result || 'fault' in result.meaning)) throw new Error(texts.join('; '));
  return texts.join('; ');
}

/** `noticeTo` is an address, undefined for the maintenance contacts, or null to send nothing. */
export async function examine(config: Config, noticeTo: string | null | undefined): Promise<Finding[]> {
  const { influx, mail } = config;
  const checks = new Map<string, () => string | Promise<string>>();
  checks.set('data', () => checkData(config)).set('clock', () => checkClock(config));
  if (influx) checks.set('influx', () => checkInflux(config, influx));
  if (mail)
    checks.set('mail', () =>
      checkMail(config, mail, noticeTo === null ? [] : noticeTo ? [noticeTo] : config.maintenance),
    );
  for (const broker of config.brokers) checks.set(`broker:${broker.id}`, () => checkBroker(broker));
  for (const { part, source } of sourcesOf(config)) checks.set(part, () => checkSource(source));
  return Promise.all(
    [...checks].map(async ([check, run]) => {
      try {
        return { check, ok: true, detail: await run() };
      } catch (error) {
        const fault = check === 'data' ? explained(error, config.dataDir) : error;
        return { check, ok: false, detail: withoutCredentials(messageOf(fault)) };
      }
    }),
  );
}
