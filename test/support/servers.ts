import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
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

export async function startSmtp(scope) {
  const port = await freePort();
  let server = null;
  const smtp = {
    mails: [],
    refusing: false,
    settings: { host: '127.0.0.1', port, from: 'orders@town.example', security: 'none' },
    to: (address) => smtp.mails.filter((mail) => mail.to.text.includes(address)),
    start() {
      server = new SMTPServer({
        authOptional: true,
        disableReverseLookup: true,
        disabledCommands: ['STARTTLS'],
        closeTimeout: 100,
        onRcptTo: (_address, _session, done) => done(smtp.refusing ? new Error('No such mailbox') : undefined),
        onData: (stream, _session, done) =>
          void simpleParser(stream).then((mail) => done(null, `queued as ${smtp.mails.push(mail)}`), done),
      }).on('error', () => {});
      return new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
    },
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
  await smtp.start();
  scope.defer(smtp.stop);
  return smtp;
}

/** Records requests, and answers with whatever `reply` is at the time. */
export async function startHttp(scope) {
  const http = { requests: [], reply: { status: 200, body: '' }, url: '' };
  const server = createServer(async (request, response) => {
    http.requests.push({ url: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(http.reply.status, http.reply.headers).end(http.reply.body);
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
