import { createSign } from 'node:crypto';
import { z } from 'zod';
import { systemClock } from '../core/clock.ts';
import type { MailSettings, OAuth2Settings } from '../core/config/mail.ts';
import { messageOf } from '../core/errors.ts';
import { MINUTE, SECOND } from '../core/time.ts';

const MICROSOFT_SCOPE = 'https://outlook.office365.com/.default';
const GOOGLE_SCOPE = 'https://mail.google.com/';
const GOOGLE_TOKEN_URL = 'https://oauth2.googleapis.com/token';
const ANSWER_WITHIN = 30 * SECOND;
/** A token is replaced this long before it ends, so that none ends in the middle of a slow conversation. */
const RENEW_EARLY = 5 * MINUTE;
/** Well inside the hour that Google allows, whichever way the two clocks differ. */
const ASSERTION_SECONDS = 1800;

/** RFC 6749, 5.1 and 5.2. */
const answerSchema = z
  .object({
    access_token: z.string(),
    expires_in: z.coerce.number(),
    error: z.string(),
    error_description: z.string(),
  })
  .partial();

interface AccessToken {
  value: string;
  /** On the monotonic clock. */
  renewAt: number;
}

/** Kept by the settings they were got with, so that a reload starts afresh. Mails sent at once share one request. */
const tokens = new WeakMap<OAuth2Settings, Promise<AccessToken>>();

export function tokenUrlOf(settings: OAuth2Settings): string {
  if (settings.tokenUrl) return settings.tokenUrl;
  if (settings.provider === 'google') return GOOGLE_TOKEN_URL;
  return `https://login.microsoftonline.com/${encodeURIComponent(settings.tenant)}/oauth2/v2.0/token`;
}

/** A service account's signed request to act as the mailbox (RFC 7523). */
function assertion(account: string, privateKey: string, mailbox: string, audience: string): string {
  const iat = Math.floor(systemClock.now() / SECOND);
  const claims = { iss: account, sub: mailbox, scope: GOOGLE_SCOPE, aud: audience, iat, exp: iat + ASSERTION_SECONDS };
  const signed = [{ alg: 'RS256', typ: 'JWT' }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  try {
    // Copied out of Google's key file, the key has its line breaks written as \n.
    return `${signed}.${createSign('RSA-SHA256').update(signed).sign(privateKey.replaceAll('\\n', '\n'), 'base64url')}`;
  } catch {
    throw new Error('mail.oauth2.privateKey is not a private key; copy it whole, from BEGIN to END');
  }
}

function grantOf(settings: OAuth2Settings, mailbox: string): Record<string, string> {
  const client = { client_id: settings.clientId ?? '', client_secret: settings.clientSecret ?? '' };
  if (settings.provider === 'microsoft') return { grant_type: 'client_credentials', scope: MICROSOFT_SCOPE, ...client };
  const { serviceAccount, privateKey = '', refreshToken = '' } = settings;
  if (!serviceAccount) return { grant_type: 'refresh_token', refresh_token: refreshToken, ...client };
  return {
    grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
    assertion: assertion(serviceAccount, privateKey, mailbox, tokenUrlOf(settings)),
  };
}

async function requestToken(settings: OAuth2Settings, mailbox: string): Promise<AccessToken> {
  const url = new URL(tokenUrlOf(settings));
  const response = await fetch(url, {
    method: 'POST',
    body: new URLSearchParams(grantOf(settings, mailbox)),
    redirect: 'manual',
    signal: AbortSignal.timeout(ANSWER_WITHIN),
  }).catch((error) => Promise.reject(new Error(`${url.host} could not be asked for a token: ${messageOf(error)}`)));
  const answer = answerSchema.safeParse(await response.json().catch(() => null)).data ?? {};
  if (response.ok && answer.access_token)
    return { value: answer.access_token, renewAt: performance.now() + (answer.expires_in ?? 0) * SECOND - RENEW_EARLY };
  // Microsoft ends its description with a trace and a time, which would make every failure look new.
  const description = answer.error_description?.split(/\s+Trace ID:/)[0];
  const reason = [answer.error ?? `HTTP ${response.status}`, description].filter(Boolean).join(': ');
  throw new Error(`${url.host} gave no token: ${reason}`);
}

/** The token for SMTP's XOAUTH2. Undefined for a server that takes a password, or nothing. */
export async function accessTokenFor({ oauth2, username = '' }: MailSettings): Promise<string | undefined> {
  if (!oauth2) return undefined;
  const known = tokens.get(oauth2);
  const token = known && (await known.catch(() => undefined));
  if (token && token.renewAt > performance.now()) return token.value;
  const renewedMeanwhile = tokens.get(oauth2) === known ? undefined : tokens.get(oauth2);
  const renewed = renewedMeanwhile ?? requestToken(oauth2, username);
  tokens.set(oauth2, renewed);
  return (await renewed).value;
}

/** For a token that the mail server has turned down before its time. */
export function forgetAccessToken({ oauth2 }: MailSettings): void {
  if (oauth2) tokens.delete(oauth2);
}
