import { z } from 'zod';
import { conflict, Refusal } from '../../core/errors.ts';
import { FailureLimiter } from '../../core/failures.ts';
import type { Device, User } from '../../core/model/people.ts';
import { AlertPost } from '../../notify/alert-post.ts';
import { isReachable, personOf, turnOf } from '../../notify/audience.ts';
import { vapidKeys } from '../../notify/push.ts';
import type { Context } from '../../store/context.ts';
import { addDevice, changeContact, ownContactSchema, removeDevice, sitesOf } from '../accounts/contacts.ts';
import * as say from '../accounts/phrases.ts';
import type { Who } from '../accounts/roles.ts';
import type { Api } from '../api.ts';
import * as wire from '../wire.ts';

/** A test goes to whatever address or phone the user has typed, and a text message costs money. */
const TESTS_PER_MINUTE = 3;

/** The shape of a browser's `PushSubscription.toJSON()`, with a name to tell devices apart. */
const subscription = z.object({
  name: wire.words(60).default('Browser'),
  endpoint: z.string().max(2000),
  keys: z.object({ p256dh: z.base64url().max(100), auth: z.base64url().max(30) }),
});

const deviceView = ({ id, name, endpoint, createdAt }: Device) => ({
  id,
  name,
  endpoint,
  createdAt: wire.dated(createdAt),
});

function userOf({ users }: Context, who: Who): User {
  const user = users.named(who.name);
  if (!user) throw conflict(say.onlyForUsers());
  return user;
}

async function notificationsView(context: Context, who: Who) {
  const { config, devices } = context;
  const user = userOf(context, who);
  return {
    contact: user.contact,
    devices: devices.ofUser(user.name).map(deviceView),
    /** Those that the user can choose from. */
    sites: [...sitesOf(context, user)].map(([id, name]) => ({ id, name })),
    /** Null for a role that is never woken. */
    turn: turnOf(user),
    hasMail: config.mail !== undefined,
    hasSms: config.alerts.webhooks.some(({ kind }) => kind === 'sms'),
    repeatMinutes: config.alerts.repeatMinutes,
    nextPersonMinutes: config.alerts.nextPersonMinutes,
    digestMinutesPastMidnight: config.alerts.digestAt,
    /** A browser's `applicationServerKey`. */
    pushKey: (await vapidKeys(context)).publicKey,
  };
}

export type NotificationsView = Awaited<ReturnType<typeof notificationsView>>;

export function notificationRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const tests = new FailureLimiter(TESTS_PER_MINUTE);
  const access = 'staffAndKeepers';

  api.route('GET /me/notifications', { summary: 'How the signed-in user is told of alerts', access }, ({ who }) =>
    notificationsView(context, who),
  );

  api.route(
    'PUT /me/notifications',
    { summary: "Changes one's own address, language, sites or severity", access, body: ownContactSchema },
    ({ who, body }) => {
      context.db.transaction(() => changeContact(context, userOf(context, who), body, who.name));
      return notificationsView(context, who);
    },
  );

  api.route('POST /me/notifications/test', { summary: 'Sends oneself a test in every way', access }, ({ who }) => {
    const person = personOf(context, userOf(context, who));
    if (!isReachable(person)) throw conflict(say.nowhereToSend());
    if (tests.blocked(who.name)) throw new Refusal('too-many', say.tooManyTests());
    tests.fail(who.name);
    context.db.transaction(() => new AlertPost(context, services.pagesUrl()).toPerson(person, 'test', [], true));
  });

  api.route(
    'POST /me/devices',
    { summary: "Takes a browser's push subscription", access, body: subscription, status: 201 },
    ({ who, body: { name, endpoint, keys } }) =>
      deviceView(context.db.transaction(() => addDevice(context, userOf(context, who), { name, endpoint, ...keys }))),
  );

  api.route(
    'DELETE /me/devices/:id',
    { summary: 'Stops push to a device', access, params: wire.serial },
    ({ who, params }) => context.db.transaction(() => removeDevice(context, userOf(context, who), params.id)),
  );
}
