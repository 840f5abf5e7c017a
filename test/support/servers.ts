import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { program } from './needs.ts';
import { answers, freePort, run, until } from './processes.ts';

/** A server that can be stopped and started again on the same port and data. */
async function restartable(scope, command, args, ready) {
  let running = null;
  const server = {
    async start() {
      running = scope.start(program(command), args);
      await until(ready, 60, () => running.output);
    },
    stop: (signal) => running.stop(signal),
    signal: (name) => running.child.kill(name),
    pid: () => running.child.pid,
  };
  await server.start();
  return server;
}

export async function startInflux(scope, { auth = false } = {}) {
  const [folder, port] = [scope.folder(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  writeFileSync(
    join(folder, 'influx.conf'),
    `reporting-disabled = true\nreporting-enabled = false\nbind-address = "127.0.0.1:${await freePort()}"\n[meta]\ndir = "${folder}/meta"\n[data]\ndir = "${folder}/data"\nwal-dir = "${folder}/wal"\nquery-log-enabled = false\n[monitor]\nstore-enabled = false\n[http]\nbind-address = "127.0.0.1:${port}"\nlog-enabled = false\nauth-enabled = ${auth}\n`,
  );
  const server = await restartable(scope, 'influxd', ['-config', join(folder, 'influx.conf')], () => answers(port));
  const query = async (q, db = 'silowatch', credentials = {}) => {
    const response = await fetch(`${url}/query?${new URLSearchParams(credentials)}`, {
      method: 'POST',
      body: new URLSearchParams({ q, db, epoch: 'ms' }),
    });
    return (await response.json()).results?.[0] ?? {};
  };
  const count = async (measurement = 'reading', db = 'silowatch') =>
    (await query(`SELECT count(value) FROM ${measurement}`, db)).series?.[0].values[0][1] ?? 0;
  return { ...server, url, port, query, count };
}

export async function startMosquitto(scope, settings = []) {
  const [folder, port] = [scope.folder(), await freePort()];
  const lines = [
    `user ${userInfo().username}`,
    `listener ${port} 127.0.0.1`,
    'allow_anonymous true',
    'set_tcp_nodelay true',
    'persistence true',
    `persistence_location ${folder}/`,
    ...settings,
  ];
  writeFileSync(join(folder, 'mosquitto.conf'), `${lines.join('\n')}\n`);
  return {
    ...(await restartable(scope, 'mosquitto', ['-c', join(folder, 'mosquitto.conf')], () => answers(port))),
    port,
    url: `mqtt://127.0.0.1:${port}`,
  };
}

/** `options` are smtp-server's own, for a server that asks who is sending. */
export async function startSmtp(scope, options = {}) {
  const port = await freePort();
  let server = null;
  const smtp = {
    mails: [],
    refusing: false,
    /** Reply codes by address, such as 451 or 550. */
    refusals: {},
    /** Is awaited between taking a mail and saying so. */
    beforeAnswer: (_mail) => {},
    settings: { host: '127.0.0.1', port, from: 'orders@town.example', security: 'none' },
    to: (address) => smtp.mails.filter(({ recipients }) => recipients.join().includes(address)),
    start() {
      server = new SMTPServer({
        authOptional: true,
        disableReverseLookup: true,
        disabledCommands: ['STARTTLS'],
        closeTimeout: 100,
        onRcptTo({ address }, _session, done) {
          const responseCode = smtp.refusing ? 550 : smtp.refusals[address];
          const message = responseCode < 500 ? 'Try again later' : 'No such mailbox';
          done(responseCode ? Object.assign(new Error(message), { responseCode }) : undefined);
        },
        onData(stream, { envelope }, done) {
          const take = async (mail) => {
            const count = smtp.mails.push(
              Object.assign(mail, { recipients: envelope.rcptTo.map(({ address }) => address) }),
            );
            await smtp.beforeAnswer(mail);
            done(null, `queued as ${count}`);
          };
          simpleParser(stream).then(take, done);
        },
        ...options,
      }).on('error', () => {});
      return new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
    },
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
  await smtp.start();
  scope.defer(smtp.stop);
  return smtp;
}

/** Records requests, and answers with whatever `reply` is at the time, or makes of the request if it is a function. */
export async function startHttp(scope) {
  const http = { requests: [], reply: { status: 200, body: '' }, url: '' };
  const server = createServer(async (request, response) => {
    const bytes = await buffer(request);
    const heard = { url: request.url, headers: request.headers, body: bytes.toString() };
    http.requests.push(heard);
    const reply = typeof http.reply === 'function' ? http.reply({ ...heard, bytes }) : http.reply;
    response.writeHead(reply.status, reply.headers).end(reply.body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  scope.defer(() => server.close().closeAllConnections());
  return Object.assign(http, { url: `http://127.0.0.1:${server.address().port}` });
}

export async function selfSigned(scope) {
  const folder = scope.folder();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  await run('openssl', [
    'req',
    '-x509',
    '-newkey',
    'rsa:2048',
    '-nodes',
    '-days',
    '2',
    '-subj',
    '/CN=127.0.0.1',
    '-addext',
    'subjectAltName=IP:127.0.0.1',
    '-out',
    cert,
    '-keyout',
    key,
  ]);
  return { cert, key };
}
