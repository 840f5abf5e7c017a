import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { PNG } from '../support/files.ts';
import { lacks, ROOT } from '../support/needs.ts';
import { newUser, PASSWORD } from '../support/people.ts';
import { freePort, until } from '../support/processes.ts';
import { testScope } from '../support/scoped.ts';
import { driven, iso, oilTown } from '../support/service.ts';

test.skipIf(lacks('caddy'))(
  'sign-in, the event stream, links and uploads work through the shipped Caddyfile',
  async () => {
    const scope = testScope();
    const [folder, port] = [scope.folder(), await freePort()];
    const origin = `https://localhost:${port}`;
    const rig = await driven(scope, oilTown({ http: { publicUrl: origin, trustProxy: true } }));
    await newUser(rig, 'ana', 'manager');

    // The global options keep Caddy to loopback, and out of the machine's own certificates.
    const options = '{\nadmin off\nskip_install_trust\nauto_https disable_redirects\ndefault_bind 127.0.0.1\n}';
    writeFileSync(join(folder, 'Caddyfile'), `${options}\nimport ${join(ROOT, 'deploy/Caddyfile')}\n`);
    const env = {
      HOME: folder,
      SILOWATCH_DOMAIN: `localhost:${port}`,
      SILOWATCH_TLS: 'tls internal',
      SILOWATCH_UPSTREAM: new URL(rig.service.url).host,
      PATH: process.env.PATH,
    };
    const caddy = scope.start('caddy', ['run', '--config', join(folder, 'Caddyfile')], { env });
    const authority = join(folder, '.local/share/caddy/pki/authorities/local/root.crt');
    const call = (method, path, headers = {}, body = undefined) =>
      new Promise((resolve, reject) => {
        const sent = Buffer.isBuffer(body) ? body : JSON.stringify(body);
        const type = body ? { 'content-type': Buffer.isBuffer(body) ? 'image/png' : 'application/json' } : {};
        request(
          origin + path,
          { method, family: 4, headers: { ...type, ...headers }, ca: readFileSync(authority) },
          resolve,
        )
          .on('error', reject)
          .end(sent);
      });
    const json = async (...given) => JSON.parse(await text(await call(...given)));
    await until(
      async () => existsSync(authority) && json('GET', '/healthz').catch(() => false),
      30,
      () => caddy.output,
    );

    const [setCookie] = (await call('POST', '/auth/login', {}, { name: 'ana', password: PASSWORD })).headers[
      'set-cookie'
    ];
    expect(setCookie).toMatch(/; Secure/);
    const cookie = { cookie: setCookie.split(';')[0] };
    const signedIn = { ...cookie, 'x-csrf-token': (await json('GET', '/auth/session', cookie)).csrf };
    let heard = '';
    const events = (await call('GET', '/api/v1/events', cookie)).on('data', (chunk) => (heard += chunk));

    const { number } = await json('POST', '/api/v1/orders', signedIn, { vessel: 'school', quantity: 500 });
    await expect.poll(() => heard).toContain('event: changed');
    events.destroy();
    const { link } = await json('POST', `/api/v1/orders/${number}/link`, signedIn, {});
    expect(link.startsWith(`${origin}/#/link/`)).toBe(true);
    const path = link.split('#')[1];
    const { id } = await json('POST', `${path}/notes`, {}, { number: 'A1', time: iso(rig.clock.now()), quantity: 500 });
    const photo = Buffer.concat([PNG, Buffer.alloc(8_000_000)]);
    const { attachments } = await json('POST', `${path}/deliveries/${id}/attachments`, {}, photo);
    expect((await rig.call('GET', `/deliveries/${id}/attachments/${attachments[0].id}`)).bytes.equals(photo)).toBe(
      true,
    );
  },
);
