import { domainToASCII } from 'node:url';
import type { SMTPTransportOptions } from 'nodemailer';
import { isLoopback, type MailSettings } from '../core/config/mail.ts';
import { MINUTE, SECOND } from '../core/time.ts';
import { accessTokenFor, forgetAccessToken } from './oauth2.ts';

export interface Mail {
  /** The same on every attempt, so that a mailbox can drop a repeat. */
  uid: string;
  to: string[];
  subject: string;
  text: string;
  attachments?: { filename: string; content: Buffer | string; contentType: string }[];
}

/** The server's answer to an address that it would not take. */
export interface RefusedAddress {
  address: string;
  answer: string;
  /** A 5xx, where a 4xx means "try later". */
  permanent: boolean;
}

export interface MailResult {
  /** What the server said to the mail itself. Empty if it took it for nobody. */
  answer: string;
  accepted: string[];
  refused: RefusedAddress[];
}

interface Waiting {
  /** Somebody is watching, and would rather hear of a slow server than wait for it. */
  impatient?: boolean;
}

interface SmtpError extends Error {
  code?: string;
  recipient?: string;
  response?: string;
  responseCode?: number;
  rejectedErrors?: SmtpError[];
}

/**
 * RFC 5321, 4.5.3.2: five minutes for the greeting and ten for the answer to the mail. A client that gives up sooner
 * sends again what the server has already taken. nodemailer counts the greeting as part of connecting.
 */
const RFC_TIMEOUTS = { connectionTimeout: 6 * MINUTE, greetingTimeout: 5 * MINUTE, socketTimeout: 10 * MINUTE };
const SHORT_TIMEOUTS = { connectionTimeout: 20 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 30 * SECOND };
const FIRST_PERMANENT_CODE = 500;

export const senderDomain = ({ from }: MailSettings): string | undefined => /@([\w.-]+)/.exec(from)?.[1];

async function credentialsOf(settings: MailSettings): Promise<SMTPTransportOptions['auth']> {
  const accessToken = await accessTokenFor(settings);
  if (accessToken) return { type: 'OAuth2', user: settings.username, accessToken };
  return settings.username === undefined ? undefined : { user: settings.username, pass: settings.password };
}

async function transportFor(settings: MailSettings, { impatient }: Waiting) {
  const { host, port, security, username } = settings;
  const { createTransport } = await import('nodemailer');
  return createTransport({
    host,
    port,
    secure: security === 'tls' || (security === 'auto' && port === 465),
    // A password or a token never goes out in the clear unless that was asked for.
    requireTLS: security === 'starttls' || (security === 'auto' && username !== undefined && !isLoopback(host)),
    ignoreTLS: security === 'none',
    auth: await credentialsOf(settings),
    ...(impatient ? SHORT_TIMEOUTS : RFC_TIMEOUTS),
    disableFileAccess: true,
    disableUrlAccess: true,
  });
}

/** nodemailer names an address as it was sent, with its domain in lower case and in ASCII. */
function sameAddress(configured: string, sent: string): boolean {
  const spelling = (address: string): string => {
    const at = address.lastIndexOf('@');
    return `${address.slice(0, at)}@${domainToASCII(address.slice(at + 1)) || address.slice(at + 1)}`.toLowerCase();
  };
  return spelling(configured) === spelling(sent);
}

/** An address counts as accepted only if the server is known to have taken it. */
function resultOf(to: string[], answer: string, taken: string[], errors: SmtpError[]): MailResult {
  const accepted = to.filter((address) => taken.some((sent) => sameAddress(address, sent)));
  const refused = to
    .filter((address) => !accepted.includes(address))
    .map((address): RefusedAddress => {
      const error = errors.find(({ recipient = '' }) => sameAddress(address, recipient));
      const code = error?.responseCode ?? FIRST_PERMANENT_CODE;
      return { address, answer: error?.response ?? 'not a usable address', permanent: code >= FIRST_PERMANENT_CODE };
    });
  return { answer, accepted, refused };
}

/** Says what the server answered for each address. It throws if the conversation failed before or after that. */
export async function offerMail(settings: MailSettings, mail: Mail, waiting: Waiting = {}): Promise<MailResult> {
  const { uid, subject, ...rest } = mail;
  try {
    const transport = await transportFor(settings, waiting);
    const { response, accepted, rejectedErrors } = await transport.sendMail({
      ...rest,
      from: settings.from,
      subject: subject.replace(/\s+/g, ' '),
      messageId: `<${uid}@${senderDomain(settings) ?? 'silowatch.invalid'}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
    });
    return resultOf(mail.to, response ?? '', (accepted ?? []).map(String), rejectedErrors ?? []);
  } catch (thrown) {
    const error = thrown as SmtpError;
    if (error.code === 'EENVELOPE' && error.rejectedErrors?.length)
      return resultOf(mail.to, '', [], error.rejectedErrors);
    if (error.code === 'EAUTH') forgetAccessToken(settings);
    throw error;
  }
}

export const describeRefusals = (refused: RefusedAddress[]): string =>
  refused.map(({ address, answer }) => `${address}: ${answer}`).join('; ');

/** For a test message, which somebody is waiting for. It throws unless the server takes it for at least one address. */
export async function sendMail(
  settings: MailSettings,
  mail: Mail,
  waiting: Waiting = { impatient: true },
): Promise<MailResult> {
  const result = await offerMail(settings, mail, waiting);
  if (result.accepted.length === 0) throw new Error(describeRefusals(result.refused));
  return result;
}

export async function verifyMail(settings: MailSettings): Promise<void> {
  await (await transportFor(settings, { impatient: true })).verify();
}
