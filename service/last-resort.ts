// Tells people that the service is failing without writing anything, since the disk may be what has failed.

import { randomUUID } from 'node:crypto';
import { statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { systemClock } from '../core/clock.ts';
import type { Gateway } from '../core/config/alerts.ts';
import type { Config } from '../core/config/model.ts';
import { messageOf } from '../core/errors.ts';
import { type Log, withoutCredentials } from '../core/log.ts';
import { HOUR, isoTime, MINUTE } from '../core/time.ts';
import type { Status } from '../dashboard/services.ts';
import { sendMail } from '../notify/mail.ts';
import { postWebhook } from '../notify/webhook.ts';
import type { Context } from '../store/context.ts';
import { freeMegabytes, USED_MARK } from '../store/folder.ts';
import * as say from './phrases.ts';

/** The alert closes well clear of where it opens. A backup's copy needs room too. */
const FREE_MEGABYTES = { opens: 300, closes: 400 };
const AGAIN_AFTER = 6 * HOUR;
const RETRY_AFTER = MINUTE;

/** True if any mail server or gateway took it. */
async function raiseAlarm(config: Config, addresses: string[], cause: string, log: Log): Promise<boolean> {
  const { mail, language, alerts } = config;
  const text = say.failing({ cause });
  const uid = randomUUID();
  const to = [...new Set([...config.maintenance, ...addresses])];
  const eventFor = ({ language: own = language }: Gateway): string => {
    const alert = {
      id: 0,
      kind: 'service',
      severity: 'critical',
      threatensHeat: true,
      vessel: null,
      text: text[own],
      link: null,
    };
    const data = { to: null, language: own, text: text[own], link: null, alerts: [alert] };
    return JSON.stringify({ id: uid, timestamp: isoTime(systemClock.now()), type: 'alert.raised', data });
  };
  const chats = alerts.webhooks.filter(({ kind, sites }) => kind === 'chat' && sites.length === 0);
  const outcomes = await Promise.allSettled([
    ...(mail && to.length > 0
      ? [sendMail(mail, { uid, to, subject: say.failingSubject()[language], text: text[language] })]
      : []),
    ...chats.map((chat) => postWebhook(chat, uid, eventFor(chat))),
  ]);
  for (const outcome of outcomes)
    if (outcome.status === 'rejected')
      log.warn(`The alarm was not sent: ${withoutCredentials(messageOf(outcome.reason))}`);
  return outcomes.some(({ status }) => status === 'fulfilled');
}

/** A supervisor starts it again every few seconds. A file's time can be set on a full disk, and says when it last told. */
export async function alarmAtStart(config: Config, cause: string, log: Log): Promise<void> {
  const mark = join(config.dataDir, USED_MARK);
  const stats = statSync(mark, { throwIfNoEntry: false });
  const hasTold = stats !== undefined && stats.mtimeMs === 0 && systemClock.now() - stats.ctimeMs < AGAIN_AFTER;
  if (stats && !hasTold && (await raiseAlarm(config, [], cause, log))) utimesSync(mark, 0, 0);
}

/** Returns work that may be called often. It tells at once when the store fails, and again while that lasts. */
export function storeAlarm(context: Context, status: () => Status): () => Promise<void> {
  let quietUntil = 0;
  return async () => {
    const failing = status().parts.find(({ name, error }) => error && (name === 'store' || name === 'sockets'))?.error;
    if (!failing || performance.now() < quietUntil) return;
    const inCharge = context.users
      .all()
      .filter(({ role, limits }) => role === 'admin' || (role === 'manager' && !limits));
    const told = await raiseAlarm(
      context.config,
      inCharge.flatMap(({ contact }) => contact.email ?? []),
      failing,
      context.log,
    );
    quietUntil = performance.now() + (told ? AGAIN_AFTER : RETRY_AFTER);
  };
}

export async function warnOfFillingDisk({ config, alerts }: Context): Promise<void> {
  const free = await freeMegabytes(config.dataDir);
  if (free < FREE_MEGABYTES.opens)
    alerts.set('service', { topic: 'disk' }, say.diskFilling({ folder: config.dataDir, free }));
  if (free > FREE_MEGABYTES.closes) alerts.set('service', { topic: 'disk' }, null);
}
