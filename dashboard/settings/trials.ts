import { randomUUID } from 'node:crypto';
import { isSerialPort } from '../../core/config/editing/guard.ts';
import { notASerialPort } from '../../core/config/editing/phrases.ts';
import type { JsonAddress } from '../../core/config/json-address.ts';
import type { MailSettings } from '../../core/config/mail.ts';
import type { ModbusLine } from '../../core/config/modbus.ts';
import type { BrokerLink } from '../../core/config/mqtt.ts';
import { invalid, messageOf } from '../../core/errors.ts';
import { withoutCredentials } from '../../core/log.ts';
import type { Quantity } from '../../core/model/units.ts';
import { connectTo } from '../../core/mqtt-link.ts';
import { digest } from '../../core/secrets.ts';
import type { Language, Text } from '../../core/text.ts';
import { SECOND } from '../../core/time.ts';
import { withinTime } from '../../core/timeout.ts';
import { Line } from '../../ingest/modbus/line.ts';
import { JsonSource } from '../../ingest/polling/json-address.ts';
import type { Source } from '../../ingest/polling/source.ts';
import { callMonitor } from '../../notify/heartbeat.ts';
import { sendMail } from '../../notify/mail.ts';
import type { Context } from '../../store/context.ts';
import * as say from './trial-phrases.ts';

// The "Test" buttons. Each tries settings that need not have been saved, and says in plain words what went wrong.

export interface Trial {
  ok: boolean;
  text: Text;
  /** What the other side or the system said, for whoever looks after it. */
  detail: string | null;
}

const BROKER_PATIENCE = 8 * SECOND;
const TESTED_MAIL = 'tested-mail';
/** Several, so that undoing a change finds the earlier settings still tested. */
const MOST_TESTS_REMEMBERED = 5;
/** Long enough to tell settings apart, and too short to confirm a guess at their password. */
const FINGERPRINT_LENGTH = 5;

/** Libraries give these as codes or only in their words, so both are searched. */
const CAUSES: [RegExp, () => Text][] = [
  [/ENOTFOUND|EAI_AGAIN|EDNS/, say.unknownHost],
  [/ECONNREFUSED/, say.nothingListens],
  [/EAUTH|status 40[13]|not authorized|bad user ?name/i, say.loginRefused],
  [/ETLS|certificate|SSL|STARTTLS/i, say.tlsFailed],
  [/EENVELOPE/, say.addressRefused],
  [/ENOENT|No such file/, say.noSerialPort],
  [/ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|timed? ?out|did not answer/i, say.noAnswer],
];

function failure(error: unknown): Trial {
  const detail = withoutCredentials(messageOf(error));
  const evidence = `${(error as NodeJS.ErrnoException | null)?.code} ${detail}`;
  const [, explain = say.failed] = CAUSES.find(([pattern]) => pattern.test(evidence)) ?? [];
  return { ok: false, text: explain(), detail };
}

const fingerprintOf = (settings: MailSettings): string => digest(JSON.stringify(settings)).slice(0, FINGERPRINT_LENGTH);

export const mailWasTested = ({ meta }: Context, settings: MailSettings): boolean =>
  meta.get<string[]>(TESTED_MAIL, []).includes(fingerprintOf(settings));

export async function tryMail(
  { meta }: Context,
  settings: MailSettings,
  to: string,
  language: Language,
): Promise<Trial> {
  const others = (): string[] => meta.get<string[]>(TESTED_MAIL, []).filter((each) => each !== fingerprintOf(settings));
  const message = { uid: randomUUID(), to: [to], subject: say.testSubject()[language], text: say.testBody()[language] };
  try {
    const { answer } = await sendMail(settings, message);
    meta.set(TESTED_MAIL, [...others(), fingerprintOf(settings)].slice(-MOST_TESTS_REMEMBERED));
    return { ok: true, text: say.mailSent({ to }), detail: answer };
  } catch (error) {
    meta.set(TESTED_MAIL, others());
    return failure(error);
  }
}

/** Under a name of its own and with no session, so that the running link to that broker is not thrown off. */
export async function tryBroker(link: BrokerLink, topics: readonly string[]): Promise<Trial> {
  const client = await connectTo({ ...link, clientId: undefined }, `silowatch-test-${randomUUID().slice(0, 6)}`, false);
  try {
    const connected = new Promise((resolve, reject) => client.once('connect', resolve).on('error', reject));
    await withinTime(connected, BROKER_PATIENCE, 'The broker');
    for (const topic of topics) {
      const refusal = await withinTime(client.subscribeAsync(topic), BROKER_PATIENCE, 'The broker').then(
        () => null,
        messageOf,
      );
      if (refusal !== null) return { ok: false, text: say.topicRefused({ topic }), detail: refusal };
    }
    return { ok: true, text: say.brokerConnected(), detail: null };
  } catch (error) {
    return failure(error);
  } finally {
    await client.endAsync(true);
  }
}

export interface ReadingTrial extends Trial {
  measurement: { quantity: Quantity; value: number; unit: string } | null;
}

/** Reads the line's first point once. */
export function tryModbus(settings: ModbusLine): Promise<ReadingTrial> {
  if (settings.rtu && !isSerialPort(settings.rtu.path)) throw invalid(notASerialPort());
  return trySource(new Line({ ...settings, points: settings.points.slice(0, 1) }));
}

export function tryJson(settings: JsonAddress, vessel: string, isMeter: boolean): Promise<ReadingTrial> {
  const points = settings.points.filter((point) => point.vessel === vessel && (point.quantity === 'heat') === isMeter);
  return trySource(new JsonSource({ ...settings, points }));
}

async function trySource(source: Source): Promise<ReadingTrial> {
  const [result] = await source.poll().finally(() => source.close());
  if (!result || 'error' in result) return { ...failure(result?.error), measurement: null };
  if ('fault' in result.meaning)
    return { ok: false, text: say.deviceRefused(), detail: result.meaning.fault, measurement: null };
  const { quantity, value, unit } = result.meaning;
  return { ok: true, text: say.deviceReads({ value, unit }), detail: null, measurement: { quantity, value, unit } };
}

export function tryHeartbeat(context: Context, url: string): Promise<Trial> {
  return callMonitor(context, url).then(() => ({ ok: true, text: say.monitorAnswered(), detail: null }), failure);
}
