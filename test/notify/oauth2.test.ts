import { generateKeyPairSync, verify } from 'node:crypto';
import { expect, test } from 'vitest';
import { mailSchema } from '../../core/config/mail.ts';
import { tokenUrlOf } from '../../notify/oauth2.ts';
import { testScope } from '../support/scoped.ts';
import { startHttp, startSmtp } from '../support/servers.ts';
import { driven, HOUR, oilTown } from '../support/service.ts';

const MAILBOX = 'orders@town.example';
const KEYS = generateKeyPairSync('rsa', { modulusLength: 2048 });
const CLIENT = { clientId: 'app-1', clientSecret: 'se~cret&+=1' };
const isClient = (form) => form.client_id === CLIENT.clientId && form.client_secret === CLIENT.clientSecret;

function isGoodAssertion(assertion, audience) {
  const [header, claims, signature] = assertion.split('.');
  const read = (part) => JSON.parse(Buffer.from(part, 'base64url').toString());
  const { iss, sub, scope, aud, iat, exp } = read(claims);
  return (
    read(header).alg === 'RS256' &&
    verify('sha256', Buffer.from(`${header}.${claims}`), KEYS.publicKey, Buffer.from(signature, 'base64url')) &&
    [iss, sub, scope, aud].join() ===
      ['sender@project.example', MAILBOX, 'https://mail.google.com/', audience].join() &&
    Math.abs(iat - Date.now() / 1000) < 300 &&
    exp - iat <= 3600
  );
}

/** The settings of each way to sign in, and the request that its provider's documentation asks for. */
const FLOWS = {
  'Microsoft 365': {
    oauth2: { provider: 'microsoft', tenant: 'town', ...CLIENT },
    accepts: (form) =>
      form.grant_type === 'client_credentials' &&
      form.scope === 'https://outlook.office365.com/.default' &&
      isClient(form),
  },
  'Google with a refresh token': {
    oauth2: { provider: 'google', refreshToken: '1//refresh', ...CLIENT },
    accepts: (form) => form.grant_type === 'refresh_token' && form.refresh_token === '1//refresh' && isClient(form),
  },
  'Google with a service account': {
    oauth2: {
      provider: 'google',
      serviceAccount: 'sender@project.example',
      privateKey: KEYS.privateKey.export({ type: 'pkcs8', format: 'pem' }).replaceAll('\n', '\\n'),
    },
    accepts: (form, url) =>
      form.grant_type === 'urn:ietf:params:oauth:grant-type:jwt-bearer' && isGoodAssertion(form.assertion, url),
  },
};

async function signingIn({ oauth2, accepts }) {
  const scope = testScope();
  const issuer = Object.assign(await startHttp(scope), { valid: new Set(), life: 3599, refusing: false });
  const tokenUrl = `${issuer.url}/token`;
  issuer.reply = ({ headers, body }) => {
    const isForm = headers['content-type'].startsWith('application/x-www-form-urlencoded');
    if (issuer.refusing || !isForm || !accepts(Object.fromEntries(new URLSearchParams(body)), tokenUrl)) {
      const description = `AADSTS7000222: The provided client secret keys are expired. Trace ID: ${issuer.requests.length}`;
      return { status: 401, body: JSON.stringify({ error: 'invalid_client', error_description: description }) };
    }
    const token = `access-${issuer.requests.length}`;
    issuer.valid.add(token);
    return {
      status: 200,
      body: JSON.stringify({ token_type: 'Bearer', expires_in: issuer.life, access_token: token }),
    };
  };
  const smtp = await startSmtp(scope, {
    authOptional: false,
    allowInsecureAuth: true,
    authMethods: ['XOAUTH2'],
    onAuth: ({ username, accessToken }, _session, done) =>
      done(
        null,
        username === MAILBOX && issuer.valid.has(accessToken) ? { user: username } : { data: { status: '401' } },
      ),
  });
  const mail = { ...smtp.settings, username: MAILBOX, oauth2: { ...oauth2, tokenUrl } };
  const vessels = ['a', 'b', 'c'].map((id) => ({ id, unit: 'L', capacity: 2000, contract: 'maria-heating' }));
  const rig = await driven(scope, oilTown({ mail, vessels, supplier: { email: 'oil@supplier.example' } }));
  const order = async (vessel) => {
    await rig.post('/orders', { vessel, quantity: 500 });
    await rig.step();
  };
  return { issuer, smtp, rig, order };
}

test.each(Object.entries(FLOWS))(
  '%s: one token serves several mails, and a revoked one is replaced',
  async (_, flow) => {
    const { issuer, smtp, rig, order } = await signingIn(flow);
    await order('a');
    await order('b');
    expect([smtp.mails.length, issuer.requests.length]).toEqual([2, 1]);
    issuer.valid.clear();
    await order('c');
    await rig.step(2000);
    expect([smtp.mails.length, issuer.requests.length, await rig.alertKinds()]).toEqual([3, 2, []]);
  },
);

test('a token near its end is not used again, and an expired secret is named without being shown', async () => {
  const { issuer, smtp, rig, order } = await signingIn(FLOWS['Microsoft 365']);
  issuer.life = 60;
  await order('a');
  issuer.refusing = true;
  await order('b');
  await rig.step(HOUR);
  const [alert] = await rig.get('/alerts');
  expect([smtp.mails.length, alert.text]).toEqual([1, expect.stringContaining('invalid_client: AADSTS7000222')]);
  expect(rig.log.filter((line) => line.includes('AADSTS'))).toHaveLength(1);
  expect(JSON.stringify([alert, rig.log])).not.toMatch(/se~cret|access-1/);
});

test("each provider's token address is the documented one", () => {
  expect(tokenUrlOf({ provider: 'microsoft', tenant: 'town.example' })).toBe(
    'https://login.microsoftonline.com/town.example/oauth2/v2.0/token',
  );
  expect(tokenUrlOf({ provider: 'google' })).toBe('https://oauth2.googleapis.com/token');
});

test.each([
  [{ username: undefined }, 'mailbox that sends'],
  [{ password: 'old' }, 'not used with oauth2'],
  [{ oauth2: { provider: 'google', clientId: 'a' } }, 'refreshToken'],
  [{ oauth2: { ...FLOWS['Microsoft 365'].oauth2, tokenUrl: 'http://login.example/token' } }, 'https://'],
])('settings that could not work are refused: %j', (change, message) => {
  const settings = { host: 'smtp.example', from: MAILBOX, username: MAILBOX, oauth2: FLOWS['Microsoft 365'].oauth2 };
  expect(mailSchema.safeParse({ ...settings, ...change }).error.issues[0].message).toContain(message);
});
