import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes, verify } from 'node:crypto';
import { startHttp } from './servers.ts';

const derive = (secret, salt, info, length) => Buffer.from(hkdfSync('sha256', secret, salt, info, length));

/** What a browser does with a push message, written from RFC 8291 and RFC 8188 and not with the sender's library. */
function decrypt(body, curve, auth) {
  const salt = body.subarray(0, 16);
  const senderKey = body.subarray(21, 21 + body[20]);
  const record = body.subarray(21 + body[20]);
  const info = Buffer.concat([Buffer.from('WebPush: info\0'), curve.getPublicKey(), senderKey]);
  const material = derive(curve.computeSecret(senderKey), auth, info, 32);
  const key = derive(material, salt, 'Content-Encoding: aes128gcm\0', 16);
  const decipher = createDecipheriv('aes-128-gcm', key, derive(material, salt, 'Content-Encoding: nonce\0', 12));
  decipher.setAuthTag(record.subarray(-16));
  const padded = Buffer.concat([decipher.update(record.subarray(0, -16)), decipher.final()]);
  return JSON.parse(padded.subarray(0, padded.lastIndexOf(2)).toString());
}

/** RFC 8292: signed by the key that the subscription was made for, meant for this service, and good for under a day. */
function isAuthorised(header, serverKey, origin) {
  const [, signed, signature, key] = /^vapid t=(.+)\.([\w-]+), k=([\w-]+)$/.exec(header ?? '') ?? [];
  if (!signed || key !== serverKey) return false;
  const point = Buffer.from(key, 'base64url');
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString('base64url'));
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const { aud, exp, sub } = JSON.parse(Buffer.from(signed.split('.')[1], 'base64url').toString());
  const secondsLeft = exp - Date.now() / 1000;
  return (
    verify(
      'sha256',
      Buffer.from(signed),
      { key: publicKey, dsaEncoding: 'ieee-p1363' },
      Buffer.from(signature, 'base64url'),
    ) &&
    aud === origin &&
    secondsLeft > 0 &&
    secondsLeft <= 86_400 &&
    /^(mailto|https):/.test(sub)
  );
}

/** A push service and the phones behind it. Each phone keeps the messages that it has decrypted. */
export async function startPushService(scope) {
  const http = await startHttp(scope);
  const phones = new Map();
  http.reply = ({ url, headers, bytes }) => {
    const phone = phones.get(url);
    if (!phone || phone.expired) return { status: 410 };
    if (!isAuthorised(headers.authorization, phone.serverKey, http.url)) return { status: 403 };
    if (!headers.ttl || headers['content-encoding'] !== 'aes128gcm') return { status: 400 };
    if (bytes.length > 4096) return { status: 413 };
    phone.messages.push({ ...decrypt(bytes, phone.curve, phone.auth), urgency: headers.urgency });
    return { status: 201 };
  };
  return Object.assign(http, {
    newPhone(serverKey) {
      const path = `/push/${phones.size}`;
      const curve = createECDH('prime256v1');
      const auth = randomBytes(16);
      const keys = { p256dh: curve.generateKeys('base64url'), auth: auth.toString('base64url') };
      const subscription = { endpoint: http.url + path, expirationTime: null, keys };
      phones.set(path, { curve, auth, serverKey, subscription, messages: [], expired: false });
      return phones.get(path);
    },
  });
}
