import type { MailSettings } from '../core/config/mail.ts';
import { SECOND } from '../core/time.ts';

export interface Mail {
  /** The same on every attempt, so that a mailbox can drop a repeat. */
  uid: string;
  to: string[];
  subject: string;
  text: string;
  attachments?: { filename: string; content: Buffer | string; contentType: string }[];
}

async function transportFor({ host, port, security, username, password }: MailSettings) {
  const { createTransport } = await import('nodemailer');
  return createTransport({
    host,
    port,
    secure: security === 'tls' || (security === 'auto' && port === 465),
    // A password never goes out in the clear unless that was asked for.
    requireTLS:
      security === 'starttls' ||
      (security === 'auto' && username !== undefined && !/^(127\.|localhost$|::1$)/.test(host)),
    ignoreTLS: security === 'none',
    auth: username === undefined ? undefined : { user: username, pass: password },
    connectionTimeout: 10 * SECOND,
    greetingTimeout: 10 * SECOND,
    socketTimeout: 30 * SECOND,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
}

/** Resolves once the server has taken the mail for at least one recipient. */
export async function sendMail(
  settings: MailSettings,
  { uid, subject, ...mail }: Mail,
): Promise<{ answer: string; accepted: string[] }> {
  const domain = /@([\w.-]+)/.exec(settings.from)?.[1] ?? 'silowatch.invalid';
  const transport = await transportFor(settings);
  const { response, accepted, rejected } = await transport.sendMail({
    ...mail,
    from: settings.from,
    subject: subject.replace(/\s+/g, ' '),
    messageId: `<${uid}@${domain}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  });
  return {
    answer: `${response}${rejected?.length ? ` (refused: ${rejected.join(', ')})` : ''}`,
    accepted: (accepted ?? mail.to).map(String),
  };
}

export async function verifyMail(settings: MailSettings): Promise<void> {
  await (await transportFor(settings)).verify();
}
