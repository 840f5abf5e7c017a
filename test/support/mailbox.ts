import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { freePort } from './processes.ts';

/** A mail server that takes mail only from this login, and records every password that it is offered. */
export async function startMailbox(scope, { user, password }) {
  const port = await freePort();
  const mails = [];
  const offered = [];
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    closeTimeout: 100,
    onAuth(login, _session, done) {
      offered.push(login.password);
      const known = login.username === user && login.password === password;
      done(known ? null : new Error('Invalid login'), known ? { user } : undefined);
    },
    onData: (stream, _session, done) =>
      void simpleParser(stream).then((mail) => done(null, `queued as ${mails.push(mail)}`), done),
  }).on('error', () => {});
  await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  scope.defer(() => new Promise((resolve) => server.close(resolve)));
  const to = (address) => mails.filter((mail) => mail.to.text.includes(address));
  return { settings: { host: '127.0.0.1', port }, mails, offered, to };
}
